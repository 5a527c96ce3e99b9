// The code of one value, whatever else uses it. The Emitter says where it goes.
import type { Origin } from "../diagnostics/source.js";
import { OBJECT } from "../plan/choices.js";
import { type Constant, type FunctionStep, LEFT_OUT, type Step, type Variable } from "../plan/plan.js";
import { WholeFloat } from "../plan/portable/numbers.js";
import type { Atom } from "./Block.js";
import { callStatement, functionCode, plainDefault } from "./callStatement.js";
import { callCode, grouped, listCode, scalarCode, stringCode } from "./code.js";
import { containerCode, objectCode } from "./containerCode.js";
import { operationCode } from "./operationCode.js";
import type { Writer } from "./Writer.js";

export function constantCode(writer: Writer, constant: Constant): Atom {
  const { value, declaration } = constant;
  const { imports, places } = writer;
  if (value === LEFT_OUT.value) return { code: writer.leftOut, mayBeLeftOut: true };
  if (value instanceof WholeFloat) return { code: `new WholeFloat(${scalarCode(value.value)})` };
  if (value === OBJECT) return { code: "{}" };
  const code =
    scalarCode(value) ??
    (declaration
      ? functionCode(writer, { declaration, target: value, label: "callback" })
      : imports.live(value, "constant"));
  const origin = "node" in constant ? (constant as unknown as Origin) : places.root.term;
  return { code: code ?? places.refuse(origin, "it holds an object that has no export which a module could import") };
}

export function variableCode({ places }: Writer, { name, index, mayBeAbsent, origin }: Variable): Atom {
  // No build comes to a value of which nothing is known.
  if (index < 0) return { code: "undefined« as never»" };
  if (mayBeAbsent) return { code: `variable(vars, ${stringCode(name)})` };
  return { code: callCode("required", "vars", stringCode(name), places.codeOf(origin)) };
}

/** Writes the items of a step in their order. */
export function emitItems(writer: Writer, { items, order }: Extract<Step, { items: unknown }>): Atom[] {
  const atoms: Atom[] = [];
  for (const index of order ?? items.keys()) atoms[index] = writer.emit(items[index]);
  return atoms;
}

export function stepCode(writer: Writer, step: Exclude<Step, FunctionStep>, wish: string): Atom {
  if (step.kind === "literals") {
    const codes = step.nodes.map(({ value }) => scalarCode(value) as string);
    return { code: listCode("[", codes, "]") };
  }
  const written = step.kind === "call" ? plainDefault(writer, step.action) : undefined;
  if (written !== undefined) return { code: written };
  const atoms = emitItems(writer, step);
  const spread = (atom: Atom): string => `...${grouped(atom.code)}`;
  switch (step.kind) {
    case "call":
      return callStatement(writer, step, atoms, wish);
    case "array":
      return containerCode(writer, step, atoms, wish);
    case "concat":
      return { code: listCode("[", atoms.map(spread), "]") };
    case "merge":
      return { code: listCode("{", atoms.map(spread), "}") };
    case "object":
      return objectCode(writer, step, atoms);
    case "store":
      throw new Error("a plan that is emitted has no stores; this is a bug in ctorlang");
    default: {
      const operands = atoms.map((atom) => atom.code);
      const code = operationCode(writer, step, operands);
      // What may fail must do so in its turn among the calls.
      return writer.isPure(step) ? { code } : writer.declare(wish, code);
    }
  }
}
