import { merged } from "../types/merged.js";
import { assertType, formerNames, type Param } from "../types/param.js";
import type {
  ClassDefinition,
  Conversion,
  Definition,
  Signature,
  SignatureOptions,
  TypeProvider,
} from "../types/provider.js";
import { hasTypeArguments, partsOf, sameType, shapeOf } from "../types/shapes.js";
import type { Annotations, Class, InstanceOf, Shape, Type, TypeOptions } from "../types/type.js";
import { typeName } from "../types/typeName.js";
import type { ArgumentsOf, Readable } from "./agreement.js";
import { ClassBuilder, type ClassDraft, makeDraft, typesIn } from "./ClassBuilder.js";
import { nearestClass } from "./nearestClass.js";
import type { Owner } from "./Owner.js";
import { SpareNames } from "./SpareNames.js";
import { TypeBuilder, type TypeDraft } from "./TypeBuilder.js";
import { vetSignature } from "./vetSignature.js";

/** Lets a declaration take a name that is taken, in place of all that was declared under it. */
export interface ReplaceOption {
  readonly replace?: boolean;
}

/** Options of `Registry.class`. */
export interface ClassOptions<T = unknown> extends TypeOptions<T>, ReplaceOption {
  /** Declares one instantiation of a generic class, such as `Box<int>`. */
  readonly typeArguments?: readonly Type[];
  /** Its declared base class, where the prototypes may not show that. */
  readonly extends?: Class;
  /** For a class that declarations have and the code lacks. Nothing constructs it, and its objects are of any class. */
  readonly standIn?: boolean;
  /** Its objects keep state in properties that are no fields, so `equals` and `print` go by those too. */
  readonly hasPrivateState?: boolean;
}

function dotted(name: string): string {
  if (typeof name !== "string" || !name) throw new TypeError("a declaration starts with its name, as a string");
  return name.includes("::") ? name.replaceAll("::", ".") : name;
}

const isSized = (type: Shape): boolean => "min" in type && /^[iuf]\d+$/.test(type.name ?? "");

/** A provider that you fill with declarations. The classes themselves are never touched. */
export class Registry implements TypeProvider {
  /** Grows with every declaration. */
  version = 0;
  readonly #definitions = new Map<string, Definition>();
  readonly #aliases = new Map<string, string>();
  /** The declared name for each former one, and for its endings. */
  readonly #renamed = new Map<string, string>();
  readonly #classes = new Map<unknown, ClassDraft>();
  readonly #leftOut = new Map<string, string>();
  readonly #spare = new SpareNames(
    (name) => this.#declared(name),
    () => [...this.#definitions.keys(), ...this.#aliases.keys()],
  );
  readonly #conversions: Conversion[] = [];
  readonly #mentioned = new Set<Type>();
  /** Types that cannot be looked into, or named, until the declarations around them are complete. */
  readonly #deferred: Type[] = [];
  readonly #postponed = new Map<unknown, () => void>();
  readonly #owner: Owner = {
    mention: (types) => this.#mention(types),
    postpone: (draft, declare) => {
      this.#complete(draft);
      this.#postponed.set(draft, declare);
      this.version++;
    },
  };

  /** Declares a class, or adds to it. A qualified name such as `geo.Point` can be shortened in text. */
  class<C extends Class>(name: string, of: C, options: ClassOptions<InstanceOf<C>> = {}): ClassBuilder<C> {
    name = dotted(name);
    if (!(of as Class | undefined)?.prototype) throw new TypeError(`${name} needs a class`);
    const { replace, typeArguments, attributes = [], ...rest } = options;
    const known = this.#complete(this.#classes.get(of.prototype));
    const base = !known || (replace && known.name === name && !typeArguments) ? makeDraft(name, of) : known;
    if (base.name === name) this.#define(base, replace);
    else this.alias(name, base.name, options);
    this.#classes.set(of.prototype, base);
    this.#rename(options, base.name);
    let target = base;
    if (typeArguments) {
      this.#mention(typeArguments);
      const { instantiations } = base;
      const index = instantiations.findIndex((other) => hasTypeArguments(other, typeArguments));
      target = index < 0 || replace ? makeDraft(base.name, of, typeArguments) : instantiations[index];
      instantiations[index < 0 ? instantiations.length : index] = target;
    }
    Object.assign(target, rest, { attributes: [...(target.attributes ?? []), ...attributes] });
    return new ClassBuilder(target, this.#owner, base.name !== name);
  }

  /** Declares a function. Repeat it for overloads. */
  function<const P extends readonly Param[], R>(
    name: string,
    params: P,
    returns: Type<R>,
    fn: (...args: ArgumentsOf<P>) => NoInfer<Readable<R>>,
    options: SignatureOptions & ReplaceOption = {},
  ): this {
    name = dotted(name);
    const signature = vetSignature(name, merged(options, { params, returns, fn: fn as Signature["fn"] }));
    const known = this.#definitions.get(name);
    const earlier = known?.kind === "function" && !options.replace ? known.signatures : [];
    this.#mention(typesIn(signature));
    this.#rename(options, name);
    return this.#define(
      { kind: "function", name, signatures: [...earlier, signature] },
      options.replace || known?.kind === "function",
    );
  }

  /** Declares a named value. Every use gets this very value. */
  constant<T>(
    name: string,
    type: Type<T>,
    value: NoInfer<Readable<T>>,
    options: Annotations & ReplaceOption = {},
  ): this {
    assertType(type, name);
    this.#mention([type]);
    return this.#define(merged(options, { kind: "constant", name: dotted(name), type, value }), options.replace);
  }

  /** Lets a `from` stand where a `to` is expected. Conversions never chain. */
  conversion<From, To>(
    from: Type<From>,
    to: Type<To>,
    fn: (value: From) => NoInfer<To>,
    options: { readonly score?: number } = {},
  ): this {
    for (const type of [from, to]) assertType(type, "a conversion");
    const { score = 100 } = options;
    if (typeof fn !== "function" || !(score > 0 && score < 200))
      throw new TypeError("a conversion needs a function, and a score above 0 and below 200");
    this.#mention([from, to]);
    this.#conversions.push({ from, to, fn, score });
    return this;
  }

  /** Declares a named type. Those that signatures and fields mention come along without this. */
  add(type: Type): this {
    assertType(type, "add");
    if (type.kind !== "lazy" && !type.name) throw new TypeError("only a type with a name can be added; see t.named");
    this.#mention([type]);
    return this;
  }

  /** Gives a declared name a second spelling. */
  alias(alias: string, name: string, options: ReplaceOption = {}): this {
    alias = dotted(alias);
    name = dotted(name);
    const target = this.#definitions.get(this.#aliases.get(name) ?? name)?.name;
    if (!target) throw new TypeError(`${alias} cannot be an alias of ${name}, which is not declared`);
    if (alias === target || this.#aliases.get(alias) === target) return this;
    this.#claim(alias, options.replace);
    this.#aliases.set(alias, target);
    return this;
  }

  /** Declares a named type as `add` does, and says more of it. */
  type(type: Type): TypeBuilder {
    this.add(type);
    const definition = this.#complete(this.#definitions.get(dotted(shapeOf(type).name ?? "?")));
    if (definition?.kind !== "type") throw new TypeError("only a trait or a named struct can be given to type");
    return new TypeBuilder(definition as TypeDraft, this.#owner);
  }

  /** Lets text put `name.` before any name, as code does after `import * as name`. */
  namespace(name: string): this {
    this.#spare.namespaces.add(dotted(name));
    this.version++;
    return this;
  }

  /** Says why something in the code is not declared, for the error of a text that uses it. A member is `Owner.member`. */
  leftOut(name: string, reason: string): this {
    this.#leftOut.set(name, reason);
    return this;
  }

  whyLeftOut(name: string): string | undefined {
    return this.#leftOut.get(name);
  }

  /** @internal Adds definitions that give way to whatever is declared, before or after. */
  offer(definitions: readonly Definition[], overEndings = false): void {
    this.#spare.yieldsToEndings = !overEndings;
    for (const definition of definitions)
      this.#spare.offered.set(definition.name, merged(definition, { needsFullName: true }) as Definition);
    this.version++;
  }

  find(name: string): Definition | undefined {
    this.#settle();
    return (
      this.#declared(name) ?? this.#spare.lookUp(name, this.version) ?? this.#declared(this.#renamed.get(name) ?? "")
    );
  }

  findByInstance(object: object): ClassDefinition | undefined {
    return this.#complete(nearestClass(this.#classes, object));
  }

  names(): Iterable<string> {
    this.#settle();
    return [...this.#spare.names(), ...this.#spare.free(this.version).keys()];
  }

  conversions(): Iterable<Conversion> {
    return this.#conversions;
  }

  #declared(name: string): Definition | undefined {
    return this.#complete(this.#definitions.get(this.#aliases.get(name) ?? name));
  }

  /** Declares what was put off for a definition. Nobody has seen it without that, so the version stays. */
  #complete<D>(definition: D): D {
    const { version } = this;
    const declare = this.#postponed.get(definition);
    this.#postponed.delete(definition);
    declare?.();
    this.version = version;
    for (const one of (definition as ClassDefinition | undefined)?.instantiations ?? []) this.#complete(one);
    return definition;
  }

  #rename({ formerly }: Annotations, name: string): void {
    for (const words of formerNames(formerly, name)?.map((old) => dotted(old).split(".")) ?? [])
      for (const at of words.keys()) this.#renamed.set(words.slice(at).join("."), name);
  }

  #claim(name: string, replace: boolean | undefined): void {
    const known = this.#definitions.get(name);
    if ((known || this.#aliases.has(name)) && !replace)
      throw new TypeError(`the name ${name} is taken; choose another, or pass { replace: true }`);
    if (known?.kind === "class") this.#classes.delete(known.class.prototype);
    this.#definitions.delete(name);
    this.#aliases.delete(name);
    this.version++;
  }

  #define(definition: Definition, replace: boolean | undefined): this {
    if (this.#definitions.get(definition.name) === definition) this.version++;
    else this.#claim(definition.name, replace);
    this.#definitions.set(definition.name, definition);
    return this;
  }

  #mention(types: readonly Type[]): void {
    this.version++;
    for (let index = 0; index < types.length; index++) {
      const type = types[index];
      if (this.#mentioned.has(type)) continue;
      if (type.kind === "lazy" || (type.name && type.typeArguments)) this.#deferred.push(type);
      else this.#bringAlong(type);
      this.#mentioned.add(type);
    }
  }

  #bringAlong(type: Shape): void {
    if (type.name && !isSized(type)) {
      const name = dotted(
        type.typeArguments ? typeName(type, (of) => this.#classes.get(of.prototype)?.name) : type.name,
      );
      const known = this.#definitions.get(name);
      if (!known && !this.#aliases.has(name)) this.#definitions.set(name, { kind: "type", name, type });
      else if (known?.kind !== "type" || !sameType(known.type, type))
        throw new TypeError(`two different things are called ${name}; define the type once and reuse it`);
    }
    this.#mention(partsOf(type));
  }

  /** Looking something up declares nothing new, so the version stays. */
  #settle(): void {
    const { version } = this;
    for (let type = this.#deferred.pop(); type; type = this.#deferred.pop()) {
      if (type.kind === "lazy") this.#mention([shapeOf(type)]);
      else this.#bringAlong(type);
    }
    this.version = version;
  }
}
