import { isReserved } from "../types/guards.js";
import { merged } from "../types/merged.js";
import { assertType, type Param } from "../types/param.js";
import type { Signature, SignatureOptions, TypeDefinition } from "../types/provider.js";
import { shapeOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import { typesIn } from "./ClassBuilder.js";
import type { Owner } from "./Owner.js";
import { vetSignature } from "./vetSignature.js";

/** A type's definition while it can still grow. */
export interface TypeDraft extends TypeDefinition {
  methods?: Map<string, Signature[]>;
  extends?: Type;
  fits?: Type[];
}

/** Says more of a trait or a named struct. Repeat `method` for overloads. */
export class TypeBuilder {
  readonly #draft: TypeDraft;
  readonly #owner: Owner;

  /** @internal */
  constructor(draft: TypeDraft, owner: Owner) {
    this.#draft = draft;
    this.#owner = owner;
  }

  /** A method that every value of the trait has. Text may call it on a result of that type, whether or not its class is declared. */
  method(name: string, params: readonly Param[], returns: Type, options?: SignatureOptions): this {
    const draft = this.#draft;
    const label = `${draft.name}.${name}`;
    if (shapeOf(draft.type).kind !== "trait")
      throw new TypeError(`${label} cannot be declared: only a t.trait has methods`);
    if (isReserved(name) || isReserved(options?.property ?? name)) throw new TypeError(`${label} cannot be declared`);
    const signature = vetSignature(label, merged(options, { params, returns }));
    this.#owner.mention(typesIn(signature));
    draft.methods ??= new Map();
    draft.methods.set(name, [...(draft.methods.get(name) ?? []), signature]);
    return this;
  }

  /** Gives the trait the methods of another, which it may then stand for. */
  extends(trait: Type): this {
    this.#draft.extends = trait;
    return this.fits(trait);
  }

  /** Lets its values stand for other traits, classes, structs or callbacks. */
  fits(...types: readonly Type[]): this {
    for (const type of types) assertType(type, `${this.#draft.name}.fits`);
    this.#owner.mention(types);
    this.#draft.fits = [...(this.#draft.fits ?? []), ...types];
    return this;
  }

  /** Puts off declaring members until they are first needed. `add` the named types that only they mention. */
  later(declare: (builder: this) => void): this {
    this.#owner.postpone(this.#draft, () => declare(this));
    return this;
  }
}
