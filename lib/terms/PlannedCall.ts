// A call whose plan came straight from the AST. The terms of its arguments are made only if something asks for them,
// as a diagnostic does.
import type { CallNode, NameNode } from "../../grammar/ast.js";
import type { Source } from "../diagnostics/source.js";
import type { Overload } from "../catalog/overload.js";
import type { Note } from "./notes.js";
import type { Cell } from "../plan/plan.js";
import type { Arguments, CallTerm, WordTerm } from "./term.js";

/** Makes the terms of a planned call's arguments. The calls among them are the very ones that its plan has. */
export interface Unfolder {
  readonly source: Source;
  unfold(call: PlannedCall): Arguments;
}

export class PlannedCall implements CallTerm {
  readonly kind = "call";
  readonly source: Source;
  isShared = false;
  notes: Note | undefined = undefined;
  cell: Cell | undefined = undefined;
  #args: Arguments | undefined;

  constructor(
    readonly node: CallNode,
    readonly label: string,
    readonly callee: readonly Overload[],
    readonly unfolder: Unfolder,
  ) {
    this.source = unfolder.source;
  }

  get receiver(): undefined {
    return undefined;
  }

  get args(): Arguments {
    this.#args ??= this.unfolder.unfold(this);
    return this.#args;
  }
}

/** The word of a planned call. */
export class PlannedWord implements WordTerm {
  readonly kind = "word";
  readonly name: string;
  readonly node: CallNode;
  readonly source: Source;
  isShared = false;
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
