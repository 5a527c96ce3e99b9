import { printWord } from "../../grammar/words.js";
import { CtorError, raise } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import { exceed } from "../diagnostics/limits.js";
import { NOWHERE } from "../diagnostics/source.js";
import { describeType, describeValue } from "../dispatch/describe.js";
import { charge } from "../dispatch/edit.js";
import { chooseMember, fit } from "../dispatch/fit.js";
import { naturalType } from "../dispatch/fitContainer.js";
import { listTerm, literalTerm, liveTerm, mapTerm, wordTerm } from "../dispatch/makeTerm.js";
import { type Place, ROOT, pathOf, subjectOf } from "../dispatch/place.js";
import { dispose, failure, planRoot } from "../dispatch/root.js";
import { makeFrame, run } from "../dispatch/run.js";
import { BROKEN, type Context, type Entry, type Form, NONE, type Term } from "../dispatch/term.js";
import { plainVariantOf } from "../dispatch/variants.js";
import { hasPlainKeys } from "../evaluate/termToValue.js";
import { isObject } from "../types/guards.js";
import type { Field, Param } from "../types/param.js";
import { membersOf, sameType, shapeOf } from "../types/shapes.js";
import type { Class, EnumType, Type } from "../types/type.js";
import { Comparison } from "./compare.js";
import { type FieldsView, type View, partsOfValue, stepOfKey, viewOf } from "./view.js";
import { writeCall } from "./writeCall.js";

/** Options of `print` and `toValue`. */
export interface WriteOptions {
  /** Whether to name every argument. `false` by default. */
  readonly names?: boolean;
  /** Whether to write arguments and fields that equal their default. `true` by default. */
  readonly defaults?: boolean;
}

interface Written {
  readonly type: Type;
  readonly term: Term;
  readonly size: number;
  readonly height: number;
}

const { node } = NOWHERE;

export function literal(value: unknown): Term {
  return literalTerm(value, !Number.isSafeInteger(value), node, undefined);
}

export function unrepresentable(place: Place, reason: string): never {
  return raise("unrepresentable", `${subjectOf(place)} cannot be written: ${reason}`, undefined, {
    path: pathOf(place),
  });
}

/** Whether a name reads back as itself, both as a word and in a Value. */
export function isSpellable(name: string): boolean {
  return !name.includes(".") && printWord(name) !== undefined;
}

/**
 * Turns a live value back into the terms that the checker makes of text, and lets the checker's own ranking
 * confirm that each would be read as what it came from. An object met twice gives the same term twice.
 */
export class Writer {
  /** Whether only building the result can show that it is faithful. */
  needsTrial = false;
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
  ) {}

  root(value: unknown, type: Type): Term {
    const term = this.write(value, type, ROOT);
    if (this.needsTrial) this.#try(term, value, type);
    return term;
  }

  write(value: unknown, type: Type, place: Place): Term {
    this.#size++;
    if (!isObject(value)) return this.#scalar(value, type, place);
    const view = viewOf(this.cx, value, type);
    const known = this.#written.get(value);
    if (!known && this.#written.has(value))
      raise("cycle", `${subjectOf(place)} cannot be written: it contains itself`, undefined, { path: pathOf(place) });
    const isKnown = known && (known.term.kind === "word" || sameType(known.type, view.type));
    const [size, deepest] = [this.#size, this.#deepest];
    this.#deepest = this.#depth + (isKnown ? known.height : 1);
    if (this.#deepest > this.cx.limits.depth) exceed("depth", this.cx.limits, undefined, { path: pathOf(place) });
    let term: Term;
    if (isKnown) {
      charge(this.cx, known.size, NOWHERE);
      [term, this.#size] = [known.term, size + known.size];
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
    return (
      this.options.defaults === false &&
      !!slot.default &&
      !slot.computed &&
      new Comparison(this.cx).equals(value, slot.default(), slot.type)
    );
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
    return isSpellable(name) ? wordTerm(name, undefined, undefined, node, undefined) : literal(name);
  }

  #scalar(value: unknown, type: Type, place: Place): Term {
    const { catalog } = this.cx;
    const info =
      typeof value === "function" && value.prototype ? catalog.classOf({ class: value as Class }) : undefined;
    const isData = typeof value !== "function" && typeof value !== "symbol";
    const asClass =
      info && catalog.lookup(info.name) === info
        ? wordTerm(info.name, undefined, liveTerm(value, NOWHERE), node, undefined)
        : undefined;
    const term = this.#variant(type, value) ?? asClass ?? (isData ? literal(value ?? null) : undefined);
    const plan = term ? fit(this.cx, term, type)?.plan : undefined;
    if (term && plan?.op === "value" && Object.is(plan.value, value)) return term;
    return this.#misfit(value, type, place);
  }

  #misfit(value: unknown, type: Type, place: Place): never {
    const { catalog } = this.cx;
    const where =
      shapeOf(type).kind === "any" ? "where no type is declared" : `where ${describeType(catalog, type)} is declared`;
    return unrepresentable(place, `no text gives ${describeValue(catalog, value)} ${where}`);
  }

  /** Checks that `term` would be read as the same kind of thing, and not as another member of a union. */
  #confirm(term: Term, value: object, view: View, declared: Type, place: Place): void {
    const type = shapeOf(declared);
    const chosen =
      type.kind === "union" ? chooseMember(this.cx, term, type) : { member: type, fit: fit(this.cx, term, type) };
    const read =
      chosen?.member.kind === "any" && (term.kind === "list" || term.kind === "map")
        ? naturalType(term)
        : chosen?.member;
    const isCall = view.kind === "fields" && view.info;
    const isFaithful =
      read &&
      (isCall ? read.kind === "instance" || read.kind === "trait" || read.kind === "any" : sameType(read, view.type));
    if (!isFaithful || !chosen?.fit || chosen.fit.flags & BROKEN) this.#misfit(value, declared, place);
  }

  #object(value: object, view: View, parent: Place): Term {
    const write = (part: { value: unknown; type: Type; step: Place["step"] }): Term =>
      this.write(part.value, part.type, { parent, step: part.step });
    const map = (entries: Entry[]): Term =>
      mapTerm(hasPlainKeys(entries) ? this.#form("map") : "map", entries, node, undefined);
    switch (view.kind) {
      case "fields":
        return view.info ? writeCall(this, value, view, parent) : this.#struct(value, view, parent);
      case "list":
      case "set":
        return listTerm(
          this.#form(view.type.kind === "tuple" ? "tuple" : "list"),
          partsOfValue(value, view, parent).map(write),
          node,
          undefined,
        );
      case "record":
        return map(partsOfValue(value, view, parent).map((part) => ({ key: literal(part.step), value: write(part) })));
      case "map":
        return map(
          Array.from(value as Map<unknown, unknown>, ([key, item], index) => ({
            key: this.write(key, view.type.key, { parent, isKey: true }),
            value: write({ value: item, type: view.type.value, step: stepOfKey(key, index) }),
          })),
        );
      case "leaf":
        return (
          this.#variant(view.type, value) ??
          (value instanceof Date ? literal(value.toJSON()) : this.#misfit(value, view.type, parent))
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
      value: this.write(part, type, { parent, step }),
    }));
    const isPositional = variant?.shape === "tuple" && parts.every(({ step }, index) => step === index);
    const hasLabels = parts.every(({ field }) => printWord(field?.name as string));
    if (variant && isSpellable(variant.name) && hasLabels) {
      const args = {
        positional: isPositional ? named.map((entry) => entry.value) : NONE,
        named: isPositional ? NONE : named,
        edits: NONE,
      };
      return wordTerm(variant.name, variant.shape === "unit" ? undefined : args, undefined, node, undefined);
    }
    const entries = variant ? [{ key: literal(tag), value: literal(variant.name) }, ...named] : named;
    return mapTerm(this.#form(hasLabels && !variant && entries.length ? "struct" : "map"), entries, node, undefined);
  }

  /** Builds a copy from the terms, compares its saved fields with the original's, and disposes of it. */
  #try(term: Term, value: unknown, type: Type): void {
    const root = { cx: this.cx, term, type, place: ROOT };
    const frame = makeFrame(NONE);
    try {
      const [lost] = new Comparison(this.cx, true).diff(value, run(planRoot(root), frame), type, 1);
      if (!lost) return;
      const message = `${lost.path || "the value"} cannot be written: no argument carries it, and building the object again gives another value`;
      throw new CtorError([
        {
          ...diagnose("unrepresentable", message, undefined, {
            notes: ["make it a parameter, or declare the field with saved: false"],
          }),
          path: lost.path,
        },
      ]);
    } catch (error) {
      throw failure(error, root, NONE);
    } finally {
      dispose(frame);
    }
  }
}
