import type { PathStep } from "../../grammar/ast.js";
import type { Details } from "../diagnostics/diagnose.js";
import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import type { Limits } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import type { Type } from "../types/type.js";
import type { Catalog } from "./Catalog.js";
import type { Overload } from "./overload.js";
import type { Plan } from "./plan.js";

/** What ranking needs to know, and what it remembers, for one build or one call. */
export interface Context {
  readonly catalog: Catalog;
  readonly limits: Limits;
  /** Whether the build is already running, so that no choice can be put off any further. */
  readonly isLate: boolean;
  /** Values added so far by repeating others. */
  expanded: number;
  /** Live containers entered and not yet left. */
  depth: number;
  /** The contents of the live containers met so far. */
  contents: Map<object, Term> | undefined;
  /** The names of `let`s and imports, for suggestions. */
  bindings: string[] | undefined;
}

export function makeContext(catalog: Catalog, limits: Limits, isLate = false): Context {
  return { catalog, limits, isLate, expanded: 0, depth: 0, contents: undefined, bindings: undefined };
}

/** The type that fits best is known only once the value exists. */
export const LATE = 1;
/** There is a fault inside. The fit still has a score, so that checking can go on, but its plan must not run. */
export const BROKEN = 2;

/** How a term can become a value of some type. */
export interface Fit {
  readonly score: number;
  readonly plan: Plan;
  readonly flags: number;
}

/** Fits already worked out, as a list. Without it, nested overloads would take exponential time. */
export interface Memo {
  readonly type: Type;
  fit: Fit | undefined;
  readonly next: Memo | undefined;
}

/** A value that is known while checking: a literal, or a live value. */
export interface ValueTerm extends Origin {
  readonly kind: "value";
  readonly value: unknown;
  /** Whether a number counts as a float even if it is whole. */
  readonly float: boolean;
  readonly live: boolean;
  readonly plan: Plan;
}

/** How a container was written, or what it is if it is live. A Value cannot tell lists from tuples, or maps from structs. */
export type Form = "list" | "tuple" | "map" | "struct" | "either" | "array" | "set" | "typedArray" | "object" | "Map";

export interface ListTerm extends Origin {
  readonly kind: "list";
  readonly form: Form;
  readonly items: readonly Term[];
  /** Changes to a tuple by name, which wait for the class that it turns out to stand for. */
  readonly edits: readonly Edit[];
  readonly original: object | undefined;
  memo: Memo | undefined;
}

export interface Entry {
  readonly key: Term;
  readonly value: Term;
}

export interface MapTerm extends Origin {
  readonly kind: "map";
  readonly form: Form;
  readonly entries: readonly Entry[];
  /** Changes below keys that are not there, which wait for the defaults of the type expected. */
  readonly edits: readonly Edit[];
  readonly original: object | undefined;
  memo: Memo | undefined;
}

/** A bare word, or a call of one. It is a variant if an enum is expected, and otherwise its `meaning`. */
export interface WordTerm extends Origin {
  readonly kind: "word";
  readonly name: string;
  readonly args: Arguments | undefined;
  readonly meaning: Term | undefined;
  memo: Memo | undefined;
}

/** A value of which only the type is known: the result of a call, a constant or a variable. */
export interface TypedTerm extends Origin {
  readonly kind: "typed";
  readonly type: Type;
  readonly plan: Plan;
  readonly flags: number;
  readonly call: Call | undefined;
}

/** A use of a `let` or an import. `target` is built once per build; `template` afresh for each `with`. */
export interface RefTerm extends Origin {
  readonly kind: "ref";
  readonly binding: { readonly target: Term; readonly template: Term; readonly plans: Plan[] };
}

/** A fault, put into words only if it is among those reported. */
export interface Problem {
  readonly code: DiagnosticCode;
  readonly origin: Origin;
  readonly describe: () => Details & { readonly message: string };
}

/** Something wrong whatever is expected. `inner` is what stands there apart from the problems; `loose` are its other parts. */
export interface FaultTerm extends Origin {
  readonly kind: "fault";
  readonly problems: readonly Problem[];
  readonly inner: Term | undefined;
  readonly loose: readonly Term[];
}

/** An expression with its names and calls resolved, waiting to learn what type is expected of it. */
export type Term = ValueTerm | ListTerm | MapTerm | WordTerm | TypedTerm | RefTerm | FaultTerm;

export interface Arguments {
  readonly positional: readonly Term[];
  /** Each key is the name, as a string value. */
  readonly named: readonly Entry[];
  readonly edits: readonly Edit[];
}

export interface Call {
  readonly label: string;
  /** Undefined for a method whose receiver's class is known only once it exists. */
  readonly overloads: readonly Overload[] | undefined;
  readonly receiver: Term | undefined;
  readonly args: Arguments;
}

/** The changes of one `with`, as a tree of path steps. */
export interface Edit extends Origin {
  readonly step: PathStep;
  /** Replaces what is there, before `below` applies. */
  value: Term | undefined;
  readonly below: Edit[];
  readonly results: Map<unknown, Term>;
}

export const NONE: readonly never[] = [];
