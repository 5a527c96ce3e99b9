import type { Catalog } from "../catalog/Catalog.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import type { Overload } from "../catalog/overload.js";
import type { Limits } from "../diagnostics/limits.js";
import { numberSpelt } from "../plan/portable/numbers.js";
import { isPlainObject } from "../types/guards.js";
import { membersOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";

/** The key of a value whose fit must be worked out each time. */
export const UNKEYED = -1;

const UNDEFINED = 0;
const NULL = 1;
const FALSE = 2;
const TRUE = 3;
const BIGINT = 4;
const STRING = 5;
const INT = 6;
const FLOAT = 7;
const FIRST_FREE = 8;
const MOST_KEYS = 256;
/** The highest key that has a bit in the set of an array's keys. */
const HIGHEST_ITEM_KEY = 29;
const DIGIT_NINE = "9".charCodeAt(0);

// Beside INT and FLOAT, the kinds of number that strings spell: "2", "2.0" and "2.5".
const INT_TEXT = 0;
const WHOLE_FLOAT_TEXT = 1;
const FLOAT_TEXT = 2;

/**
 * Sorts live values into classes such that two values with one key fit every parameter of a call site alike.
 * The site's own types decide how fine the classes are: its ranges, literals and enums each split them further.
 */
export class ArgumentKeys {
  readonly #limits: Limits;
  /** Bounds and literal numbers. A number's key tells on which side of each it lies. */
  readonly #bounds: (number | bigint)[] = [];
  /** Strings that some type treats specially, as they are and in lower case. */
  readonly #words = new Set<string>();
  readonly #lowerWords = new Set<string>();
  readonly #keys = new Map<unknown, number>();
  readonly #kinds = new Set<Shape["kind"] | "contents" | "identity" | "length">();
  readonly #isOpaque: boolean;
  readonly #readsNumbers: boolean;
  readonly #readsDigits: boolean;
  readonly #readsText: boolean;
  readonly #readsContents: boolean;
  readonly #readsIdentity: boolean;
  readonly #hasEnums: boolean;
  /** A bit for the length of each word, modulo 32, which spares most strings a look-up. */
  readonly #wordLengths: number;
  #recentPrototype: unknown;
  #recentKey = UNKEYED;

  constructor(catalog: Catalog, limits: Limits, overloads: readonly Overload[]) {
    this.#limits = limits;
    const seen = new Set<Shape>();
    const add = (type: Type): void => {
      for (const member of membersOf(type)) {
        if (seen.has(member)) continue;
        seen.add(member);
        this.#note(member);
        if ("item" in member) add(member.item);
        for (const { from } of conversionsTo(catalog, member)) add(from);
      }
    };
    for (const slot of overloads.flatMap(({ signature }) => signature.params))
      [slot.type, slot.convert?.from ?? slot.type].forEach(add);
    const has = (kind: Shape["kind"] | "contents" | "identity"): boolean => this.#kinds.has(kind);
    this.#isOpaque = has("opaque");
    this.#readsNumbers = has("int") || has("float") || has("bigint");
    this.#readsDigits = this.#readsNumbers || has("date");
    this.#readsText = has("url") || has("regexp");
    this.#readsContents = has("contents");
    this.#readsIdentity = has("identity");
    this.#hasEnums = has("enum");
    this.#wordLengths = [...this.#words].reduce((bits, word) => bits | (1 << word.length), 0);
  }

  of(value: unknown): number {
    if (this.#isOpaque) return UNKEYED;
    if (typeof value === "number") return this.#ofNumber(value, Number.isSafeInteger(value) ? INT : FLOAT);
    if (typeof value === "string") return this.#ofString(value);
    if (typeof value === "object") return value === null ? NULL : this.#ofObject(value);
    if (typeof value === "boolean") return value ? TRUE : FALSE;
    if (typeof value !== "bigint") return value === undefined ? UNDEFINED : UNKEYED;
    return this.#bounds.length || !Number.isSafeInteger(Number(value)) ? UNKEYED : BIGINT;
  }

  #note(type: Shape): void {
    const special = (value: unknown): void => {
      if (typeof value === "string") this.#words.add(value);
      else if (typeof value === "number" || typeof value === "bigint") this.#bounds.push(value);
      else if (Object(value) === value) this.#kinds.add("identity");
    };
    this.#kinds.add(type.kind);
    if ("pattern" in type) this.#kinds.add("regexp");
    if (type.kind === "trait" && type.has) this.#kinds.add("identity");
    if (type.kind === "int" || type.kind === "float" || type.kind === "bigint") [type.min, type.max].forEach(special);
    else if (type.kind === "literal") special(type.value);
    else if (type.kind === "bool") ["true", "false"].forEach(special);
    else if (type.kind === "instance" && type.typeArguments) this.#kinds.add("identity");
    else if (type.kind === "enum") {
      for (const { name, value } of type.variants.values()) {
        [name, value].forEach(special);
        this.#lowerWords.add(name.toLowerCase());
      }
    }
    if (type.kind === "tuple" || type.kind === "set") this.#kinds.add("length");
    if ("item" in type || "items" in type || "key" in type || "fields" in type || "tag" in type)
      this.#kinds.add("contents");
  }

  #intern(identity: unknown): number {
    let key = this.#keys.get(identity);
    if (key === undefined) {
      if (this.#keys.size >= MOST_KEYS) return UNKEYED;
      key = FIRST_FREE + this.#keys.size;
      this.#keys.set(identity, key);
    }
    return key;
  }

  /** Numbers of one kind share a key if they lie below, on and above the same bounds. */
  #ofNumber(value: number, kind: number): number {
    const bounds = this.#bounds;
    if (bounds.length === 0 && kind >= INT) return kind;
    if (Number.isNaN(value)) return UNKEYED;
    let side = 0;
    for (let index = 0; index < bounds.length; index++)
      side += value > bounds[index] ? 2 : value >= bounds[index] ? 1 : 0;
    return this.#intern(side * FIRST_FREE + kind);
  }

  #ofString(text: string): number {
    if (this.#readsText) return UNKEYED;
    if (this.#wordLengths & (1 << text.length) && this.#words.has(text)) return this.#intern(text);
    if (this.#hasEnums && this.#lowerWords.has(text.toLowerCase())) return UNKEYED;
    if (!this.#readsDigits || text.length === 0 || text.charCodeAt(0) > DIGIT_NINE) return STRING;
    const number = this.#readsNumbers ? numberSpelt(text, this.#limits.digits) : undefined;
    if (number === undefined) return this.#kinds.has("date") ? UNKEYED : STRING;
    if (typeof number === "bigint") return UNKEYED;
    if (typeof number === "object") return this.#ofNumber(number.value, WHOLE_FLOAT_TEXT);
    return this.#ofNumber(number, Number.isSafeInteger(number) ? INT_TEXT : FLOAT_TEXT);
  }

  #ofObject(value: object): number {
    if (this.#readsIdentity) return UNKEYED;
    const prototype: unknown = Object.getPrototypeOf(value);
    if (this.#readsContents) {
      if (Array.isArray(value)) return prototype === Array.prototype ? this.#ofArray(value) : UNKEYED;
      if (
        value instanceof Set ||
        value instanceof Map ||
        ArrayBuffer.isView(value) ||
        isPlainObject(value) ||
        prototype === Array.prototype
      )
        return UNKEYED;
    }
    if (prototype !== this.#recentPrototype) {
      this.#recentPrototype = prototype;
      this.#recentKey = this.#intern(prototype);
    }
    return this.#recentKey;
  }

  /** An array of scalars scores as its worst item, so the set of their keys is enough. */
  #ofArray(items: readonly unknown[]): number {
    if (this.#kinds.has("length")) return UNKEYED;
    let present = 0;
    for (let index = 0; index < items.length; index++) {
      const key = Array.isArray(items[index]) ? UNKEYED : this.of(items[index]);
      if (key === UNKEYED || key > HIGHEST_ITEM_KEY) return UNKEYED;
      present |= 1 << key;
    }
    return this.#intern(-1 - present);
  }
}
