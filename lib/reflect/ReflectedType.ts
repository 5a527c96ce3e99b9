import { unicodePattern } from "../../grammar/unicodePattern.js";
import type { Catalog } from "../catalog/Catalog.js";
import type { ClassInfo, Members } from "../catalog/classInfo.js";
import { describeValue } from "../catalog/describe.js";
import { structOverloads } from "../catalog/overload.js";
import { raise } from "../diagnostics/CtorError.js";
import type { Limits } from "../diagnostics/limits.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip, withArticle } from "../diagnostics/wording.js";
import { CallSite, type NamedArguments } from "../dispatch/CallSite.js";
import type { Attribute } from "../types/attribute.js";
import { isInstance } from "../types/guards.js";
import type { Field } from "../types/param.js";
import type { Signature } from "../types/provider.js";
import type { Class, Shape, Type, Variant } from "../types/type.js";
import { type MethodHandle, methodHandle } from "./methodHandle.js";
import { fieldsOfType } from "./view.js";

const stringOrQualifier = unicodePattern(
  String.raw`"(?:[^"\\]|\\.)*"|(?<![\p{ID_Continue}$])[\p{ID_Start}_][\p{ID_Continue}$]*\.`,
  "g",
);

function signaturesOf(members: Members | undefined): Map<string, Signature[]> {
  return new Map([...(members ?? [])].map(([name, overloads]) => [name, overloads.map(({ signature }) => signature)]));
}

/** A type as a provider declares it, with what it inherits. It follows later changes to the provider. */
export class ReflectedType {
  /** The descriptor, for the parts of lists, tuples, maps and unions, and for `as`. */
  readonly descriptor: Shape & Type;
  readonly #limits: Limits;
  readonly #class: Class | undefined;
  readonly #prototype: object;
  #catalog: Catalog;
  #methods = new Map<string, CallSite>();
  #statics = new Map<string, CallSite>();
  #constructors: CallSite | undefined;
  /** The method called last, which a loop finds again without a look-up. */
  #recent: CallSite | undefined;
  #recentName = "";

  /** @internal */
  constructor(catalog: Catalog, limits: Limits, descriptor: Shape) {
    this.descriptor = descriptor;
    this.#catalog = catalog;
    this.#limits = limits;
    this.#class = descriptor.kind === "instance" ? descriptor.class : undefined;
    this.#prototype = (this.#class?.prototype ?? {}) as object;
  }

  /** `"class"`, or the descriptor's kind. */
  get kind(): Exclude<Shape["kind"], "instance"> | "class" {
    return this.descriptor.kind === "instance" ? "class" : this.descriptor.kind;
  }

  /** The qualified name, such as `geo.Box<geo.Point>`. */
  get name(): string {
    return this.#current().typeName(this.descriptor);
  }

  /** The name without qualifiers, such as `Box<Point>`. */
  get shortName(): string {
    return this.name.replace(stringOrQualifier(), (match) => (match[0] === '"' ? match : ""));
  }

  get doc(): string | undefined {
    return (this.#info()?.definition ?? this.descriptor).doc;
  }

  /** Its own attributes, after those of its base classes. Read one with its key: `range.of(type)`. */
  get attributes(): readonly Attribute[] {
    const inherited = (info: ClassInfo | undefined): Attribute[] =>
      info ? [...inherited(info.parent), ...(info.definition.attributes ?? [])] : [];
    return this.#class ? inherited(this.#info()) : (this.descriptor.attributes ?? []);
  }

  /** The fields of a class or a struct, without the ignored ones. */
  get fields(): ReadonlyMap<string, Field> {
    return new Map(fieldsOfType(this.#current(), this.descriptor).map((field) => [field.name, field]));
  }

  get variants(): ReadonlyMap<string, Variant> {
    return this.descriptor.kind === "enum" ? this.descriptor.variants : new Map();
  }

  get constructors(): readonly Signature[] {
    return (this.#info()?.constructors ?? []).map(({ signature }) => signature);
  }

  get methods(): ReadonlyMap<string, readonly Signature[]> {
    return signaturesOf((this.#info() ?? this.#catalog.current().typeInfo(this.descriptor))?.methods);
  }

  get statics(): ReadonlyMap<string, readonly Signature[]> {
    return signaturesOf(this.#info()?.statics);
  }

  get constants(): ReadonlyMap<string, Type> {
    return this.#info()?.definition.constants ?? new Map();
  }

  get traits(): readonly Type[] {
    return [...(this.#info()?.traits.keys() ?? [])];
  }

  /** Constructs a class or a struct, choosing the overload as text would. */
  create(args: readonly unknown[] = [], named?: NamedArguments): unknown {
    const catalog = this.#current();
    const { descriptor } = this;
    this.#constructors ??= new CallSite(
      catalog,
      this.#limits,
      this.name,
      descriptor.kind === "struct" ? structOverloads(descriptor) : (this.#info()?.constructors ?? []),
    );
    return dispatch(this.#constructors, undefined, args, named);
  }

  /** Calls a declared method of `object`. */
  call(object: object, name: string, args: readonly unknown[] = [], named?: NamedArguments): unknown {
    const recent = this.#recent;
    const site =
      recent !== undefined && this.#recentName === name && recent.catalog.version === recent.catalog.provider.version
        ? recent
        : this.#method(name);
    if (!isInstance(this.#prototype, object)) this.#refuse(site, object);
    return dispatch(site, object, args, named);
  }

  /** Calls a declared static function. */
  callStatic(name: string, args: readonly unknown[] = [], named?: NamedArguments): unknown {
    this.#current();
    return dispatch(
      this.#statics.get(name) ?? this.#site(this.#statics, this.#info()?.statics, name, "static function"),
      this.#class,
      args,
      named,
    );
  }

  /** Looks a method up once, for hot loops. */
  method(name: string): MethodHandle {
    return methodHandle(this.#method(name), this.#prototype, (object, args) => this.call(object, name, args));
  }

  #current(): Catalog {
    const catalog = this.#catalog;
    if (catalog.version === catalog.provider.version) return catalog;
    this.#methods = new Map();
    this.#statics = new Map();
    this.#constructors = undefined;
    this.#catalog = catalog.current();
    return this.#catalog;
  }

  #info(): ClassInfo | undefined {
    return this.descriptor.kind === "instance" ? this.#current().classOf(this.descriptor) : undefined;
  }

  #method(name: string): CallSite {
    this.#current();
    this.#recent = this.#methods.get(name) ?? this.#site(this.#methods, this.#info()?.methods, name, "method");
    this.#recentName = name;
    return this.#recent;
  }

  #refuse(site: CallSite, object: unknown): never {
    return raise(
      "type-mismatch",
      `${site.label} must be called on ${withArticle(this.name)}, but is called on ${describeValue(this.#catalog, object)}`,
    );
  }

  #site(sites: Map<string, CallSite>, members: Members | undefined, name: string, noun: string): CallSite {
    const overloads = members?.get(name);
    if (!overloads)
      raise("unknown-name", `${this.name} has no declared ${noun} ${clip(String(name))}`, undefined, {
        suggestions: suggest(String(name), members?.keys() ?? []),
      });
    const site = new CallSite(this.#catalog, this.#limits, overloads[0].label, overloads);
    sites.set(name, site);
    return site;
  }
}

function dispatch(
  site: CallSite,
  receiver: unknown,
  args: readonly unknown[],
  named: NamedArguments | undefined,
): unknown {
  if (!Array.isArray(args)) throw new TypeError(`the arguments of ${site.label} must be given as an array`);
  return named === undefined ? site.call(receiver, args) : site.callNamed(receiver, args, named);
}
