import { StaleCall } from "../diagnostics/StaleCall.js";
import { type Field, isCalled, isOptional, type Param } from "../types/param.js";
import type { Signature } from "../types/provider.js";
import { membersOf, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { StructType, Type } from "../types/type.js";
import { textOf } from "./functionText.js";
import { misplacedName } from "./misplacedName.js";

/** Where the provider declares some code. `part` is the property of the definition, or of the slot, that holds it. */
export type Declaration =
  | {
      readonly part: "constructors" | "signatures" | "methods" | "statics" | "constants";
      readonly name: string;
      readonly member?: string;
      /** The index of the signature, and for a generic class that of the instantiation. */
      readonly index: number;
      readonly instantiation?: number;
    }
  | { readonly part: "conversions"; readonly index: number }
  | { readonly part: "schema" | "convert"; readonly slot: Param }
  /** `path` leads into the default: each number counts items, or keys and values in turn. */
  | { readonly part: "default"; readonly slot: Param; readonly path: readonly number[] };

/**
 * Code that a plan runs. A `method` is called on the first item, and `read` gets a static property of it. A `struct`
 * and an `argument` only bind and fit as calls do, and have no code.
 */
export interface Action {
  readonly mode: "new" | "call" | "method" | "read" | "struct" | "argument";
  /** What a diagnostic calls it. */
  readonly label: string;
  /** The class, the function, the struct, or the name of the member. */
  readonly target: unknown;
  /** Whether it is declared to return a promise. */
  readonly async: boolean;
  /** Whether its result counts as made by the build, and so is disposed of if the build fails. */
  readonly builds: boolean;
  /** Whether its result is someone else's. Neither that nor anything that it holds is disposed of. */
  readonly borrowed?: boolean | undefined;
  readonly declaration: Declaration | undefined;
  /** For a constructor: the fields that are set after it, whose values stand among its arguments from `first` on. */
  readonly fields?: { readonly first: number; readonly slots: readonly Field[] } | undefined;
}

/** A signature made ready to rank and to run. */
export interface Overload extends Action {
  /** The parameters that are not the rest parameter. */
  readonly params: readonly Param[];
  readonly rest: Param | undefined;
  /** The index of each parameter that text may name. */
  readonly indexes: ReadonlyMap<unknown, number>;
  /** What it gives once any promise is awaited. */
  readonly returns: Type;
  /** Whether its result is declared as `t.self`. */
  readonly givesSelf: boolean;
  readonly preference: number;
  readonly signature: Signature;
  readonly hasSecret: boolean;
  /** Whether it only refuses, because the code has its parameters in another order. */
  readonly isStale?: boolean;
  /** Whether a call of it may be worth the warning `deprecated`. */
  readonly hasDeprecated: boolean;
}

/** `overload`, or one that refuses to run if `code` has its parameters in another order. */
export function unlessStale(overload: Overload, code: () => unknown): Overload {
  const { signature, label } = overload;
  if (!signature.checksOrder) return overload;
  const [declared, actual] = [signature.params.map(({ name }) => name), textOf(code())?.names ?? []];
  const name = misplacedName(declared, actual);
  if (name === undefined) return overload;
  const refuse = (): never => {
    throw new StaleCall(
      `the registry is older than ${label}: it has ${name} as parameter ${declared.indexOf(name) + 1}, and the code as parameter ${actual.indexOf(name) + 1}; run ctorlang derive`,
    );
  };
  return { ...overload, mode: "call", target: refuse, async: false, isStale: true };
}

export function makeOverload(
  signature: Signature,
  label: string,
  mode: Action["mode"],
  target: unknown,
  declaration: Declaration | undefined,
  returns: Type = signature.returns ?? t.any,
): Overload {
  const result = shapeOf(returns);
  const rest = signature.params.at(-1)?.rest ? signature.params.at(-1) : undefined;
  const params: readonly Field[] = rest ? signature.params.slice(0, -1) : signature.params;
  const indexesOf = (namesOf: (slot: Field) => readonly string[]): [string, number][] =>
    params.flatMap((slot, index) => (slot.ignored ? [] : namesOf(slot).map((name): [string, number] => [name, index])));
  return {
    mode,
    label,
    target,
    async: result.kind === "promise",
    builds: true,
    borrowed: signature.borrowed,
    declaration,
    fields: undefined,
    params,
    rest,
    indexes: new Map([...indexesOf(({ formerly = [] }) => formerly), ...indexesOf(({ name }) => [name])]),
    returns: result.kind === "promise" ? result.result : result,
    givesSelf: result.kind === "any" && result.isSelf === true,
    preference: signature.preference ?? 0,
    signature,
    hasSecret: signature.params.some(({ secret }) => secret),
    hasDeprecated:
      !!signature.deprecated || signature.params.some(({ deprecated, formerly }) => deprecated ?? formerly),
  };
}

const ofStructs = new WeakMap<StructType, Overload[]>();

/** A struct or a variant as the one overload that builds it, so that fields bind as arguments do. */
export function structOverloads(struct: StructType, returns: Type = struct): readonly Overload[] {
  const known = ofStructs.get(struct);
  if (known?.[0].returns === returns) return known;
  const label = struct.tag?.[1] ?? struct.shownAs ?? struct.name ?? "";
  const overloads = [makeOverload({ params: struct.fields }, label, "struct", struct, undefined, returns)];
  ofStructs.set(struct, overloads);
  return overloads;
}

/** Code that takes no arguments and gives what the build does not own, such as the getter of a static constant. */
export function getterOverloads(
  label: string,
  mode: "read" | "call",
  target: unknown,
  declaration: Declaration | undefined,
  type: Type,
): readonly Overload[] {
  return [{ ...makeOverload({ params: [] }, label, mode, target, declaration), returns: type, builds: false }];
}

function structsOf({ type }: Param): StructType[] {
  return membersOf(type).filter((member) => member.kind === "struct");
}

interface Options {
  readonly early: number;
  readonly last: number;
}

/**
 * The parameters that take loose names, which match no parameter, as a JavaScript options object does: a last one of
 * struct type, and the first that is required before it. Each is an index, or -1.
 */
function findOptions({ params: all, rest, mode, fields }: Overload): Options {
  if (mode === "struct") return { early: -1, last: -1 };
  const params = fields ? all.slice(0, fields.first) : all;
  const last = !rest && params.length && structsOf(params[params.length - 1]).length ? params.length - 1 : -1;
  return {
    early: params.findIndex((slot, index) => index !== last && !isOptional(slot) && structsOf(slot).length),
    last,
  };
}

const knownOptions = new WeakMap<Overload, Options>();

function optionsOf(overload: Overload): Options {
  if (!knownOptions.has(overload)) knownOptions.set(overload, findOptions(overload));
  return knownOptions.get(overload) as Options;
}

/** The fields that may be given as loose names. */
export function looseFieldsOf(overload: Overload): Field[] {
  const { early, last } = optionsOf(overload);
  return [early, last].flatMap((index) => (index < 0 ? [] : structsOf(overload.params[index])[0].fields));
}

/** The index of the parameter that a loose name goes to, or -1. `isGiven` says which have an argument of their own. */
export function looseIndexOf(
  overload: Overload,
  name: string | undefined,
  isGiven: (index: number) => boolean,
): number {
  const { early, last } = optionsOf(overload);
  if (early < 0) return last;
  const has = (index: number): boolean =>
    index >= 0 && structsOf(overload.params[index]).some(({ fields }) => fields.some((field) => isCalled(field, name)));
  if (has(last) && (isGiven(early) || !has(early))) return last;
  return has(early) || !isGiven(early) ? early : last;
}
