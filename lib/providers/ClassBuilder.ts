import { isReserved } from "../types/guards.js";
import { append } from "../types/longLists.js";
import { merged } from "../types/merged.js";
import { assertType, type Field, type FieldOptions, type Given, makeSlot, type Param } from "../types/param.js";
import type { ClassDefinition, Signature, SignatureOptions } from "../types/provider.js";
import type { Class, InstanceOf, Type } from "../types/type.js";
import type { ArgumentsOf, ConstructorAgrees, MemberAgrees, PropertyAgrees, TraitAgrees } from "./agreement.js";
import type { Owner } from "./Owner.js";
import { vetSignature } from "./vetSignature.js";

/** Of two names for one class, the overloads of the first win a tie. This is less than any preference that is written. */
const OF_SECOND_NAME = 1e-6;

/** A class definition while it can still grow. */
export interface ClassDraft extends ClassDefinition {
  readonly constructors: Signature[];
  readonly methods: Map<string, Signature[]>;
  readonly statics: Map<string, Signature[]>;
  readonly constants: Map<string, Type>;
  readonly fields: Map<string, Field>;
  readonly traits: Type[];
  readonly fits: Type[];
  readonly instantiations: ClassDraft[];
}

export function makeDraft(name: string, of: Class, typeArguments?: readonly Type[]): ClassDraft {
  return {
    kind: "class",
    name,
    class: of,
    typeArguments,
    constructors: [],
    traits: [],
    fits: [],
    instantiations: [],
    methods: new Map(),
    statics: new Map(),
    constants: new Map(),
    fields: new Map(),
  };
}

export function typesIn({ params, returns }: Signature): Type[] {
  const types: Type[] = [];
  for (const { type, convert } of params) append(types, convert ? [type, convert.from] : [type]);
  return returns ? [...types, returns] : types;
}

/** Declares the members of one class. Repeat `ctor`, `method` or `static` for overloads. */
export class ClassBuilder<C extends Class> {
  readonly #draft: ClassDraft;
  readonly #owner: Owner;
  readonly #isSecondName: boolean;

  /** @internal */
  constructor(draft: ClassDraft, owner: Owner, isSecondName: boolean) {
    this.#isSecondName = isSecondName;
    this.#draft = draft;
    this.#owner = owner;
  }

  /** A constructor, which text calls by the class's name. */
  ctor<const P extends readonly Param[]>(params: P & ConstructorAgrees<C, P>, options?: SignatureOptions): this {
    if (options?.borrowed) throw new TypeError(`new makes its ${this.#draft.name}, so only a factory can be borrowed`);
    return this.#overload(this.#draft.constructors, this.#draft.name, merged(options, { params }));
  }

  /** A constructor that calls `fn` in place of `new`, for a class whose config differs from its arguments. */
  factory<const P extends readonly Param[]>(
    params: P,
    fn: (...args: ArgumentsOf<P>) => InstanceOf<C> | Promise<InstanceOf<C>>,
    options?: SignatureOptions,
  ): this {
    return this.#overload(
      this.#draft.constructors,
      this.#draft.name,
      merged(options, { params, fn: fn as Signature["fn"] }),
    );
  }

  /** An instance method. Declaring one in a subclass hides the overloads that it would inherit. */
  method<K extends string, const P extends readonly Param[], R, Own extends string = K>(
    name: K,
    params: P & MemberAgrees<C, InstanceOf<C>, NoInfer<Own>, P, R>,
    returns: Type<R>,
    options?: SignatureOptions & { readonly property?: Own },
  ): this {
    return this.#member(this.#draft.methods, name, merged(options, { params, returns }));
  }

  /** A static function, written `Type.name(…)`. */
  static<K extends string, const P extends readonly Param[], R, Own extends string = K>(
    name: K,
    params: P & MemberAgrees<C, C, NoInfer<Own>, P, R>,
    returns: Type<R>,
    options?: SignatureOptions & { readonly property?: Own },
  ): this {
    if (typeof Reflect.get(this.#draft.class, options?.property ?? name) !== "function")
      throw new TypeError(`${this.#draft.name} has no static function ${name}`);
    return this.#member(this.#draft.statics, name, merged(options, { params, returns }));
  }

  /** A static property, written `Type.NAME`. */
  constant<K extends string, T>(name: K, type: Type<T> & PropertyAgrees<C, C, K, T, true>): this {
    if (!(name in this.#draft.class)) throw new TypeError(`${this.#draft.name} has no static property ${name}`);
    assertType(type, this.#label(name));
    this.#owner.mention([type]);
    this.#draft.constants.set(name, type);
    return this;
  }

  /** A property that reflection may read and, unless it is read-only, write. */
  field<
    K extends string,
    T,
    From,
    Optional extends boolean = false,
    ReadOnly extends boolean = false,
    Own extends string = K,
  >(
    name: K,
    type: Type<T> & PropertyAgrees<C, InstanceOf<C>, NoInfer<Own>, Given<T, Optional>, ReadOnly>,
    options?: FieldOptions<NoInfer<T>, From> & {
      readonly optional?: Optional;
      readonly readonly?: ReadOnly;
      readonly property?: Own;
    },
  ): this {
    this.#label(name, options?.property);
    const field = makeSlot(name, type, options as never);
    this.#owner.mention(typesIn({ params: [field] }));
    this.#draft.fields.set(name, field);
    return this;
  }

  /** Lets the class and its subclasses stand where `trait` is expected. */
  implements<T>(trait: Type<T> & TraitAgrees<C, T>): this {
    if ((trait as Type | undefined)?.kind !== "trait")
      throw new TypeError(`${this.#draft.name} can only implement a t.trait`);
    this.#owner.mention([trait]);
    this.#draft.traits.push(trait);
    return this;
  }

  /** Lets the class and its subclasses stand for another class, or for a struct, whose members they have. */
  fits(...types: readonly Type[]): this {
    for (const type of types) assertType(type, `${this.#draft.name}.fits`);
    this.#owner.mention(types);
    append(this.#draft.fits, types);
    return this;
  }

  /** Puts off declaring members until they are first needed. `add` the named types that only they mention. */
  later(declare: (builder: this) => void): this {
    this.#owner.postpone(this.#draft, () => declare(this));
    return this;
  }

  #label(name: string, property = name): string {
    const label = `${this.#draft.name}.${name}`;
    if (isReserved(name) || isReserved(property)) throw new TypeError(`${label} cannot be declared`);
    return label;
  }

  #member(members: Map<string, Signature[]>, name: string, signature: Signature): this {
    const overloads = members.get(name) ?? [];
    this.#overload(overloads, this.#label(name, signature.property), signature);
    members.set(name, overloads);
    return this;
  }

  #overload(overloads: Signature[], label: string, signature: Signature): this {
    this.#owner.mention(typesIn(vetSignature(label, signature)));
    const yields = this.#isSecondName && overloads.length > 0;
    overloads.push(yields ? { ...signature, preference: (signature.preference ?? 0) - OF_SECOND_NAME } : signature);
    return this;
  }
}
