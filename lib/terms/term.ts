import type { PathStep } from "../../grammar/ast.js";
import type { Overload } from "../catalog/overload.js";
import type { Details } from "../diagnostics/diagnose.js";
import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import type { Origin } from "../diagnostics/source.js";
import type { Cell, Lateness, Plan, Spot, Test } from "../plan/plan.js";
import type { Type } from "../types/type.js";
import type { Context } from "./context.js";
import type { Noted } from "./notes.js";

/** A value that is known: a literal, or a live value. */
export interface ValueTerm extends Spot {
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

/** A value of which only the type may be known. */
export interface TypedTerm extends Spot, Noted {
  readonly kind: "typed";
  /** A `computed` one is a calculation or a read, and fits as its value does. The others fit by their `type`. */
  readonly role: "constant" | "variable" | "template" | "computed";
  readonly type: Type;
  readonly plan: Plan;
  /** The name of the variable that it is, or that went into it. */
  readonly variable: string | undefined;
  /** Whether it is computed, and sure to be a float. */
  readonly isFloat: boolean;
  /** The operation that it is the result of, while that lacks a value. */
  readonly operation: OperationTerm | undefined;
}

/** How a container was written, or what it is if it is live. A Value cannot tell lists from tuples, or maps from structs. */
export type Form = "list" | "tuple" | "map" | "struct" | "either" | "array" | "set" | "typedArray" | "object" | "Map";

interface ContainerBase extends Spot, Noted {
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
  /** Its turn among the entries, where a spread has put its key earlier than its value is written. */
  readonly position?: number;
}

/** A bare word, or a call of one. It is a variant if an enum is expected, and otherwise its `meaning`. */
export interface WordTerm extends Spot, Noted {
  readonly kind: "word";
  readonly name: string;
  readonly args: Arguments | undefined;
  readonly meaning: Term | undefined;
}

/** A call, resolved. */
export interface TypedCell extends Cell {
  readonly type: Type;
  /** `UNSURE` if `type` is a union of what several overloads give. */
  readonly flags: number;
}

/** One call in the text. A build runs it at most once. */
export interface CallTerm extends Spot, Noted {
  readonly kind: "call";
  readonly label: string;
  /** What is called: these overloads, or the method of the receiver that is named `label` at this origin. */
  readonly callee: readonly Overload[] | Origin;
  readonly receiver: Term | undefined;
  readonly args: Arguments;
  /** What checking resolved it to. */
  cell: TypedCell | undefined;
}

/** A `let`, an imported file, or a variable given as text. */
export interface Binding {
  readonly name: string;
  readonly target: Term;
  /** Bindings are numbered as they are made, so each uses only those with lower numbers. */
  readonly serial: number;
  /** The binding that a `with (let …)` has made this one from, and the one in the text that both come from. */
  readonly previous: Binding | undefined;
  readonly declaration: Binding | undefined;
  /** How many values it stands for, and how deep they go, with the bindings in it written out. */
  readonly size: number;
  readonly height: number;
  /** The arrow that it is a parameter of, or on whose parameters it depends. `isOpen` while the body is being read. */
  readonly arrow: { isOpen: boolean } | undefined;
  isUsed: boolean;
}

/** A use of a binding, or of a part that is read. */
export interface RefTerm extends Spot {
  readonly kind: "ref";
  /** Never another reference. */
  readonly target: Term;
  readonly binding: Binding | undefined;
}

export type OperationForm =
  | "with"
  | "read"
  | "lookup"
  | "fallback"
  | "spread"
  | "calculation"
  | "template"
  | "conditional"
  | "and"
  | "or"
  | "not"
  /** An operand as a test, as JavaScript's truth, or as a key. */
  | "test"
  | "truthy"
  | "key"
  /** The left side of `&&`, or of `||`, as the result. */
  | "falsy"
  | "present"
  /** An `&&` or `||` whose sides are both tests. */
  | "logicAsTest"
  /** The `...` of one spread. */
  | "mark"
  /** A value from the command line that has two readings. */
  | "token"
  | "other";

/** A form that stands for another term, such as `a + b`, `a.b` or `a with (…)`. `rule` works that term out when it is first needed. */
export interface OperationTerm extends Spot, Noted {
  readonly kind: "operation";
  readonly form: OperationForm;
  readonly rule: (cx: Context, operation: OperationTerm) => Term;
  readonly operands: readonly Term[];
  /** The changes of a `with`, and of those that follow it directly. */
  readonly changes: readonly ChangeSet[];
  /** Whether it is a read of a binding, which is worked out as soon as it is made. */
  isEager: boolean;
}

export type Rule = OperationTerm["rule"];

/** One of some terms, as a test of `subject` says: the second arm of `a ?? b` is `b`. */
export interface BranchTerm extends Spot, Noted {
  readonly kind: "branch";
  readonly test: Test;
  readonly subject: Term;
  readonly arms: readonly Term[];
  /** Whether the check knows that the first arm is taken. */
  readonly isDecided: boolean;
  /** Whether all arms must fit, whichever is taken. Otherwise one must, and another is a fault only if it is taken. */
  readonly isStrict: boolean;
}

/** What an operation stands for while only the build can say which terms that has. The build applies the rule again. */
export interface PendingTerm extends Spot {
  readonly kind: "pending";
  readonly operation: OperationTerm;
  readonly reason: Lateness;
  /** What is known of the result. */
  readonly type: Type;
  /** Runs the calls that it waits for. */
  readonly first: readonly Plan[];
  /** Whether the result may be something written in the text, and not only a live value. */
  readonly mayBeWritten: boolean;
  /** The terms that the result is sure to hold. */
  readonly parts: readonly Term[];
  /** For a list or a map with spreads, the lists or maps that it joins. As plain data it need not wait. */
  readonly joins: { readonly kind: "list" | "map"; readonly pieces: readonly Term[] } | undefined;
}

/** An arrow, or a declared function by its bare name. Only a `t.fn` takes it, and says what its parameters are. */
export interface FunctionTerm extends Spot, Noted {
  readonly kind: "function";
  /** What the body's uses of parameters refer to. Undefined for a bare name, whose body is a call with no arguments. */
  readonly parameters: readonly CallTerm[] | undefined;
  readonly body: Term;
  /** How many values the body stands for. */
  readonly size: number;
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
export interface FaultTerm extends Spot {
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
  | BranchTerm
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
