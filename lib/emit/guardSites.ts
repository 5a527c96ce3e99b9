// Where `create` reports a wrong variable. That depends on the arms that lead to it, so this walk notes those beside each site.
import type { Span } from "../../grammar/ast.js";
import { readSite, type Site } from "../explain/expectations.js";
import type { Root } from "../explain/root.js";
import { subjectPlan } from "../match/cellsIn.js";
import type { Plan } from "../plan/plan.js";
import { takenArm } from "../terms/known.js";
import type { Term } from "../terms/term.js";

/** One arm of a branch, which is known by the node of its subject. */
export interface Arm {
  readonly subject: Span | undefined;
  readonly index: number;
}

export function armOf(subject: Plan, index: number): Arm {
  return { subject: "origin" in subject ? subject.origin.node : undefined, index };
}

export interface GuardSite extends Site {
  /** The arms that must be taken for a build to come here. */
  readonly arms: readonly Arm[];
  /** Whether the nearest call around it has several overloads, and is still to choose one when the value is known. */
  readonly isOverloaded: boolean;
}

/** A shared term is entered for this many sets of arms. */
const MOST_VISITS = 64;

/** The sites of the terms that lack a value, by their nodes, in the order in which faults are reported. */
export function guardSites({ cx, ...root }: Root, isPure: (plan: Plan) => boolean): Map<Span, GuardSite[]> {
  const found = new Map<Span, GuardSite[]>();
  const visits = new Map<Term, [Site, readonly Arm[]][]>();
  const visit = (site: Site, arms: readonly Arm[], isOverloaded: boolean): void => {
    const { term, type } = site;
    const earlier = visits.get(term) ?? [];
    const isAlike = ([one, itsArms]: [Site, readonly Arm[]]): boolean =>
      one.type === type && itsArms === arms && one.place.field?.optional === site.place.field?.optional;
    if (term.kind === "value" || earlier.length > MOST_VISITS || earlier.some(isAlike)) return;
    if (term.owner) visits.set(term, [...earlier, [site, arms]]);
    if (term.kind === "typed") found.set(term.node, [...(found.get(term.node) ?? []), { ...site, arms, isOverloaded }]);
    const subject = term.kind === "branch" && !takenArm(cx, term) ? subjectPlan(cx, term) : undefined;
    if (term.kind === "branch" && subject) {
      visit({ ...site, term: term.subject, type: undefined }, arms, isOverloaded);
      // An arm that a result chooses is reported by itself, when the overloads around it have been chosen.
      const isLate = !isPure(subject);
      for (const [index, arm] of term.arms.entries())
        visit(
          { ...site, term: arm, at: isLate ? arm : site.at },
          [...arms, armOf(subject, index)],
          isOverloaded && !isLate,
        );
      return;
    }
    // So is a map that spreads a result.
    if (term.kind === "pending" && term.joins?.kind === "map")
      for (const piece of term.joins.pieces)
        visit({ ...site, term: piece, at: piece }, arms, isOverloaded && !term.first.length);
    const reading = readSite(cx, site);
    const isOwner = reading.as === "call" && !!reading.owner.overload.label;
    for (const part of reading.parts)
      if (part.term)
        visit(part, arms, isOwner && part.place !== site.place ? reading.overloads.length > 1 : isOverloaded);
  };
  visit(root, [], false);
  return found;
}
