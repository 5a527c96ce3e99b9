// A call whose plan came straight from the AST. The terms of its arguments are made only if something asks for them, as a
// change, a read or a diagnostic does. It holds no `let` and no variable, so its copies all have the same plan.
import type { CallNode, NameNode } from "../../grammar/ast.js";
import type { Overload } from "../catalog/overload.js";
import type { Source } from "../diagnostics/source.js";
import type { Owner, Plan } from "../plan/plan.js";
import { typedCell } from "./makeTerm.js";
import type { Note } from "./notes.js";
import type { Arguments, CallTerm, Term, TypedCell, WordTerm } from "./term.js";

export interface Unfolder {
  readonly source: Source;
  argumentsOf(call: PlannedCall): Arguments;
  /** The plan of a call by the general rules, which has the terms of its arguments as its spots. */
  planOf(call: PlannedCall): Plan;
}

export class PlannedCall implements CallTerm {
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
    /** How many values it stands for, and how deep they go. */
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
    this.#args = this.unfolder.argumentsOf(this);
    this.cell.plan = this.unfolder.planOf(this);
    return this.#args;
  }

  copy(): PlannedCall {
    return new PlannedCall(this.node, this.label, this.callee, this.plan, this.size, this.height, this.unfolder);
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
