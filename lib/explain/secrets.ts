// Finding the secrets of an input, so that its diagnostics can leave them out. Correct input never pays for this.

import type { Node } from "../../grammar/ast.js";
import { looseFieldsOf } from "../catalog/overload.js";
import { mayHaveSecrets } from "../catalog/secretNames.js";
import { MASK, withoutTexts } from "../diagnostics/masks.js";
import { NOWHERE, type Origin } from "../diagnostics/source.js";
import { bindWritten } from "../match/bind.js";
import { type Frame, framesAround, outermost } from "../plan/frame.js";
import type { Circumstances } from "../plan/Halt.js";
import type { Context } from "../terms/context.js";
import { plainTerm, reduce, valueOf } from "../terms/known.js";
import { termsIn, termsOfChanges } from "../terms/parts.js";
import { readingsOf } from "../terms/plainValue.js";
import { NONE, type Term } from "../terms/term.js";
import { getOwn, isObject } from "../types/guards.js";
import { heldBy, reachableFrom } from "../types/reachable.js";
import { membersOf, partsOf, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Shape, Type } from "../types/type.js";
import { type CallReading, readSite, type Site, siteOf } from "./expectations.js";
import { isSecret, pathOf, type Place, ROOT } from "./place.js";

/** At most this many strings are taken from one live value. */
const MOST_STRINGS = 1000;

/** A scalar as text, or the strings in a live object. */
function textsIn(value: unknown): string[] {
  if (Object(value) !== value) return ["string", "number", "bigint"].includes(typeof value) ? [String(value)] : [];
  const texts: string[] = [];
  for (const object of reachableFrom([value])) {
    if (isObject(object)) for (const part of heldBy(object)) if (typeof part === "string") texts.push(part);
    if (texts.length > MOST_STRINGS) break;
  }
  return texts;
}

/** What a `let` was before each change of it, or what an override stands in for. */
function replacedBy({ document }: Context, term: Term): Term[] {
  const earlier = document?.replaced.flatMap(([node, old]) => (node === term.node ? old : [])) ?? [];
  for (let at = term.kind === "ref" ? term.binding?.previous : undefined; at; at = at.previous) earlier.push(at.target);
  return earlier;
}

class Search {
  readonly texts = new Set<string>();
  readonly #marked = new Set<Term>();
  readonly #visited = new Map<Term, Set<Type | undefined>>();

  constructor(readonly cx: Context) {}

  /** Looks at all that is written, also at what a change replaces and what a `??` passes over. */
  visit(site: Site): void {
    const { term, type, place } = site;
    if (isSecret(place)) return this.#mark(term);
    const types = this.#visited.get(term) ?? new Set();
    if (types.has(type) || (term.kind === "value" && pathOf(place).length >= this.cx.limits.depth)) return;
    this.#visited.set(term, types.add(type));
    for (const earlier of replacedBy(this.cx, term)) this.visit({ ...site, term: earlier });
    if (term.kind === "operation") {
      const keepsType = ["fallback", "with", "conditional", "and", "or"].includes(term.form);
      for (const operand of term.operands) this.visit(siteOf(operand, keepsType ? type : undefined, place));
    }
    const reading = readSite(this.cx, site);
    if (reading.as === "call") this.#visitCall(reading);
    for (const part of reading.parts) if (part.term) this.visit(part);
  }

  /** Where it is not clear which overload is meant, or an argument has no place, what may be a secret counts as one. */
  #visitCall({ owner, args, bound }: CallReading): void {
    for (const overload of [owner.overload, ...owner.others]) {
      const { params, rest } = overload;
      if (![...overload.signature.params, ...looseFieldsOf(overload)].some(({ secret }) => secret)) continue;
      for (const [index, term] of bindWritten(this.cx, overload, args).terms.entries())
        if (term && (params[index] ?? rest).secret) this.#mark(term);
      for (const { value } of bound.strays) if (value) this.#mark(value);
      if (!rest) for (const term of args.positional.slice(params.length)) this.#mark(term);
    }
  }

  #hide({ node, source }: Origin, texts: readonly string[]): void {
    for (const text of texts) this.texts.add(text);
    if (!source) return;
    source.masks ??= new Set();
    source.masks.add(node);
  }

  #mark(term: Term): void {
    if (this.#marked.has(term)) return;
    this.#marked.add(term);
    for (const earlier of replacedBy(this.cx, term)) this.#mark(earlier);
    const { kind } = term.node as Partial<Node>;
    const known = term.kind === "value" || term.kind === "typed" ? valueOf(this.cx, term) : undefined;
    if (known) this.#hide(known.live && kind !== undefined ? NOWHERE : known, textsIn(known.value));
    else if (term.kind === "word" && !term.args && !term.meaning) this.#hide(term, [term.name]);
    else if (term.kind === "ref") this.#mark(term.target);
    else if (term.kind === "operation") {
      if (kind === "template") this.#hide(term, NONE);
      this.#mark(reduce(this.cx, term));
      // Of what is read, only that part is secret.
      if (kind === "member" || kind === "index" || kind === "lookup") return;
    }
    const parts =
      term.kind === "map"
        ? [...term.entries.map(({ value }) => value), ...term.changes.flatMap(termsOfChanges)]
        : termsIn(term);
    for (const part of parts) this.#mark(part);
  }
}

/** Makes the secrets of a root, or of its whole document, known to the context and to the sources that they stand in. */
export function findSecrets(cx: Context, root: Site): readonly string[] {
  const written = cx.document?.written ?? NONE;
  if (!isSecret(root.place) && !mayHaveSecrets(cx.catalog, written[0]?.type ?? root.type ?? t.any)) return NONE;
  const search = new Search(cx);
  for (const site of [root, ...written.map(({ term, type }) => siteOf(term, type, ROOT))]) search.visit(site);
  cx.secrets = [...search.texts];
  return cx.secrets;
}

/** What a value holds in the secret fields of its declared type. */
function secretsIn(value: unknown, type: Type, seen = new Set<unknown>()): unknown[] {
  if (!isObject(value) || seen.has(value)) return [];
  seen.add(value);
  const inShape = (shape: Shape): unknown[] => {
    if (shape.kind === "enum") return partsOf(shape).flatMap((struct) => inShape(shapeOf(struct)));
    if (shape.kind !== "struct")
      return "item" in shape || "items" in shape || "key" in shape
        ? heldBy(value).flatMap((part) => secretsIn(part, t.union([...partsOf(shape)]), seen))
        : [];
    return shape.fields.flatMap((field) => {
      const part: unknown = Object.getOwnPropertyDescriptor(value, field.name)?.value;
      return field.secret ? [part] : secretsIn(part, field.type, seen);
    });
  };
  return membersOf(type).flatMap(inShape);
}

/** The secrets that only a build knows: what has gone into secret slots, and what failing code at `place` was given. */
export function secretsOfBuild(frame: Frame | undefined, { given = [] }: Circumstances, place: Place): string[] {
  const noted = frame ? framesAround(frame).flatMap(({ secrets }) => secrets ?? []) : [];
  const passed = given.flatMap(({ value, slot }) =>
    slot?.secret || isSecret(place) ? [value] : slot ? secretsIn(value, slot.type) : [],
  );
  return [...noted, ...passed].flatMap(textsIn);
}

/** Makes the function that takes secrets, and the strings of variables, out of a message of foreign code. */
export function hiderOf(cx: Context, frame: Frame | undefined, secrets: readonly string[]): (text: string) => string {
  const standIns = new Map(secrets.map((text) => [text, MASK]));
  const vars = frame ? outermost(frame).given : {};
  for (const use of cx.document?.uses ?? []) {
    const term = plainTerm(cx, readingsOf(cx, use)?.[1] ?? use);
    const name = "variable" in term ? term.variable : undefined;
    if (name === undefined) continue;
    // Converting a variable to its declared type may have made another value of it.
    for (const value of [getOwn(vars, name), valueOf(cx, term)?.value])
      for (const text of typeof value === "number" ? [] : textsIn(value))
        if (!standIns.has(text)) standIns.set(text, `$${name}`);
  }
  return (text) => withoutTexts(text, standIns);
}
