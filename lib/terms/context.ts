// What a check remembers. A late choice is a small check of its own, which also sees the results of a build.
import type { Span } from "../../grammar/ast.js";
import type { Catalog, Found } from "../catalog/Catalog.js";
import { deprecationOf } from "../catalog/deprecationOf.js";
import type { Limits } from "../diagnostics/limits.js";
import type { Origin, Source } from "../diagnostics/source.js";
import { type Frame, spend } from "../plan/frame.js";
import type { Type } from "../types/type.js";
import { type Change, type Container, NONE, type RefTerm, type Term } from "./term.js";

/** The state of one check, or of one late choice. */
export interface Context {
  readonly catalog: Catalog;
  readonly limits: Limits;
  /** For a late choice: the build whose results it sees, and the check that left the choice to it. */
  readonly frame: Frame | undefined;
  readonly checked: Context | undefined;
  /** Values added so far by repeating others. */
  expanded: number;
  /** Live containers entered and not yet left. */
  depth: number;
  /** Whether any overload that was chosen returns a promise. */
  hasPromise: boolean;
  /** Whether anything deprecated may have been used. Without that, no warning of it is looked for. */
  mayBeDeprecated: boolean;
  /** The contents of the live containers met so far. */
  contents: WeakMap<object, Container> | undefined;
  /** Those that the late choices of this check's builds have met last. */
  lastContents: WeakMap<object, Container> | undefined;
  /** Whether some operation leaves it to the build to say which part of the text it stands for. */
  hasOpenText: boolean;
  /** Whether the text has a condition or a look-up. */
  hasChoice: boolean;
  /** Whether the text reads a part of something written. */
  hasRead: boolean;
  /** What `withoutValues` has made of the value of each binding. */
  unbound: Map<Term, Term> | undefined;
  /** What a read or a spread leaves unused. Its faults still count. */
  unused: Set<Term> | undefined;
  /** Present where a whole text is checked. */
  document: DocumentFacts | undefined;
  /** The secrets as text, once a diagnostic has needed them. */
  secrets: readonly string[];
}

/** What diagnostics and disposal need to know of a whole text. */
export interface DocumentFacts {
  /** The names of `let`s and imports, for suggestions. */
  readonly names: string[];
  /** The variables or their types, for suggestions. */
  readonly variables: object | undefined;
  /** A term for each use of a variable. */
  readonly uses: Term[];
  /** The root, and whatever else is written, with the types expected. */
  readonly written: { readonly term: Term; readonly type: Type | undefined }[];
  /** The node of each override that stands in for a scalar, with that scalar. */
  readonly replaced: (readonly [Span, Term])[];
  readonly layers: readonly Source[];
  /** Where warnings are wanted: what each change has made of a `let` that it went into. */
  readonly splits: Map<Term, { readonly use: RefTerm; readonly change: Change }> | undefined;
  /** Whether a missing argument goes unreported. */
  readonly isPartial: boolean;
  /** The objects of other builds that are still in use, which a failure must not dispose of. */
  readonly inUse: (() => readonly unknown[]) | undefined;
  readonly onAwait: ((label: string, origin: Origin) => void) | undefined;
}

export function makeContext(catalog: Catalog, limits: Limits, frame?: Frame, checked?: Context): Context {
  return {
    catalog,
    limits,
    frame,
    checked,
    expanded: 0,
    depth: 0,
    hasPromise: false,
    mayBeDeprecated: false,
    contents: undefined,
    lastContents: undefined,
    hasOpenText: false,
    hasChoice: false,
    hasRead: false,
    unbound: undefined,
    unused: undefined,
    document: undefined,
    secrets: NONE,
  };
}

export function lateContext(cx: Context, frame: Frame): Context {
  return makeContext(cx.catalog, cx.limits, frame, checkOf(cx));
}

/** The check that a context belongs to. */
export function checkOf(cx: Context): Context {
  return cx.checked ?? cx;
}

/** Whether a build must keep all that it makes: a late read may ask for an argument that is already built. */
export function keepsAll(cx: Context): boolean {
  return cx.hasRead && cx.hasOpenText;
}

/** What a name in the text stands for. */
export function lookUpName(cx: Context, name: string): Found | undefined {
  const found = cx.catalog.lookup(name);
  if (found && deprecationOf(found, name)) cx.mayBeDeprecated = true;
  return found;
}

/** Counts values that exist only because others are repeated. */
export function charge(cx: Context, amount: number, origin: Origin): void {
  spend(cx.frame ?? cx, cx.limits, amount, origin);
}

export function leaveUnused(cx: Context, term: Term): void {
  if (cx.frame) return;
  cx.unused ??= new Set();
  cx.unused.add(term);
}
