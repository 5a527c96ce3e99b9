// What the short cuts need to know of a type and of a callee. Each is worked out once for a catalog, and all have one shape,
// which the engine reads several times sooner than the many shapes of types.
import type { Node } from "../../grammar/ast.js";
import type { Catalog } from "../catalog/Catalog.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import { deprecationOf } from "../catalog/deprecationOf.js";
import { type Overload, structOverloads } from "../catalog/overload.js";
import { conversionScore } from "../catalog/scores.js";
import { instanceScore } from "../catalog/subtype.js";
import { type Plan, valuePlan } from "../plan/plan.js";
import type { Field, Param } from "../types/param.js";
import { isNullish, itemTypeAt, membersOf, shapeOf } from "../types/shapes.js";
import type { EnumType, ListType, NumberType, Shape, TupleType, Type } from "../types/type.js";

export type Literal = Extract<Node, { kind: "int" | "float" | "string" | "boolean" }>;

/** The `T` of `T | undefined` or `T | null`; otherwise the type. */
function soleMember(catalog: Catalog, type: Shape): Shape {
  if (type.kind !== "union") return type;
  const members = membersOf(type).filter((member) => !isNullish(member) || conversionsTo(catalog, member).length > 0);
  return members.length === 1 ? members[0] : type;
}

/** A type where it is expected: of a slot, or of the items of a container. */
export class Expected {
  readonly shape: Shape;
  /** The kind of `shape`, unless a conversion or a validator has a say in the value. */
  readonly plainKind: Shape["kind"] | undefined;
  /** The variants of a plain enum. Beside `undefined` or null, a word may mean one of those. */
  readonly #variants: EnumType["variants"] | undefined;
  #plans: Map<string, Plan> | undefined;
  readonly #takesStrings: boolean;
  readonly #min: number | bigint;
  readonly #max: number | bigint;
  readonly #parts = new Map<Type, Expected>();
  readonly #callees = new Map<Callee, boolean>();
  #maker: Callee | undefined;

  constructor(
    readonly catalog: Catalog,
    readonly type: Type,
    readonly slot?: Param,
  ) {
    const declared = shapeOf(type);
    const shape = soleMember(catalog, declared);
    const isPlain = !slot?.convert && !slot?.schema && conversionsTo(catalog, shape).length === 0;
    this.shape = shape;
    this.plainKind = isPlain ? shape.kind : undefined;
    this.#variants = isPlain && declared.kind === "enum" ? declared.variants : undefined;
    this.#takesStrings = isPlain && shape.kind === "string" && !shape.pattern;
    this.#min = (shape as NumberType).min ?? -Infinity;
    this.#max = (shape as NumberType).max ?? Infinity;
  }

  /** Whether a node is a literal that this takes just as it is. */
  takes(node: Node): node is Literal {
    const { kind } = node;
    if (kind === "string") return this.#takesStrings;
    if (kind === "boolean") return this.plainKind === "bool";
    if (kind !== "int" && kind !== "float") return false;
    const { value } = node;
    const isNumber = this.plainKind === "float" || (this.plainKind === "int" && kind === "int");
    return isNumber && typeof value === "number" && this.#min <= value && value <= this.#max;
  }

  /** The plan of the variant that a word names, if that has no data. */
  variant(word: string): Plan | undefined {
    if (!this.#variants) return undefined;
    this.#plans ??= new Map(
      [...this.#variants].flatMap(([name, { struct, value }]) => (struct ? [] : [[name, valuePlan(value)]])),
    );
    return this.#plans.get(word);
  }

  /** The commonest fit of a call: its class is the class or has the trait expected, and no conversion can do better. */
  takesResultOf(callee: Callee): boolean {
    const known = this.#callees.get(callee);
    if (known !== undefined) return known;
    const { catalog, type, slot } = this;
    const { returns } = callee.overloads[0];
    const mayFit = returns.kind === "instance" && (type.kind === "trait" || type.kind === "instance");
    const score = mayFit && !slot?.convert && !slot?.schema ? instanceScore(catalog, returns, type) : 0;
    const takes = score > 0 && conversionsTo(catalog, shapeOf(type)).every((one) => conversionScore(one) <= score);
    this.#callees.set(callee, takes);
    return takes;
  }

  /** What is expected of a part of this container, which has that type. */
  part(type: Type): Expected {
    let part = this.#parts.get(type);
    if (!part) {
      part = new Expected(this.catalog, type);
      this.#parts.set(type, part);
    }
    return part;
  }

  /** What is expected of an item of this array or tuple. */
  item(index: number, length: number): Expected {
    return this.part(itemTypeAt(this.shape as ListType | TupleType, index, length) as Type);
  }

  /** What makes this struct or class of the parts in brackets. */
  get maker(): Callee {
    this.#maker ??= new Callee(this.catalog, "", this.#constructors());
    return this.#maker;
  }

  #constructors(): readonly Overload[] {
    const { shape } = this;
    if (shape.kind === "struct") return shape.others ? [] : structOverloads(shape);
    return (shape.kind === "instance" && this.catalog.classOf(shape)?.constructors) || [];
  }
}

/** A class, a function or a struct. */
export class Callee {
  /** Its only overload, if that has a fixed list of parameters and is not awaited. */
  readonly plain: Overload | undefined;
  /** The name that text may give each parameter of that. */
  readonly names: readonly (string | undefined)[];
  readonly #slots: (Expected | undefined)[];

  constructor(
    readonly catalog: Catalog,
    readonly label: string,
    readonly overloads: readonly Overload[],
    readonly isDeprecated = false,
  ) {
    const [first] = overloads;
    this.plain = overloads.length === 1 && !first.async && !first.rest ? first : undefined;
    this.names = this.plain?.params.map((slot: Field) => (slot.ignored ? undefined : slot.name)) ?? [];
    this.#slots = this.names.map(() => undefined);
  }

  slot(index: number): Expected {
    const slot = (this.plain as Overload).params[index];
    this.#slots[index] ??= new Expected(this.catalog, slot.type, slot);
    return this.#slots[index];
  }
}

/** The classes and functions of a catalog, by the names that texts have called them. */
export class Callees {
  static readonly #ofCatalogs = new WeakMap<Catalog, Callees>();
  readonly #known = new Map<string, Callee>();

  private constructor(readonly catalog: Catalog) {
    Callees.#ofCatalogs.set(catalog, this);
  }

  static of(catalog: Catalog): Callees {
    return Callees.#ofCatalogs.get(catalog) ?? new Callees(catalog);
  }

  named(name: string): Callee | undefined {
    return this.#known.get(name) ?? this.#lookUp(name);
  }

  #lookUp(name: string): Callee | undefined {
    const found = this.catalog.lookup(name);
    if (found?.kind !== "class" && found?.kind !== "function") return undefined;
    const overloads = found.kind === "class" ? found.constructors : found.overloads;
    const callee = new Callee(this.catalog, found.name, overloads, !!deprecationOf(found, name));
    this.#known.set(name, callee);
    return callee;
  }
}
