import { shapeOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import { fitOrHalt } from "./fit.js";
import { liveTerm, typedTerm } from "./makeTerm.js";
import { mapTypedArguments } from "./mapTyped.js";
import { type Plan, valuePlan } from "./plan.js";
import { type Arguments, BROKEN, type Context, type Fit, NONE, type Term, makeContext } from "./term.js";

/**
 * Puts off a choice that depends on values of unknown type. The plan builds the calls in `args` first, and then
 * `decide` gets the same arguments with those values in place.
 */
export function defer(
  cx: Context,
  args: Arguments,
  decide: (now: Context, args: Arguments) => Plan,
): Omit<Fit, "score"> {
  const { catalog, limits } = cx;
  const items: Plan[] = [];
  let flags = 0;
  // A word that may be a variant must not be built as the class of the same name.
  const enters = (term: Term): boolean => {
    if (term.kind === "fault") flags |= BROKEN;
    return term.kind !== "word" || catalog.variantsCalled(term.name).length === 0;
  };
  mapTypedArguments(
    args,
    (leaf) => {
      items.push(leaf.plan);
      flags |= leaf.flags;
      return leaf;
    },
    enters,
  );

  const resume = (values: unknown[]): Plan => {
    let next = 0;
    return decide(
      makeContext(catalog, limits, true),
      mapTypedArguments(
        args,
        (leaf) => {
          const value = values[next++];
          const { kind } = shapeOf(leaf.type);
          if (kind === "any" || kind === "union") return liveTerm(value, leaf);
          return leaf.plan.op === "shared" ? leaf : typedTerm(leaf.type, valuePlan(value), leaf);
        },
        enters,
      ),
    );
  };
  return { plan: { op: "late", items, resume }, flags };
}

/** `found`, but fitted again, as a whole, once the values in `term` exist. */
export function deferFit(
  cx: Context,
  term: Term,
  type: Type,
  found: Fit,
  refit?: (now: Context, term: Term) => Fit | undefined,
): Fit {
  if (cx.isLate || found.flags & BROKEN) return found;
  const { plan } = defer(cx, { positional: [term], named: NONE, edits: NONE }, (now, { positional: [known] }) => {
    const again = refit?.(now, known);
    return again && !(again.flags & BROKEN) ? again.plan : fitOrHalt(now, known, type);
  });
  return { ...found, plan };
}
