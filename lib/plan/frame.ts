// What a build remembers. It writes only here, so a plan is the same after any number of builds.
import type { Catalog } from "../catalog/Catalog.js";
import { exceed, type Limits } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import type { Spot, Step } from "./plan.js";

/** What all builds of one plan have in common. */
export interface Runtime {
  readonly catalog: Catalog;
  readonly limits: Limits;
  /** Whether some call in the plan is declared to return a promise. */
  readonly hasPromise: boolean;
  /** Whether a build must keep all that it makes, because a late read may ask for an argument that is already built. */
  readonly keepsAll: boolean;
  /** Puts what stopped a build, or a call of an arrow, into words. `whileDisposing` is what cleaning up then threw. */
  readonly errorOf: (thrown: unknown, frame: Frame, whileDisposing: readonly unknown[]) => unknown;
  /** The objects of other builds that are still in use, which a failure must not dispose of. */
  readonly inUse: (() => readonly unknown[]) | undefined;
  readonly onAwait: ((label: string, origin: Origin) => void) | undefined;
}

/**
 * The results of calls, newest first. Which of them can be disposed of is asked only if the build fails. It is a class, since
 * after one large build V8 would allocate a literal as long-lived, and every later result would live as long.
 */
export class Built {
  constructor(
    readonly value: unknown,
    /** How the call was made: only `new` is sure to give a new object. */
    readonly mode: "new" | "call" | "read",
    readonly earlier: Built | undefined,
  ) {}
}

/** What a step has made, and from what. */
export interface Made {
  readonly step: Step;
  readonly values: readonly unknown[];
  readonly result: unknown;
}

/** The state of one build, or of one call of an arrow. */
export interface Frame {
  readonly runtime: Runtime;
  /** Its properties are the caller's own objects: the variables, or the arguments. */
  readonly given: object;
  readonly inputs: unknown[];
  /** For a call of an arrow: the frame in which the arrow was made, and the parameters that `given` fills. */
  readonly parent: Frame | undefined;
  readonly parameters: readonly Spot[] | undefined;
  built: Built | undefined;
  /** What is kept: the result of a cell by its spot, and of a step by itself. */
  results: Map<Spot | Step, unknown> | undefined;
  /** What was made at each spot that has an owner, and from what. */
  made: Map<object, Made[]> | undefined;
  /** What is being awaited, and may be asked for again meanwhile. */
  running: Map<Spot | Step, Promise<[unknown]>> | undefined;
  /** The values that have gone into secret parameters and fields. */
  secrets: unknown[] | undefined;
  /** Values added so far by repeating others. */
  expanded: number;
  /** Whether the build has ended. Its arrows may be called long after. */
  isOver: boolean;
}

/** The input of a variable that has no value. */
export const UNSET = Symbol("unset");

export function makeFrame(
  runtime: Runtime,
  given: object,
  inputs = given as unknown[],
  parent?: Frame,
  parameters?: readonly Spot[],
): Frame {
  return {
    runtime,
    given,
    inputs,
    parent,
    parameters,
    built: undefined,
    results: undefined,
    made: undefined,
    running: undefined,
    secrets: undefined,
    expanded: 0,
    isOver: false,
  };
}

/** A frame and those around it, from the inside out. */
export function framesAround(frame: Frame): Frame[] {
  return frame.parent ? [frame, ...framesAround(frame.parent)] : [frame];
}

/** The caller's own objects: the variables, and the arguments of each arrow that is under way. */
export function givenTo(frame: Frame): unknown[] {
  return framesAround(frame).flatMap(({ given }) => Object.values(given) as unknown[]);
}

export function outermost(frame: Frame): Frame {
  return frame.parent ? outermost(frame.parent) : frame;
}

/** The frame that keeps what is made at a spot. For a `let`, that is the document's, even inside an arrow. */
export function keeperOf(frame: Frame, { owner }: Partial<Spot>): Frame {
  return owner === "document" ? outermost(frame) : frame;
}

/** Whether a step's result is kept. A guard of a live value runs wherever it stands, and makes its copies there. */
export function isKept(step: Step): boolean {
  return step.origin.owner !== undefined && (step.kind !== "guard" || step.items[0].kind === "value");
}

/** Whether a build keeps what it makes at a spot. */
export function keeps(frame: Frame, { owner }: Spot): boolean {
  return owner !== undefined || frame.runtime.keepsAll;
}

/** What a cell or a parameter holds by now, in this frame or one around it. */
export function resultAt(frame: Frame | undefined, spot: Spot): { readonly value: unknown } | undefined {
  for (let at = frame; at; at = at.parent) {
    if (at.results?.has(spot)) return { value: at.results.get(spot) };
    const index = at.parameters ? at.parameters.indexOf(spot) : -1;
    if (index >= 0) return { value: (at.given as unknown[])[index] };
  }
  return undefined;
}

export function keep(frame: Frame, key: Spot | Step, value: unknown): unknown {
  frame.results ??= new Map();
  frame.results.set(key, value);
  return value;
}

/** Counts values that exist only because others are repeated. */
export function spend(account: { expanded: number }, limits: Limits, amount: number, origin: Origin): void {
  account.expanded += amount;
  if (account.expanded > limits.expansion) exceed("expansion", limits, origin);
}
