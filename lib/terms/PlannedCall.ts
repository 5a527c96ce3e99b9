// A call whose plan came straight from the AST. The terms of its arguments are made only if something asks for them, as a
// change, a read or a diagnostic does. It uses variables only for scalars, and `let`s only for
// those and for other planned calls, so its copies all have the same plan.
import type { CallNode, ListNode, NameNode } from "../../grammar/ast.js";
import type { Overload } from "../catalog/overload.js";
import type { Source } from "../diagnostics/source.js";
import type { Owner, Plan } from "../plan/plan.js";
import { callTerm, typedCell, wordTerm } from "./makeTerm.js";
import type { Note } from "./notes.js";
import type { Arguments, CallTerm, Term, TypedCell, WordTerm } from "./term.js";

/** Makes the terms that the short cut has left out. */
export interface Parts {
  /** The arguments of a call, with these terms for its holes. */
  argumentsOf(node: CallNode, holes: readonly Term[]): Arguments;
  /** The items of a list, likewise. */
  itemsOf(node: ListNode, holes: readonly Term[], owner: Owner | undefined): Term[];
}

export interface Unfolder {
  readonly source: Source;
  readonly parts: Parts;
  /** The plan of a call by the general rules, which has the terms of its arguments as its spots. */
  planOf(call: PlannedCall): Plan;
}

export interface Planned {
  /** The terms of the parts that use a `let` or a variable, or work something out. The plan has their values. */
  readonly holes: readonly Term[];
  /** How many values it stands for, and how deep they go. */
  readonly size: number;
  readonly height: number;
}

export class PlannedCall implements CallTerm, Planned {
  readonly kind = "call";
  readonly source: Source;
  owner: Owner | undefined = undefined;
  notes: Note | undefined = undefined;
  cell: TypedCell;
  #args: Arguments | undefined;

  constructor(
    readonly node: CallNode,
    readonly label: string,
    readonly callee: readonly Overload[],
    readonly plan: Plan,
    readonly holes: readonly Term[],
    readonly size: number,
    readonly height: number,
    readonly unfolder: Unfolder,
  ) {
    this.source = unfolder.source;
    this.cell = typedCell(this, callee[0].returns, plan, 0);
  }

  get receiver(): undefined {
    return undefined;
  }

  get args(): Arguments {
    if (this.#args) return this.#args;
    this.#args = this.unfolder.parts.argumentsOf(this.node, this.holes);
    this.cell.plan = this.unfolder.planOf(this);
    return this.#args;
  }

  copy(): PlannedCall {
    const { node, label, callee, plan, holes, size, height, unfolder } = this;
    return new PlannedCall(node, label, callee, plan, holes, size, height, unfolder);
  }
}

/** The word of a planned call. */
export class PlannedWord implements WordTerm {
  readonly kind = "word";
  readonly name: string;
  readonly node: CallNode;
  readonly source: Source;
  owner: Owner | undefined = undefined;
  notes: Note | undefined = undefined;

  constructor(readonly meaning: PlannedCall) {
    this.name = (meaning.node.callee as NameNode).name;
    this.node = meaning.node;
    this.source = meaning.source;
  }

  get args(): Arguments {
    return this.meaning.args;
  }
}

export function plannedCallOf(term: Term): PlannedCall | undefined {
  return term instanceof PlannedWord ? term.meaning : term instanceof PlannedCall ? term : undefined;
}

/** A planned call as an ordinary one, perhaps with other holes; any other term as it is. */
export function unfolded(term: Term, holes?: readonly Term[]): Term {
  const planned = plannedCallOf(term);
  if (!planned) return term;
  const args = planned.unfolder.parts.argumentsOf(planned.node, holes ?? planned.holes);
  const call = callTerm(planned.label, planned.callee, undefined, args, planned);
  return term.kind === "word" ? wordTerm(term.name, args, call, term) : call;
}
