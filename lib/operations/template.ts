import { limitMessage } from "../diagnostics/limits.js";
import { t } from "../types/t.js";
import { cellsInAll } from "../match/cellsIn.js";
import { flagsOfAll } from "../match/flagsWithoutType.js";
import { charge, type Context } from "../terms/context.js";
import { brokenTerm, faultTerm, pendingTerm, typedTerm } from "../terms/makeTerm.js";
import { readingsOf } from "../terms/plainValue.js";
import { valuePlan } from "../plan/plan.js";
import type { Rule, Term } from "../terms/term.js";
import { mayBe, type Operand, operandOf, wrongOperand } from "./operand.js";

const KINDS = ["string", "int", "float", "bigint", "bool"] as const;
const TYPES_OF_VALUES = ["string", "number", "bigint", "boolean"];

function isWrong(hole: Operand): boolean {
  return hole.known ? !TYPES_OF_VALUES.includes(typeof hole.known.value) : !mayBe(hole, KINDS);
}

function wrongHole(cx: Context, { written, known }: Operand): Term {
  const note = known && (known.value ?? undefined) === undefined ? 'give it a fallback: ${value ?? "text"}' : undefined;
  return wrongOperand(cx, written, "a template takes a string, a number or a boolean", () => note);
}

/** `--var v=1.10` is "1.10" in a template. The name of a `let` is still its value. */
function asText(cx: Context, hole: Term): Term {
  const [token, text] = readingsOf(cx, hole) ?? [];
  return text && token.kind !== "ref" ? text : hole;
}

/** The rule of a template, whose operands are its holes. */
export function templateRule(texts: readonly string[]): Rule {
  return (cx, operation) => {
    const { operands } = operation;
    if (flagsOfAll(cx, operands)) return brokenTerm(operation, operands);
    const holes = operands.map((written) => operandOf(cx, asText(cx, written)));
    const wrong = holes.filter(isWrong).map((hole) => wrongHole(cx, hole));
    if (wrong.length) return brokenTerm(operation, wrong);
    if (holes.some(({ known }) => !known)) return pendingTerm(operation, t.string, cellsInAll(cx, operands));
    let text = texts[0];
    for (const [index, { known }] of holes.entries()) {
      const added = String(known?.value) + texts[index + 1];
      if (text.length + added.length > cx.limits.textLength)
        return faultTerm("limit", operation, () => ({ message: limitMessage("textLength", cx.limits) }));
      // Writing out a long bigint costs more than copying as many characters.
      charge(cx, typeof known?.value === "bigint" ? added.length >> 2 : added.length >> 4, operation);
      text += added;
    }
    const variable = holes.find(({ known }) => typeof known?.value === "string" && known.variable)?.known?.variable;
    return typedTerm(t.string, valuePlan(text), { node: operation.node, source: operation.source, variable });
  };
}
