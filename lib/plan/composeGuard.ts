// Which types have a guard, and how it is put together. Builds and `ctorlang build` both go by this.
// Guards cover scalars, unions of them, and lists, records and structs of what they cover, which may be optional.
import type { Catalog } from "../catalog/Catalog.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import { type Field, isOptional } from "../types/param.js";
import { isNullish, membersOf, shapeOf } from "../types/shapes.js";
import type { Shape, StructType, Type } from "../types/type.js";
import { keysTaken } from "./otherKeys.js";
import type * as portable from "./portable/index.js";
import { spellerOf } from "./spelling.js";

/** Where a value comes from. A variable's string may spell more, and the result of a calculation is no live value. */
export type Provenance = "variable" | "program" | "calculation";

export type PortableName = keyof typeof portable;

/** Makes guards of some kind `G`: functions, or their code. */
export interface Maker<G> {
  /** The portable function of this name. */
  named(name: PortableName): G;
  /** What that function gives for some values, guards and lists of those. */
  made(name: PortableName, ...args: unknown[]): G;
  /** A value of the program's, as an argument. */
  value(value: unknown): unknown;
  /** Takes the objects whose class fits a type; undefined if there are none. */
  ofObjects(type: Shape): G | undefined;
  /** Takes a value as the member that scores best. */
  ofBest(members: readonly Shape[], isLive: boolean): G;
  /** A function that needs the checker or the declarations. */
  own(code: (...args: never[]) => unknown): G;
}

/** A guard's state while a build lends it, with what makes the default of a field that a live object lacks. */
export interface StateWithDefaults extends portable.GuardState {
  defaultOf?(original: object, field: Field): unknown;
}

/** A recursive type has no guard. */
const DEEPEST = 8;

/** Members are tried in the order of their scores. Those that take a value as it is come first, and `any` last. */
const TURNS: Partial<Record<Shape["kind"], number>> = {
  void: 1,
  ...{ enum: 2, date: 2, url: 2, regexp: 2 },
  ...{ int: 3, float: 3, bigint: 3, bool: 3, array: 3, record: 3, struct: 3 },
  any: 4,
};

/** Whether the best member depends on the value, so that no one order will do. */
function needsScores(members: readonly Shape[], isLive: boolean): boolean {
  const has = (...kinds: Shape["kind"][]): boolean => members.some(({ kind }) => kinds.includes(kind));
  const isOnlyLive = (type: Shape): boolean => type.kind === "opaque" || (type.kind === "enum" && !type.byValue);
  return (
    (has("bigint") && has("int", "float", "enum")) ||
    (has("any") && has("float")) ||
    (!isLive && members.some(isOnlyLive))
  );
}

/** Whether a field takes its value without any code of the user's. */
function isPlainField({ schema, convert, computed, ignored, secret, formerly }: Field): boolean {
  return !formerly && !schema && !convert && !computed && !ignored && !secret;
}

function hasNoParts(type: Shape): boolean {
  if (type.kind === "enum") return type.tag === undefined;
  if (type.kind === "instance") return !type.typeArguments;
  return !("item" in type || "items" in type || "key" in type || "fields" in type);
}

class Composer<G> {
  readonly #known = new Map<Shape, G | undefined>();

  constructor(
    readonly catalog: Catalog,
    readonly maker: Maker<G>,
    readonly provenance: Provenance,
  ) {}

  guard(type: Shape, depth: number): G | undefined {
    if (depth > DEEPEST) return undefined;
    if (!this.#known.has(type)) this.#known.set(type, this.#spelt(this.#plain(type, depth), type));
    return this.#known.get(type);
  }

  #isConverted(type: Type): boolean {
    return membersOf(type).some((member) => conversionsTo(this.catalog, member).length > 0);
  }

  #inner(type: Type, depth: number): G | undefined {
    return this.#isConverted(type) ? undefined : this.guard(shapeOf(type), depth + 1);
  }

  #spelt(plain: G | undefined, type: Shape): G | undefined {
    const { maker } = this;
    const names = plain && this.provenance === "variable" ? membersOf(type).flatMap((one) => spellerOf(one) ?? []) : [];
    return [...new Set(names)].reduce((guard, name) => maker.made("speltGuard", guard, maker.named(name)), plain);
  }

  #plain(type: Shape, depth: number): G | undefined {
    const { maker } = this;
    const members = membersOf(type);
    const isLive = this.provenance !== "calculation";
    if (type.kind === "union" && this.#isConverted(type)) return undefined;
    if (!members.every(hasNoParts) && members.filter((member) => !isNullish(member)).length > 1) return undefined;
    if (needsScores(members, isLive)) return maker.ofBest(members, isLive);
    const guards: G[] = [];
    for (const member of members.toSorted((a, b) => (TURNS[a.kind] ?? 0) - (TURNS[b.kind] ?? 0))) {
      const own = hasNoParts(member) ? this.#scalar(member) : this.#container(member, depth);
      if (!own && !hasNoParts(member)) return undefined;
      const ofObjects = !own || member.kind === "struct" ? maker.ofObjects(member) : undefined;
      for (const guard of [own, ofObjects]) if (guard) guards.push(guard);
    }
    return guards.length === 1 ? guards[0] : maker.made("eitherGuard", ...guards);
  }

  #scalar(type: Shape): G | undefined {
    const { maker } = this;
    switch (type.kind) {
      case "any":
        return maker.named("plainValue");
      case "int":
      case "float":
      case "bigint":
        return maker.made(`${type.kind}Guard`, type.min, type.max);
      case "string":
        return maker.made("stringGuard", type.pattern);
      case "bool":
      case "void":
      case "date":
        return maker.named(`${type.kind}Guard`);
      case "url":
      case "regexp":
        return maker.made("parsedGuard", type.kind === "url" ? URL : RegExp);
      case "literal":
        return maker.made("literalGuard", type.value);
      case "enum":
        return maker.made(
          "enumGuard",
          [...type.variants.values()].map(({ name, value }) => [name, maker.value(value)]),
        );
      default:
        return undefined;
    }
  }

  #container(type: Shape, depth: number): G | undefined {
    if (type.kind === "struct") return this.#struct(type, depth);
    if (type.kind !== "array" && type.kind !== "record") return undefined;
    const part = this.#inner("item" in type ? type.item : type.value, depth);
    return part && this.maker.made(type.kind === "array" ? "listGuard" : "recordGuard", part);
  }

  #struct(type: StructType, depth: number): G | undefined {
    const { maker } = this;
    if (type.others || type.tag || !type.fields.every(isPlainField)) return undefined;
    const fields: unknown[][] = [];
    for (const field of type.fields) {
      const guard = this.#inner(field.type, depth);
      if (!guard) return undefined;
      const need = field.optional ? "optional" : isOptional(field) ? "void" : "required";
      fields.push([field.name, guard, need, ...(field.default ? [this.#default(field)] : [])]);
    }
    const isNamed = !!(type.shownAs ?? type.name);
    const others =
      (type.isInterface || type.patterns) && maker.own((keys: string[]) => keysTaken(type, keys, () => "live"));
    return maker.made("structGuard", fields, isNamed || undefined, others || undefined);
  }

  #default(field: Field): unknown {
    const value = field.default?.();
    if (Object(value) !== value) return value;
    return this.maker.own((original: object, state?: StateWithDefaults) =>
      state?.defaultOf ? state.defaultOf(original, field) : field.default?.(),
    );
  }
}

/** The guard of a type, if it has one. It does not try the provider's conversions to that very type. */
export function composeGuard<G>(catalog: Catalog, type: Type, provenance: Provenance, maker: Maker<G>): G | undefined {
  return new Composer(catalog, maker, provenance).guard(shapeOf(type), 0);
}
