import { printWord } from "../../grammar/words.js";
import { describeType, describeValue } from "../catalog/describe.js";
import type { Overload } from "../catalog/overload.js";
import { plainVariantOf, variantNamed } from "../catalog/variants.js";
import { raise } from "../diagnostics/CtorError.js";
import { exceed } from "../diagnostics/limits.js";
import { holdsAny } from "../diagnostics/masks.js";
import { NOWHERE } from "../diagnostics/source.js";
import { meaningOf } from "../expand/names.js";
import { isSecret, pathOf, type Place, subjectOf } from "../explain/place.js";
import { fit } from "../match/fit.js";
import { naturalType } from "../match/fitContainer.js";
import { chooseMember } from "../match/fitUnion.js";
import { charge, type Context } from "../terms/context.js";
import { isSound } from "../terms/fitted.js";
import { listTerm, literalTerm, liveTerm, mapTerm, refTerm, wordTerm } from "../terms/makeTerm.js";
import { type Entry, type Form, NONE, type Term } from "../terms/term.js";
import { isObject } from "../types/guards.js";
import { openClassOf } from "../types/hidesState.js";
import { type Field, knownDefault, type Param } from "../types/param.js";
import { membersOf, sameType, shapeOf } from "../types/shapes.js";
import type { Class, EnumType, Type } from "../types/type.js";
import { hasPlainKeys } from "../values/termToValue.js";
import { Comparison } from "./compare.js";
import { isSpellable, literal, unrepresentable, writeTextual } from "./leaves.js";
import { type FieldsView, partsOfValue, stepOfKey, type View, viewOf } from "./view.js";
import { writeCall } from "./writeCall.js";

/** Options of `print` and `toValue`. */
export interface WriteOptions {
  /** Whether to name every argument. `false` by default. */
  readonly names?: boolean;
  /** Whether to write arguments and fields that equal their default. `true` by default. */
  readonly defaults?: boolean;
  /** Whether to write secrets. By default each is `secret.masked`, which does not build. */
  readonly reveal?: boolean;
  /** @internal Texts that are secrets wherever they stand. */
  readonly secrets?: readonly string[];
}

interface Written {
  readonly type: Type;
  readonly term: Term;
  readonly size: number;
  readonly height: number;
}

/**
 * Turns a live value back into the terms that the checker makes of text, and lets the checker's own ranking
 * confirm that each would be read as what it came from. An object met twice gives the same term twice.
 */
export class Writer {
  /** Whether only building the result can show that it is faithful. */
  needsTrial = false;
  /** Whether some object in the result has settable fields. */
  hasSettable = false;
  /** The functions that stand in for a constructor in the result, each with the place of its object. */
  readonly factories: { readonly overload: Overload; readonly place: Place }[] = [];
  readonly #written = new Map<object, Written | undefined>();
  readonly #failed = new Map<object, { type: Type; error: unknown }>();
  #size = 0;
  #depth = 0;
  #deepest = 0;

  /** A Value has one form for lists and tuples, and one for maps and structs. */
  constructor(
    readonly cx: Context,
    readonly options: WriteOptions,
    readonly isValue: boolean,
    readonly distrusted: ReadonlySet<Overload> = new Set(),
    /** The paths at which a trial copy has differed. A settable field that holds one is written. */
    readonly lost: ReadonlySet<string> = new Set(),
  ) {}

  /** A secret stands behind a reference, which is read as its value while it is confirmed, and printed as a mask. */
  write(value: unknown, type: Type, place: Place): Term {
    const term = this.#write(value, type, place);
    const { reveal, secrets = NONE } = this.options;
    const isHidden = !reveal && (place.field?.secret || (!place.isKey && holdsAny(value, secrets)));
    return isHidden ? refTerm(term, NOWHERE) : term;
  }

  #write(value: unknown, type: Type, place: Place): Term {
    this.#size++;
    if (!isObject(value)) return this.#scalar(value, type, place);
    const view = viewOf(this.cx, value, type);
    const known = this.#written.get(value);
    if (!known && this.#written.has(value))
      raise("cycle", `${subjectOf(place)} cannot be written: it contains itself`, undefined, { path: pathOf(place) });
    const isKnown = known && (known.term.kind === "word" || sameType(known.type, view.type));
    const size = this.#size;
    const deepest = this.#deepest;
    this.#deepest = this.#depth + (isKnown ? known.height : 1);
    if (this.#deepest > this.cx.limits.depth) exceed("depth", this.cx.limits, undefined, { path: pathOf(place) });
    let term: Term;
    if (isKnown) {
      charge(this.cx, known.size, NOWHERE);
      term = known.term;
      this.#size = size + known.size;
    } else {
      term = this.#enter(value, view, place);
      this.#written.set(value, { type: view.type, term, size: this.#size - size, height: this.#deepest - this.#depth });
    }
    this.#deepest = Math.max(this.#deepest, deepest);
    this.#confirm(term, value, view, type, place);
    return term;
  }

  /** Whether an argument or field is left out: it is absent, or it is its default and those are not wanted. */
  omits(slot: Param, value: unknown): boolean {
    if (slot.convert || slot.schema) this.needsTrial = true;
    if (value === undefined)
      return !slot.default && (slot.optional || membersOf(slot.type).some((member) => member.kind === "void"));
    const make = this.options.defaults === false && knownDefault(slot);
    return !!make && new Comparison(this.cx).equals(value, make(), slot.type);
  }

  /** A class's next overload is tried if one fails, so a failure is remembered: trying it again could take exponential time. */
  #enter(value: object, view: View, place: Place): Term {
    const failed = this.#failed.get(value);
    if (failed?.type === view.type) throw failed.error;
    this.#written.set(value, undefined);
    this.#depth++;
    try {
      return this.#object(value, view, place);
    } catch (error) {
      this.#written.delete(value);
      this.#failed.set(value, { type: view.type, error });
      throw error;
    } finally {
      this.#depth--;
    }
  }

  #form(form: Form): Form {
    return this.isValue ? "either" : form;
  }

  #variant(type: Type, value: unknown): Term | undefined {
    const name = plainVariantOf(type, value)?.name;
    if (name === undefined) return undefined;
    return isSpellable(name) ? wordTerm(name, undefined, undefined, NOWHERE) : literal(name);
  }

  #scalar(value: unknown, type: Type, place: Place): Term {
    const { catalog } = this.cx;
    const info =
      typeof value === "function" && value.prototype ? catalog.classOf({ class: value as Class }) : undefined;
    const byName = typeof value === "function" && !info ? this.#functionByName(value, type) : undefined;
    const isData = typeof value !== "function" && typeof value !== "symbol";
    const asClass =
      info && catalog.lookup(info.name) === info
        ? wordTerm(info.name, undefined, liveTerm(value, NOWHERE), NOWHERE)
        : undefined;
    const term =
      this.#variant(type, value) ?? asClass ?? byName ?? (isData ? this.#literal(value ?? null, type) : undefined);
    const plan = term ? fit(this.cx, term, type)?.plan : undefined;
    if (term && plan?.kind === "value" && Object.is(plan.value, value)) return term;
    return this.#misfit(value, type, place);
  }

  #functionByName(value: unknown, type: Type): Term | undefined {
    if (!membersOf(type).some(({ kind }) => kind === "fn")) return undefined;
    const found = this.cx.catalog
      .definitions()
      .find((one) => one.kind === "function" && one.signatures.some(({ fn }) => fn === value));
    const entity = found && this.cx.catalog.lookup(found.name);
    return entity && wordTerm(found.name, undefined, meaningOf(found.name, entity, undefined, NOWHERE), NOWHERE);
  }

  /** A name can hide `inf` and `nan`, but not `+inf` and `+nan`. */
  #literal(value: unknown, type: Type): Term {
    const word = value === Infinity ? "inf" : Number.isNaN(value) ? "nan" : undefined;
    if (!word || !this.#isTaken(word, type)) return literal(value);
    const text = `+${word}`;
    return literalTerm(value, true, { start: 0, end: text.length }, { text, file: undefined });
  }

  /** Whether a built-in word would be read as something else where `type` is expected. */
  #isTaken(word: string, type: Type): boolean {
    const isVariant = membersOf(type).some((member) => member.kind === "enum" && variantNamed(member, word));
    return isVariant || this.cx.catalog.lookup(word) !== undefined;
  }

  #key(key: unknown, type: Type, parent: Place): Term {
    const place = { parent, isKey: true };
    const term = this.write(key, type, place);
    const isWrapped = !this.isValue && typeof key !== "string" && !Number.isFinite(key) && !plainVariantOf(type, key);
    if (isWrapped && this.#isTaken("Some", type))
      unrepresentable(place, "it may need Some(…), which means something else here");
    return term;
  }

  #misfit(value: unknown, type: Type, place: Place): never {
    const { catalog } = this.cx;
    const where =
      shapeOf(type).kind === "any" ? "where no type is declared" : `where ${describeType(catalog, type)} is declared`;
    return unrepresentable(
      place,
      `no text gives ${isSecret(place) ? "this secret" : describeValue(catalog, value)} ${where}`,
    );
  }

  /** Checks that `term` would be read as the same kind of thing, and not as another member of a union. */
  #confirm(term: Term, value: object, view: View, declared: Type, place: Place): void {
    const type = shapeOf(declared);
    const chosen =
      type.kind === "union" ? chooseMember(this.cx, term, type) : { member: type, fit: fit(this.cx, term, type) };
    const read =
      chosen?.member.kind === "any" && (term.kind === "list" || term.kind === "map")
        ? naturalType(this.cx, term)
        : chosen?.member;
    const isCall = view.kind === "fields" && view.info;
    const isFaithful =
      read &&
      (isCall ? read.kind === "instance" || read.kind === "trait" || read.kind === "any" : sameType(read, view.type));
    if (!isFaithful || !isSound(chosen?.fit)) this.#misfit(value, declared, place);
  }

  #object(value: object, view: View, parent: Place): Term {
    const write = (part: { value: unknown; type: Type; step: Place["step"] }): Term =>
      this.write(part.value, part.type, { parent, step: part.step });
    const map = (entries: Entry[]): Term =>
      mapTerm(hasPlainKeys(this.cx, entries) ? this.#form("map") : "map", entries, NOWHERE);
    const open = view.kind === "fields" ? undefined : openClassOf(value);
    if (open && open.prototype !== Object.getPrototypeOf(value) && !this.#variant(view.type, value))
      unrepresentable(parent, `it belongs to a subclass of ${open.name} that is not declared`);
    switch (view.kind) {
      case "fields":
        return view.info ? writeCall(this, value, view, parent) : this.#struct(value, view, parent);
      case "list":
      case "set":
        return listTerm(
          this.#form(view.type.kind === "tuple" ? "tuple" : "list"),
          partsOfValue(value, view, parent).map(write),
          NOWHERE,
        );
      case "record":
        return map(partsOfValue(value, view, parent).map((part) => ({ key: literal(part.step), value: write(part) })));
      case "map":
        return map(
          Array.from(value as Map<unknown, unknown>, ([key, item], index) => ({
            key: this.#key(key, view.type.key, parent),
            value: write({ value: item, type: view.type.value, step: stepOfKey(key, index) }),
          })),
        );
      case "leaf":
        return (
          this.#variant(view.type, value) ??
          writeTextual(this.cx, value, view, parent) ??
          this.#misfit(value, view.type, parent)
        );
    }
  }

  #struct(value: object, view: FieldsView, parent: Place): Term {
    const { variant } = view;
    const tag = (view.type as EnumType).tag as string;
    const extra = Object.keys(value).find(
      (key) => !view.fields.has(key) && !(variant && key === tag) && Reflect.get(value, key) !== undefined,
    );
    if (extra !== undefined) unrepresentable({ parent, step: extra }, "it is not a declared field");
    const parts = partsOfValue(value, view, parent).filter(
      ({ field, value: part }) => field?.saved !== false && !this.omits(field as Field, part),
    );
    const named = parts.map(({ field, value: part, type, step }) => ({
      key: literal(field?.name),
      value: this.write(part, type, { parent, step, field }),
    }));
    const isPositional = variant?.shape === "tuple" && parts.every(({ step }, index) => step === index);
    const hasLabels = parts.every(({ field }) => printWord(field?.name as string));
    if (variant && isSpellable(variant.name) && hasLabels) {
      const args = {
        positional: isPositional ? named.map((entry) => entry.value) : NONE,
        named: isPositional ? NONE : named,
        changes: NONE,
      };
      return wordTerm(variant.name, variant.shape === "unit" ? undefined : args, undefined, NOWHERE);
    }
    const entries = variant ? [{ key: literal(tag), value: literal(variant.name) }, ...named] : named;
    return mapTerm(this.#form(hasLabels && !variant && entries.length ? "struct" : "map"), entries, NOWHERE);
  }
}
