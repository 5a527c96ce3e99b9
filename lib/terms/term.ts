import type { PathStep } from "../../grammar/ast.js";
import type { Details } from "../diagnostics/diagnose.js";
import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import type { Origin } from "../diagnostics/source.js";
import type { Type } from "../types/type.js";
import type { Overload } from "../catalog/overload.js";
import type { Context, Frame } from "./context.js";
import type { Noted } from "./notes.js";
import type { Cell, FunctionStep, Plan } from "../plan/plan.js";

interface TermBase extends Origin {
  /** Whether a build can reach it more than once, as it can the value of a `let`. What it builds is then kept. */
  isShared: boolean;
}

/** A value that is known: a literal, or a live value. */
export interface ValueTerm extends TermBase {
  readonly kind: "value";
  readonly value: unknown;
  /** Whether a number counts as a float even if it is whole. */
  readonly float: boolean;
  readonly live: boolean;
  /** The name of the variable that it comes from. */
  readonly variable: string | undefined;
  /** Where a build gets the value, if not from this term: a call site reuses its plans for other arguments. */
  readonly plan: Plan | undefined;
}

/** A value that fits by its declared type: a constant, what a template gives, or a variable of a compiled text. */
export interface TypedTerm extends TermBase, Noted {
  readonly kind: "typed";
  readonly type: Type;
  readonly plan: Extract<Plan, { kind: "value" | "input" }>;
  /** The name of the variable that it is, or that went into it. */
  readonly variable: string | undefined;
}

/** How a container was written, or what it is if it is live. A Value cannot tell lists from tuples, or maps from structs. */
export type Form = "list" | "tuple" | "map" | "struct" | "either" | "array" | "set" | "typedArray" | "object" | "Map";

interface ContainerBase extends TermBase, Noted {
  readonly form: Form;
  /** These wait for the type expected, which says what their paths mean. */
  readonly changes: readonly ChangeSet[];
  /** The live container whose contents these are. */
  readonly original: object | undefined;
}

export interface ListTerm extends ContainerBase {
  readonly kind: "list";
  readonly items: readonly Term[];
}

export interface MapTerm extends ContainerBase {
  readonly kind: "map";
  readonly entries: readonly Entry[];
}

export type Container = ListTerm | MapTerm;

export interface Entry {
  readonly key: Term;
  readonly value: Term;
}

/** A bare word, or a call of one. It is a variant if an enum is expected, and otherwise its `meaning`. */
export interface WordTerm extends TermBase, Noted {
  readonly kind: "word";
  readonly name: string;
  readonly args: Arguments | undefined;
  readonly meaning: Term | undefined;
}

/** One call in the text. A build runs it at most once. */
export interface CallTerm extends TermBase, Noted {
  readonly kind: "call";
  readonly label: string;
  /** What is called: these overloads, or the method of the receiver that is named `label` at this origin. */
  readonly callee: readonly Overload[] | Origin;
  readonly receiver: Term | undefined;
  readonly args: Arguments;
  /** What checking resolved it to. */
  cell: Cell | undefined;
}

/** A `let`, an imported file, or a variable given as text. */
export interface Binding {
  readonly name: string;
  readonly target: Term;
  /** Bindings are numbered as they are made, so each uses only those with lower numbers. */
  readonly serial: number;
  /** The binding that a `with (let …)` has made this one from. */
  readonly previous: Binding | undefined;
  /** How many values it stands for, and how deep they go, with the bindings in it written out. */
  readonly size: number;
  readonly height: number;
  /** Whether its value depends on a variable, or on an arrow's parameter. */
  readonly varies: boolean;
  isUsed: boolean;
}

/** A use of a binding, or of a part that is read. */
export interface RefTerm extends TermBase {
  readonly kind: "ref";
  /** Never another reference. */
  readonly target: Term;
  readonly binding: Binding | undefined;
}

/** A form that stands for another term, such as `a + b`, `a.b` or `a with (…)`. `rule` works that term out when it is first needed. */
export interface OperationTerm extends TermBase, Noted {
  readonly kind: "operation";
  readonly rule: (cx: Context, operation: OperationTerm) => Term;
  readonly operands: readonly Term[];
  readonly changes: ChangeSet;
  /** Whether the last operand must fit wherever the operation stands, even if it is not used: the 80 of `$PORT ?? 80`. */
  readonly hasSpare: boolean;
}

export type Rule = OperationTerm["rule"];

/** What an operation stands for while it needs values that do not exist yet. The build applies the rule again. */
export interface PendingTerm extends TermBase {
  readonly kind: "pending";
  readonly operation: OperationTerm;
  /** What is known of the result. */
  readonly type: Type;
  /** The calls that must run first. There are none if it waits only for variables. */
  readonly cells: readonly Cell[];
  /** Whether the result may be something written in the text, and not only a live value. */
  readonly mayBeWritten: boolean;
  /** The terms that the result is sure to hold. */
  readonly parts: readonly Term[];
  /** For a list, the list of those parts. */
  readonly outline: ListTerm | undefined;
  /** Gives the value without applying the rule again, where that value is sure to be a float. */
  readonly direct: Plan | undefined;
}

/** An arrow, or a declared function by its bare name. Only a `t.fn` takes it, and says what its parameters are. */
export interface FunctionTerm extends TermBase, Noted {
  readonly kind: "function";
  /** What the body's uses of parameters refer to. Undefined for a bare name, whose body is a call with no arguments. */
  readonly parameters: readonly CallTerm[] | undefined;
  readonly body: Term;
  /** How many values the body stands for. */
  readonly size: number;
  /** Whether the body uses variables that have no values while checking. */
  readonly hasInputs: boolean;
  /** Makes the live function. */
  readonly make: (step: FunctionStep, frame: Frame) => unknown;
}

/** Something wrong with the input. It is put into words only if it is among those reported. */
export interface Fault {
  readonly code: DiagnosticCode;
  readonly origin: Origin;
  readonly describe: () => Details & { readonly message: string };
  /** Whether it only says that a variable or a key has no value, which `??` makes good. */
  readonly isAbsence?: boolean;
}

/** Something wrong whatever is expected. `inner` is what stands there apart from the faults; `loose` are its other parts. */
export interface FaultTerm extends TermBase {
  readonly kind: "fault";
  readonly faults: readonly Fault[];
  readonly inner: Term | undefined;
  readonly loose: readonly Term[];
}

/** An expression with its names looked up, waiting to learn what type is expected of it. */
export type Term =
  | ValueTerm
  | TypedTerm
  | Container
  | WordTerm
  | CallTerm
  | RefTerm
  | OperationTerm
  | PendingTerm
  | FunctionTerm
  | FaultTerm;

export interface Arguments {
  readonly positional: readonly Term[];
  /** Each key is the name, as a string value. */
  readonly named: readonly Entry[];
  /** These wait for an overload, which says what argument each name means. */
  readonly changes: readonly ChangeSet[];
}

/** What a `with` does at one step of a key path. */
export interface Change extends Origin, Noted {
  readonly step: PathStep;
  /** Replaces what is there, before `below` applies. */
  readonly value: Term | undefined;
  readonly below: ChangeSet;
}

/** The changes of one `with`, as a tree of steps. */
export type ChangeSet = readonly Change[];

export const NONE: readonly never[] = [];
export const NO_ARGUMENTS: Arguments = { positional: NONE, named: NONE, changes: NONE };
