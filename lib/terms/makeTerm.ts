import type { Span } from "../../grammar/ast.js";
import { getterOverloads } from "../catalog/overload.js";
import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import type { Origin, Source } from "../diagnostics/source.js";
import type { Refusal } from "../plan/Halt.js";
import type { Lateness, Plan } from "../plan/plan.js";
import { isPlainObject, isTypedArray } from "../types/guards.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import {
  type Arguments,
  type Binding,
  type BranchTerm,
  type CallTerm,
  type ChangeSet,
  type Container,
  type Entry,
  type Fault,
  type FaultTerm,
  type Form,
  type FunctionTerm,
  type ListTerm,
  type MapTerm,
  NO_ARGUMENTS,
  NONE,
  type OperationTerm,
  type PendingTerm,
  type RefTerm,
  type Term,
  type TypedCell,
  type TypedTerm,
  type ValueTerm,
  type WordTerm,
} from "./term.js";

export function literalTerm(value: unknown, float: boolean, node: Span, source: Source | undefined): ValueTerm {
  return {
    kind: "value",
    node,
    source,
    owner: undefined,
    value,
    float,
    live: false,
    variable: undefined,
    plan: undefined,
  };
}

/** Where a value stands, and the variable that it comes from. Its parts come from the same one. */
export interface ValueOrigin extends Origin {
  readonly variable?: string;
}

export function liveTerm(value: unknown, { node, source, variable }: ValueOrigin, plan?: Plan): ValueTerm {
  return {
    kind: "value",
    node,
    source,
    owner: undefined,
    value,
    float: !Number.isSafeInteger(value),
    live: true,
    variable,
    plan,
  };
}

export function typedTerm(
  role: TypedTerm["role"],
  type: Type,
  plan: Plan,
  { node, source, variable }: ValueOrigin,
  operation?: OperationTerm,
  isFloat = false,
): TypedTerm {
  return {
    kind: "typed",
    node,
    source,
    owner: undefined,
    notes: undefined,
    role,
    type,
    plan,
    variable,
    isFloat,
    operation,
  };
}

/** A variable that has no value while checking. */
export function variableTerm(name: string, index: number, type: Type, { node, source }: Origin): TypedTerm {
  const plan: Plan = { kind: "variable", origin: { node, source, owner: undefined }, name, index, mayBeAbsent: false };
  return typedTerm("variable", type, plan, { node, source, variable: name });
}

const UNKNOWN = -1;

/** A value of which nothing is known, in a part of the text that is only checked. */
export function unknownTerm(origin: ValueOrigin): TypedTerm {
  return variableTerm(origin.variable ?? "", UNKNOWN, t.any, origin);
}

export function isUnknown(term: Term): boolean {
  return term.kind === "typed" && term.plan.kind === "variable" && term.plan.index === UNKNOWN;
}

export function listTerm(
  form: Form,
  items: readonly Term[],
  { node, source }: Origin,
  changes: readonly ChangeSet[] = NONE,
  original?: object,
): ListTerm {
  return { kind: "list", node, source, owner: undefined, notes: undefined, form, changes, original, items };
}

export function mapTerm(
  form: Form,
  entries: readonly Entry[],
  { node, source }: Origin,
  changes: readonly ChangeSet[] = NONE,
  original?: object,
): MapTerm {
  return { kind: "map", node, source, owner: undefined, notes: undefined, form, changes, original, entries };
}

export function wordTerm(
  name: string,
  args: Arguments | undefined,
  meaning: Term | undefined,
  { node, source }: Origin,
): WordTerm {
  return { kind: "word", node, source, owner: undefined, notes: undefined, name, args, meaning };
}

export function callTerm(
  label: string,
  callee: CallTerm["callee"],
  receiver: Term | undefined,
  args: Arguments,
  { node, source }: Origin,
): CallTerm {
  const cell = undefined;
  return { kind: "call", node, source, owner: undefined, notes: undefined, label, callee, receiver, args, cell };
}

export function refTerm(target: Term, { node, source }: Origin, binding?: Binding): RefTerm {
  return {
    kind: "ref",
    node,
    source,
    owner: undefined,
    target: target.kind === "ref" ? target.target : target,
    binding,
  };
}

export function operationTerm(
  form: OperationTerm["form"],
  rule: OperationTerm["rule"],
  operands: readonly Term[],
  { node, source }: Origin,
  changes: readonly ChangeSet[] = NONE,
): OperationTerm {
  return {
    kind: "operation",
    node,
    source,
    owner: undefined,
    notes: undefined,
    form,
    rule,
    operands,
    changes,
    isEager: false,
  };
}

export function branchTerm(
  { test, subject, isDecided, isStrict }: Pick<BranchTerm, "test" | "subject" | "isDecided" | "isStrict">,
  arms: BranchTerm["arms"],
  { node, source }: Origin,
): BranchTerm {
  return { kind: "branch", node, source, owner: undefined, notes: undefined, test, subject, arms, isDecided, isStrict };
}

/** The branch that has `make`'s term for each arm. Only one of those has to fit. */
export function mapArms(branch: BranchTerm, origin: Origin, make: (arm: Term) => Term, isStrict = false): BranchTerm {
  return branchTerm(
    { ...branch, isStrict },
    branch.arms.map((arm) => make(arm)),
    origin,
  );
}

/** Whether a branch is a condition or a look-up, whose subject is a test or a key, and no arm. */
export function isChoice({ test }: BranchTerm): boolean {
  return test !== "nullish" && test !== "undefined";
}

export function pendingTerm(
  operation: OperationTerm,
  reason: Lateness,
  type: Type,
  first: readonly Plan[],
  { mayBeWritten = false, parts = NONE, joins }: Partial<PendingTerm> = {},
): PendingTerm {
  const { node, source } = operation;
  return {
    kind: "pending",
    node,
    source,
    owner: undefined,
    operation,
    reason,
    type,
    first,
    mayBeWritten,
    parts,
    joins,
  };
}

export function functionTerm(
  parameters: FunctionTerm["parameters"],
  body: Term,
  size: number,
  { node, source }: Origin,
): FunctionTerm {
  return { kind: "function", node, source, owner: undefined, notes: undefined, parameters, body, size };
}

/** A parameter of an arrow. It is like a call that has run by the time that the body does. */
export function parameterTerm(name: string, type: Type, origin: Origin): CallTerm {
  const term = callTerm(
    name,
    getterOverloads(name, "call", undefined, undefined, type),
    undefined,
    NO_ARGUMENTS,
    origin,
  );
  term.cell = typedCell(term, type, { kind: "parameter", origin: term }, 0);
  return term;
}

export function typedCell(origin: CallTerm, type: Type, plan: Plan, flags: number): TypedCell {
  return { kind: "cell", origin, plan, type, flags };
}

export function fault(code: DiagnosticCode, origin: Origin, describe: Fault["describe"]): Fault {
  return { code, origin, describe };
}

export function faultTerm(
  code: DiagnosticCode,
  origin: Origin,
  describe: Fault["describe"],
  loose: readonly Term[] = NONE,
): FaultTerm {
  return brokenTerm(origin, loose, [fault(code, origin, describe)]);
}

/** The fault of an operation that refuses. `culprit` describes the value at fault. */
export function refusedTerm(
  { code, describe, isAbsence }: Refusal,
  origin: Origin,
  culprit = (): string => "",
): FaultTerm {
  const words = (): ReturnType<Fault["describe"]> => describe({ subject: "", culprit: culprit(), hide: String });
  return brokenTerm(origin, NONE, [{ code, origin, describe: words, isAbsence }]);
}

/** What an operation stands for if its operands have faults of their own. */
export function brokenTerm(
  { node, source }: Origin,
  loose: readonly Term[],
  faults: readonly Fault[] = NONE,
): FaultTerm {
  return { kind: "fault", node, source, owner: undefined, faults, inner: undefined, loose };
}

/** `inner`, marked with `faults` if there are any. */
export function withFaults<T extends Term>(inner: T, faults: readonly Fault[]): T | FaultTerm {
  if (!faults.length) return inner;
  return { kind: "fault", node: inner.node, source: inner.source, owner: undefined, faults, inner, loose: NONE };
}

/** A live container as a term, with `item` making the term of each part; undefined for any other object. */
export function contentsOf(
  value: object,
  origin: Origin,
  item = (part: unknown): Term => liveTerm(part, origin),
): Container | undefined {
  if (Array.isArray(value) || value instanceof Set || isTypedArray(value)) {
    const form = Array.isArray(value) ? "array" : value instanceof Set ? "set" : "typedArray";
    const items = Array.from(value as Iterable<unknown>, (part) => item(part));
    return listTerm(form, items, origin, NONE, value);
  }
  const pairs = value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined;
  const entries = pairs?.map(([key, part]) => ({ key: item(key), value: item(part) }));
  return entries && mapTerm(value instanceof Map ? "Map" : "object", entries, origin, NONE, value);
}
