import type { Field, Param } from "./param.js";
import type { Annotations, Class, Type, TypeOptions } from "./type.js";

/** Options of one overload. */
export interface SignatureOptions extends Annotations {
  /** Settles a tie that would be `ambiguous-call`: the higher preference wins. 0 by default. */
  readonly preference?: number;
  /** For a method or static function: its property, if that is not its declared name. */
  readonly property?: string;
  /** Makes a call the error `stale-registry` if the code's own text has a parameter's name in another position. */
  readonly checksOrder?: boolean;
  /** Says that the result belongs to someone else, such as a container's singleton. No build disposes of it. */
  readonly borrowed?: boolean;
}

/** One overload of a constructor, method or function. */
export interface Signature extends SignatureOptions {
  readonly params: readonly Param[];
  /** `t.any` by default; a constructor returns its class. */
  readonly returns?: Type;
  /** A function's code, or a factory that stands in for `new`. Methods are looked up on their object. */
  readonly fn?: (...args: never[]) => unknown;
}

/** A class and the members that it declares itself. What it inherits is found through its prototype. */
export interface ClassDefinition extends TypeOptions {
  readonly kind: "class";
  readonly name: string;
  readonly class: Class;
  readonly constructors?: readonly Signature[];
  readonly methods?: ReadonlyMap<string, readonly Signature[]>;
  readonly statics?: ReadonlyMap<string, readonly Signature[]>;
  /** Static properties, which are read when an expression is built. */
  readonly constants?: ReadonlyMap<string, Type>;
  readonly fields?: ReadonlyMap<string, Field>;
  readonly traits?: readonly Type[];
  /** Other classes and structs that its objects may stand for. */
  readonly fits?: readonly Type[];
  /** Its declared base class, where the prototypes may not show that. */
  readonly extends?: Class;
  /** Whether `class` only stands in for one that the code lacks. Nothing constructs it, and its objects are of any class. */
  readonly standIn?: boolean;
  /** Whether its objects keep state in properties that are no fields. `equals` and `print` then go by those too. */
  readonly hasPrivateState?: boolean;
  /** Present on one instantiation of a generic class. */
  readonly typeArguments?: readonly Type[];
  /** Present on a generic class. */
  readonly instantiations?: readonly ClassDefinition[];
}

/** A function, with an `fn` in each signature. */
export interface FunctionDefinition {
  readonly kind: "function";
  readonly name: string;
  readonly signatures: readonly Signature[];
}

/** A named value. */
export interface ConstantDefinition extends Annotations {
  readonly kind: "constant";
  readonly name: string;
  readonly type: Type;
  readonly value: unknown;
}

/** A named type that is not a class: an enum, a trait, a struct and so on. */
export interface TypeDefinition {
  readonly kind: "type";
  readonly name: string;
  readonly type: Type;
  /** For a trait, the methods that text may call on it, whatever its class. */
  readonly methods?: ReadonlyMap<string, readonly Signature[]>;
  /** A trait whose methods it has too. */
  readonly extends?: Type;
  /** Other traits, classes, structs and callbacks that its values may stand for. */
  readonly fits?: readonly Type[];
}

/** What a name stands for. */
export type Definition = (ClassDefinition | FunctionDefinition | ConstantDefinition | TypeDefinition) & {
  /** @internal Text may not shorten its name: `Math.max` is not `max`. */
  readonly needsFullName?: boolean;
};

/** Lets a `from` stand where a `to` is expected. */
export interface Conversion {
  readonly from: Type;
  readonly to: Type;
  readonly fn: (value: never) => unknown;
  /** 100 by default. */
  readonly score?: number;
}

/** All that an `Evaluator` or a `Reflector` knows. Text can reach nothing else. */
export interface TypeProvider {
  /** The definition with this full name or alias. Parts of a name are joined by `.`. */
  find(name: string): Definition | undefined;
  /** The nearest declared class of an object. The object may be a bare `Object.create(prototype)`. */
  findByInstance(object: object): ClassDefinition | undefined;
  /** Every full name and alias. */
  names(): Iterable<string>;
  conversions?(): Iterable<Conversion>;
  /** Why something that exists in the code is not declared: a name, or `Owner.member` for a member, parameter or field. */
  whyLeftOut?(name: string): string | undefined;
  /** Answers are cached for as long as this stays the same. A provider that never changes needs none. */
  readonly version?: number;
  /** Whether `find` loads what it gives. A check then asks only for the names in its text. */
  readonly lazy?: boolean;
}
