import type { TemplateNode } from "../../grammar/ast.js";
import { type Plan, valuePlan } from "../plan/plan.js";
import { costOfText, isHoleValue, joinTemplate, wrongHole } from "../plan/template.js";
import { purityTest } from "../plan/walk.js";
import { charge, type Context } from "../terms/context.js";
import { refusedTerm, typedTerm } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import { readingsOf } from "../terms/plainValue.js";
import type { OperationTerm, Term, ValueTerm } from "../terms/term.js";
import { t } from "../types/t.js";
import { mayBe, type Operand, operandOf, planOfOperand, plansOfOperands, refused } from "./operand.js";

const KINDS = ["string", "int", "float", "bigint", "bool"] as const;

const valueIn = ({ value }: { readonly value: unknown }): unknown => value;
const isTextOfVariable = ({ value, variable }: ValueTerm): boolean =>
  typeof value === "string" && variable !== undefined;

/** `--var v=1.10` is "1.10" in a template. The name of a `let` is still its value. */
function asText(cx: Context, hole: Operand): Operand {
  const readings = readingsOf(cx, hole.written);
  return readings && readings[0].kind !== "ref" ? operandOf(cx, readings[1]) : hole;
}

/** The value of a hole that is a literal or a variable, or a `let` of one. */
function plainHole(hole: Term): ValueTerm | undefined {
  const term = hole.kind === "ref" ? hole.target : hole;
  return term.kind === "value" && isHoleValue(term.value) ? term : undefined;
}

/** The term of a template whose holes have these values. `variable` is the first whose string is among them. */
function joined(cx: Context, operation: OperationTerm, values: readonly unknown[], variable: string | undefined): Term {
  const { node, source } = operation;
  const text = joinTemplate((node as TemplateNode).texts, values, cx.limits);
  if (typeof text !== "string") return refusedTerm(text, operation);
  charge(cx, costOfText(text, values), operation);
  return typedTerm("template", t.string, valuePlan(text), { node, source, variable });
}

function termOfHoles(cx: Context, operation: OperationTerm): Term {
  const { node, source, operands } = operation;
  let variable: string | undefined;
  const items = plansOfOperands(cx, operation, operands, (now, given) => {
    const hole = asText(now, given);
    const { known, term } = hole;
    if (known ? !isHoleValue(known.value) : !mayBe(hole, KINDS))
      return refused(now, wrongHole(!!known && (known.value ?? undefined) === undefined), hole.written);
    if (typeof (known?.value ?? "") === "string")
      variable ??= (known ?? (term.kind === "typed" ? term : undefined))?.variable;
    return known ? valuePlan(known.value) : planOfOperand(now, hole);
  });
  if ("kind" in items) return items;
  if (items.every((item) => item.kind === "value")) return joined(cx, operation, mapped(items, valueIn), variable);
  const { texts } = node as TemplateNode;
  const holes = operands.map((hole) => ({ node: hole.node, source: hole.source, owner: undefined }));
  // Beside a hole that waits for a call, one of only variables is a template of its own, so that it is checked before any call.
  const isPure = purityTest();
  const apart = (item: Plan, index: number): Plan =>
    item.kind === "value" || !isPure(item)
      ? item
      : {
          kind: "template",
          origin: holes[index],
          items: [item],
          order: undefined,
          texts: ["", ""],
          holes: [holes[index]],
        };
  const parts = items.every(isPure) ? items : items.map(apart);
  const plan = { kind: "template", origin: operation, items: parts, order: undefined, texts, holes } as const;
  return typedTerm("template", t.string, plan, { node, source, variable }, operation);
}

/** The rule of a template, whose operands are its holes. */
export function templateRule(cx: Context, operation: OperationTerm): Term {
  if (!operation.operands.every(plainHole)) return termOfHoles(cx, operation);
  const holes = mapped(operation.operands, plainHole) as ValueTerm[];
  return joined(cx, operation, mapped(holes, valueIn), holes.find(isTextOfVariable)?.variable);
}
