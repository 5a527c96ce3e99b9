// The catalogue of a provider, as plain data that survives JSON.
import type { Json } from "../values/valueJson.js";

/** The docs and attributes of a declaration. Attributes are keyed by their label; one that is not plain data is null. */
export interface AnnotationsDescription {
  readonly doc?: string;
  readonly deprecated?: string | true;
  readonly attributes?: Readonly<Record<string, Json>>;
}

/** A type where it is used. A named one is given by name alone, and described in `types`. */
export interface TypeReference {
  /** As signatures show it, such as `int[]`. */
  readonly name: string;
  readonly kind: string;
  /** The item of a list or set, the key and value of a map, the items of a tuple, the members of a union. */
  readonly parts?: readonly TypeReference[];
  readonly fields?: readonly SlotDescription[];
  readonly min?: Json;
  readonly max?: Json;
}

/** A parameter, a field or a constant. */
export interface SlotDescription extends AnnotationsDescription {
  readonly name: string;
  readonly type: TypeReference;
  readonly optional?: true;
  readonly rest?: true;
  readonly readonly?: true;
  readonly saved?: false;
  readonly secret?: true;
  /** The default as text, if it is neither secret nor made by code. */
  readonly default?: string;
}

/** One overload. */
export interface SignatureDescription extends AnnotationsDescription {
  readonly name: string;
  readonly params: readonly SlotDescription[];
  readonly returns: TypeReference;
}

/** A variant of an enum. */
export interface VariantDescription extends AnnotationsDescription {
  readonly name: string;
  readonly shape: "unit" | "tuple" | "struct";
  readonly fields: readonly SlotDescription[];
}

/** A named type. Which members it has depends on its `kind`. */
export interface TypeDescription extends TypeReference, AnnotationsDescription {
  readonly shortName: string;
  readonly typeArguments?: readonly TypeReference[];
  readonly base?: string;
  readonly traits?: readonly string[];
  readonly implementers?: readonly string[];
  readonly constructors?: readonly SignatureDescription[];
  readonly methods?: readonly SignatureDescription[];
  readonly statics?: readonly SignatureDescription[];
  readonly constants?: readonly SlotDescription[];
  readonly variants?: readonly VariantDescription[];
}

/** Everything that a provider declares. */
export interface Description {
  readonly types: readonly TypeDescription[];
  readonly functions: readonly SignatureDescription[];
  readonly constants: readonly SlotDescription[];
  /** Each alias, with the name that it stands for. */
  readonly aliases: Readonly<Record<string, string>>;
}
