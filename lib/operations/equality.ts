// `a === b` and `a !== b`.
import { listWords } from "../diagnostics/wording.js";
import { compare, type Equality, notScalar } from "../plan/choices.js";
import { Refusal, refusal } from "../plan/Halt.js";
import type { Constant } from "../plan/plan.js";
import { checkOf, type Context } from "../terms/context.js";
import { branchOf } from "../terms/known.js";
import { literalTerm, refusedTerm, typedTerm } from "../terms/makeTerm.js";
import type { Rule, Term } from "../terms/term.js";
import { withoutValues } from "../terms/withoutValues.js";
import { isNullish } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Shape } from "../types/type.js";
import { operandOf } from "./operand.js";
import { plansInRole } from "./role.js";

const NOTHING = "nothing";
const ANYTHING = "anything";
const AN_OBJECT = "an object";
const NOUNS: Record<string, string> = {
  int: "a number",
  float: "a number",
  number: "a number",
  bigint: "a bigint",
  string: "a string",
  bool: "a boolean",
  boolean: "a boolean",
  any: ANYTHING,
  opaque: ANYTHING,
};

function kindOfValue(value: unknown): string {
  return (value ?? undefined) === undefined ? NOTHING : (NOUNS[typeof value] ?? AN_OBJECT);
}

function kindsOfType(type: Shape): string[] {
  if (type.kind === "enum" && type.tag === undefined)
    return [...type.variants.values()].map(({ value }) => kindOfValue(value));
  return [
    isNullish(type) ? NOTHING : type.kind === "literal" ? kindOfValue(type.value) : (NOUNS[type.kind] ?? AN_OBJECT),
  ];
}

function kindsOf(cx: Context, written: Term): string[] {
  const branch = branchOf(cx, written);
  if (branch) return branch.arms.flatMap((arm) => kindsOf(cx, arm));
  const { term, types } = operandOf(cx, written);
  if (term.kind === "value") return [kindOfValue(term.value)];
  if (term.kind === "fault" || term.kind === "word") return [ANYTHING];
  return types.length ? types.flatMap(kindsOfType) : [AN_OBJECT];
}

/** Why two operands are never equal, whatever the variables hold. Anything may be compared with null or `undefined`. */
function whyNeverEqual(cx: Context, operator: Equality, operands: readonly Term[]): Refusal | undefined {
  const [left, right] = operands.map((operand) => new Set(kindsOf(cx, withoutValues(cx, operand))));
  const [ours, theirs] = [left, right].map((kinds) => [...kinds].filter((kind) => kind !== NOTHING));
  if (!ours.length || !theirs.length || left.has(ANYTHING) || right.has(ANYTHING)) return undefined;
  if (ours.some((kind) => kind !== AN_OBJECT && right.has(kind))) return undefined;
  if (left.has(AN_OBJECT) || right.has(AN_OBJECT)) return notScalar(operator);
  return refusal(
    "type-mismatch",
    () => `${operator} compares ${listWords(ours)} with ${listWords(theirs)}, which are never equal`,
  );
}

function ruleOf(operator: Equality): Rule {
  return (cx, operation) => {
    const { operands, node, source } = operation;
    const items = plansInRole(cx, operation, operands, operator);
    if ("kind" in items) return items;
    const never = cx.frame ? undefined : whyNeverEqual(checkOf(cx), operator, operands);
    if (never) return refusedTerm(never, operation);
    if (items.some(({ kind }) => kind !== "value"))
      return typedTerm(
        "computed",
        t.bool,
        { kind: "operator", origin: operation, items, order: undefined, operator },
        operation,
        operation,
      );
    const [a, b] = (items as Constant[]).map(({ value }) => value);
    const result = compare(operator, a, b, cx.limits);
    return result instanceof Refusal ? refusedTerm(result, operation) : literalTerm(result, false, node, source);
  };
}

export const EQUALITY: Readonly<Record<Equality, Rule>> = { "===": ruleOf("==="), "!==": ruleOf("!==") };
