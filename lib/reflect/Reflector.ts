import type { KeyPath } from "../../grammar/ast.js";
import { printPath } from "../../grammar/printPath.js";
import { Catalog } from "../catalog/Catalog.js";
import { instanceScore } from "../catalog/subtype.js";
import { raise } from "../diagnostics/CtorError.js";
import { type Limits, resolveLimits } from "../diagnostics/limits.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip, listWords } from "../diagnostics/wording.js";
import { type AsOption, type LimitOptions, typeAs } from "../evaluate/Evaluator.js";
import { ROOT } from "../explain/place.js";
import { type Context, makeContext } from "../terms/context.js";
import { parsePathSource } from "../text/parse.js";
import { isObject, isPlainObject } from "../types/guards.js";
import { assertType, type Field } from "../types/param.js";
import type { TypeProvider } from "../types/provider.js";
import { shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Shape, Type } from "../types/type.js";
import { termToValue } from "../values/termToValue.js";
import type { Value } from "../values/value.js";
import type { Json } from "../values/valueJson.js";
import { clone } from "./clone.js";
import { Comparison, type Difference } from "./compare.js";
import { defaultOf } from "./defaultOf.js";
import { Describer } from "./describe.js";
import type { Description } from "./description.js";
import { display } from "./display.js";
import { hashOf } from "./hash.js";
import { patch } from "./patch.js";
import { followPath, rootCursor } from "./paths.js";
import { printTerm } from "./printTerm.js";
import { ReflectedType } from "./ReflectedType.js";
import { SchemaBuilder } from "./schema/SchemaBuilder.js";
import { writeFaithfully } from "./trial.js";
import { typeAt } from "./typeAt.js";
import { partsOfValue, viewOf } from "./view.js";
import type { WriteOptions } from "./Writer.js";
import { commit, prepareWrite } from "./writes.js";

/** A type by its name, its descriptor, or as found before. */
export type TypeLike<T = unknown> = string | Type<T> | ReflectedType;

/** Says whether to show secrets. */
export interface RevealOption {
  /** `false` by default. */
  readonly reveal?: boolean;
}

/** One field, item or entry of a value. */
export interface FieldValue {
  /** The field's name, the map's key or the item's index. */
  readonly name: string | number;
  /** The path from the value to this part. */
  readonly path: string;
  readonly value: unknown;
  readonly type: ReflectedType;
  /** The declaration, with its options and attributes, if this is a field. */
  readonly field?: Field;
}

/**
 * Inspects, calls, changes and prints objects by name. An object of a declared class says its own type; for any
 * other root, such as a struct or an enum's value, pass `as`. Faults are thrown as a `CtorError`.
 */
export class Reflector {
  readonly #limits: Limits;
  #catalog: Catalog;
  readonly #reflected = new WeakMap<object, ReflectedType>();

  constructor(provider: TypeProvider, options?: LimitOptions) {
    this.#catalog = Catalog.of(provider);
    this.#limits = resolveLimits(options?.limits);
  }

  /** A type by a name that text could use, by a name such as `Box<int>`, or by its descriptor. */
  type(type: TypeLike): ReflectedType {
    if (type instanceof ReflectedType) return type;
    const { catalog } = this.#context();
    if (typeof type !== "string") {
      // One that another installed copy has found.
      if (isObject(type) && "descriptor" in type) return this.type((type as unknown as ReflectedType).descriptor);
      assertType(type, "reflection");
      const shape = shapeOf(type);
      const info = shape.kind === "instance" ? catalog.classOf(shape) : undefined;
      const key = info?.definition ?? shape;
      if (!this.#reflected.has(key))
        this.#reflected.set(key, new ReflectedType(catalog, this.#limits, info?.type ?? shape));
      return this.#reflected.get(key) as ReflectedType;
    }
    const name = type.replaceAll("::", ".");
    const found = catalog.lookup(name);
    if (found?.kind === "class" || found?.kind === "type") return this.type(found.type);
    const spelt = (text: string): string => text.replaceAll(" ", "");
    const generic = name.includes("<")
      ? this.types().filter((other) => spelt(other.name) === spelt(name) || spelt(other.shortName) === spelt(name))
      : [];
    const rivals = found?.kind === "ambiguous" ? found.names : generic.map((other) => other.name);
    if (rivals.length > 1)
      raise("ambiguous-name", `${name} could be ${listWords(rivals)}; write more of the name`, undefined, {
        suggestions: rivals,
      });
    const builtIn: unknown = found || !Object.hasOwn(t, name) ? undefined : t[name as keyof typeof t];
    if (typeof builtIn === "object") return this.type(builtIn as Type);
    if (generic.length) return generic[0];
    const suggestions = suggest(
      name,
      this.types().map((other) => other.name),
    );
    return raise("unknown-name", `${clip(name)} is ${found ? `a ${found.kind}, ` : ""}not a known type`, undefined, {
      suggestions,
    });
  }

  /** The nearest declared class of an object; undefined if it has none. */
  typeOf(object: unknown): ReflectedType | undefined {
    const view = viewOf(this.#context(), object, t.any);
    return view.kind === "fields" ? this.type(view.type) : undefined;
  }

  /** Every named type, or the classes that implement a trait or extend a class. */
  types(options: { readonly implementing?: TypeLike } = {}): ReflectedType[] {
    const { catalog } = this.#context();
    const base = options.implementing === undefined ? undefined : this.type(options.implementing).descriptor;
    return catalog
      .entities()
      .flatMap((entity): Shape[] =>
        entity.kind === "class"
          ? [entity, ...entity.instantiations].map(({ type }) => type)
          : entity.kind === "type"
            ? [shapeOf(entity.type)]
            : [],
      )
      .filter((type) => !base || (type !== base && type.kind === "instance" && instanceScore(catalog, type, base) > 0))
      .map((type) => this.type(type));
  }

  /** The declared type at a path. Name the variant or class to go on through an enum or a trait: `shape::Circle.radius`. */
  typeAt(type: TypeLike, path: string | KeyPath): ReflectedType {
    return this.type(typeAt(this.#context().catalog, this.type(type).descriptor, this.#path(path)));
  }

  /** The value at a path, through declared fields only. */
  get(object: unknown, path: string | KeyPath, options?: AsOption): unknown {
    return followPath(this.#context(), object, typeAs(options), this.#path(path)).value;
  }

  /** Checks and converts `value` as an argument would be, and stores it at a path. */
  set(object: unknown, path: string | KeyPath, value: unknown, options?: AsOption): void {
    const cx = this.#context();
    commit([prepareWrite(cx, followPath(cx, object, typeAs(options), this.#path(path), true), value)]);
  }

  /** The fields of an object, or the items or entries of a container. */
  fields(object: unknown, options?: AsOption): FieldValue[] {
    return partsOfValue(object, viewOf(this.#context(), object, typeAs(options)), ROOT).map(
      ({ step, value, type, field }) => ({
        name: step as string | number,
        path: printPath([step]),
        value,
        type: this.type(type),
        ...(field && { field }),
      }),
    );
  }

  /** Merges plain objects into fields, and replaces everything else whole. It changes all or nothing. */
  patch(object: unknown, partial: object, options?: AsOption): void {
    patch(this.#context(), rootCursor(object, typeAs(options)), partial);
  }

  /** A Value that `fromValue` builds into an equal object. Shared objects are written out each time. */
  toValue(object: unknown, options: WriteOptions & AsOption = {}): Value {
    const cx = this.#context();
    return termToValue(cx, writeFaithfully(cx, object, typeAs(options), options, true), () => {}, true);
  }

  /** Text that `create` builds into an equal object, with a `let` for each shared one. `format` lays it out. */
  print(object: unknown, options: WriteOptions & AsOption = {}): string {
    const cx = this.#context();
    return printTerm(cx, writeFaithfully(cx, object, typeAs(options), options, false));
  }

  /** One line for people, which need not read back. It takes any value, and uses a type's own `display`. */
  display(object: unknown, options?: AsOption & RevealOption): string {
    return display(this.#context(), object, typeAs(options), options?.reveal);
  }

  /** A deep copy, with the same sharing and cycles. */
  clone<T>(object: T, options?: AsOption): T {
    return clone(this.#context(), object, typeAs(options)) as T;
  }

  /** Whether two values are of one type and have equal fields. Numbers compare as `Object.is` does. */
  equals(a: unknown, b: unknown, options?: AsOption): boolean {
    return new Comparison(this.#context()).equals(a, b, typeAs(options));
  }

  /** An unsigned 32-bit number that equal values share. */
  hash(object: unknown, options?: AsOption): number {
    return hashOf(this.#context(), object, typeAs(options));
  }

  /** Where two values differ; empty exactly if they are equal. A part that holds a secret is given as its `display`. */
  diff(before: unknown, after: unknown, options?: AsOption & RevealOption): Difference[] {
    return new Comparison(this.#context(), false, !options?.reveal).diff(before, after, typeAs(options));
  }

  /** A fresh, simplest value of a type: declared defaults, and otherwise zero, empty or the first variant. */
  defaultOf<T = unknown>(type: TypeLike<T>): T {
    return defaultOf(this.#context(), this.type(type).descriptor) as T;
  }

  /** Everything that the provider declares, as plain data. */
  describe(): Description {
    return new Describer(this.#context()).all(this.types());
  }

  /** The JSON Schema (draft 2020-12) of a type's Values, as `encodeValue` writes them. */
  jsonSchema(type: TypeLike): { [keyword: string]: Json } {
    return new SchemaBuilder(this.#context()).build(this.type(type).descriptor);
  }

  #context(): Context {
    this.#catalog = this.#catalog.current();
    return makeContext(this.#catalog, this.#limits);
  }

  #path(path: string | KeyPath): KeyPath {
    if (!Array.isArray(path)) return parsePathSource({ text: path as string, file: undefined }, this.#limits);
    const isStep = (step: unknown): boolean =>
      typeof step === "string" || typeof step === "number" || (isPlainObject(step) && typeof step.variant === "string");
    const odd = path.findIndex((step) => !isStep(step));
    return odd < 0
      ? path
      : raise("bad-path", `step ${odd + 1} of the path must be a name, an index or { variant: name }`);
  }
}
