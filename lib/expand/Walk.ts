import type { Expression, Span } from "../../grammar/ast.js";
import type { Origin } from "../diagnostics/source.js";
import type { Binding, Term } from "../terms/term.js";
import type { Bindings } from "./Bindings.js";

/** Whether an expression is passed on as it is, or a read, a change or a spread goes into it. */
export type Use = "whole" | "part";

/** The value of an override, which stands in for a scalar of the entry. `replaced` is that scalar, once it has been met. */
export interface StandIn {
  readonly term: Term;
  replaced: Term | undefined;
}

/** What the term of one form needs from the checker of its text. */
export interface Walk {
  readonly bindings: Bindings;
  /** The `let`s, imports and parameters that can be named here. */
  scope?: Map<string, Binding>;
  expression(node: Expression, use?: Use): Term;
  at(node: Span): Origin;
}
