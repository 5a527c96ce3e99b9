// A list of literals, or of planned calls, whose plan came straight from the AST. As with a planned call, the terms of its items
// are made only if something asks for them.
import type { ListNode } from "../../grammar/ast.js";
import type { Source } from "../diagnostics/source.js";
import { arrayStep, type ArrayStep, type ConcatStep, type LiteralsStep, type Owner } from "../plan/plan.js";
import type { Note } from "./notes.js";
import { type Planned, plannedCallOf, type Unfolder } from "./PlannedCall.js";
import { type ListTerm, NONE, type Term, type ValueTerm } from "./term.js";

type ListStep = ArrayStep | ConcatStep | LiteralsStep;

export class PlannedList implements ListTerm, Planned {
  readonly kind = "list";
  readonly form = "list";
  readonly changes = NONE;
  readonly original = undefined;
  readonly source: Source;
  owner: Owner | undefined = undefined;
  notes: Note | undefined = undefined;
  /** It makes the list under each type that takes all the items as they are. */
  readonly step: ListStep;
  #items: readonly Term[] | undefined;

  constructor(
    readonly node: ListNode,
    step: ListStep,
    /** One item for each kind of literal, or for each callee. Where that fits, so do the others, apart from ranges. */
    readonly samples: readonly Term[],
    readonly holes: readonly Term[],
    readonly size: number,
    readonly height: number,
    readonly unfolder: Unfolder,
  ) {
    this.source = unfolder.source;
    this.step = { ...step, origin: this };
  }

  get items(): readonly Term[] {
    return this.#items ?? this.#unfold();
  }

  makeCells(): void {
    if (!this.#items && this.step.kind !== "literals") this.#unfold();
  }

  #unfold(): readonly Term[] {
    this.#items = this.unfolder.parts.itemsOf(this.node, this.holes, this.owner);
    // Fits that have been made hold the step, and must now run the same cells as later ones.
    const plans = this.#items.map((item) => plannedCallOf(item)?.cell ?? (item as ValueTerm));
    Object.assign(this.step, arrayStep(plans, this));
    return this.#items;
  }

  copy(): PlannedList {
    return new PlannedList(this.node, this.step, this.samples, this.holes, this.size, this.height, this.unfolder);
  }

  /** Whether it has no terms for its items yet. */
  static isFolded(term: Term): term is PlannedList {
    return #items in term && !term.#items;
  }
}

/** What a term stands for, if its parts need not be looked into. */
export function plannedOf(term: Term): Planned | undefined {
  return PlannedList.isFolded(term) ? term : plannedCallOf(term);
}
