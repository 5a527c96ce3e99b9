import { membersOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";
import { declaredType } from "../match/resolve.js";
import type { Context } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { type ActualTerm, isTyped, plainTerm, valueOf } from "../terms/known.js";
import { faultTerm } from "../terms/makeTerm.js";
import { NONE, type Term, type ValueTerm } from "../terms/term.js";

/** What is known of an operand that must be one plain value. */
export interface Operand {
  readonly written: Term;
  readonly term: ActualTerm;
  /** Its value, if that exists by now. A declared float counts as one even if it is whole. */
  readonly known: ValueTerm | undefined;
  /** The types that its value may have. There are none for a list, a map or anything else that is written out. */
  readonly types: readonly Shape[];
}

export function operandOf(cx: Context, written: Term): Operand {
  const term = plainTerm(cx, written);
  const types = isTyped(term) || term.kind === "pending" ? membersOf(declaredType(cx, term)) : NONE;
  const known = valueOf(cx, term);
  return { written, term, known: known && isFloat(types) ? { ...known, float: true } : known, types };
}

export function isFloat(types: readonly Shape[]): boolean {
  return types.length === 1 && types[0].kind === "float";
}

/** The type of a literal, or of the values of an enum, counts as one of `kinds` if those values do. */
export function mayBe({ types }: Operand, kinds: readonly Shape["kind"][]): boolean {
  const kindOf = (value: unknown): string =>
    typeof value === "number" ? "float" : typeof value === "boolean" ? "bool" : typeof value;
  const has = (kind: string): boolean => kind === "any" || (kinds as readonly string[]).includes(kind);
  return types.some((type) => {
    if (type.kind === "enum") return [...type.variants.values()].some(({ value }) => has(kindOf(value)));
    return has(type.kind === "literal" ? kindOf(type.value) : type.kind);
  });
}

/** The fault of an operand that is not of the kind that its operation takes. */
export function wrongOperand(cx: Context, operand: Term, rule: string, hint?: () => string | undefined): Term {
  return faultTerm("type-mismatch", operand, () => ({
    message: `${rule}, but this is ${describeTerm(cx, operand)}`,
    notes: [hint?.() ?? []].flat(),
  }));
}
