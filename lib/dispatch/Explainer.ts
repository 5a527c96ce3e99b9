import { type Details, diagnose } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { limitMessage } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { membersOf, shapeOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";
import { describeSignature } from "./describe.js";
import { explainCall } from "./explainCall.js";
import { explainContainer } from "./explainContainer.js";
import { NO_ARGUMENTS, chooseMember, fit } from "./fit.js";
import { liveContents } from "./fitLive.js";
import { termsOf } from "./makeTerm.js";
import { mismatch, unknownWord } from "./mismatch.js";
import { type Place, ownerOf, pathOf } from "./place.js";
import { BROKEN, type Context, type Problem, type Term, type WordTerm } from "./term.js";
import { contextualOverloads, variantNamed } from "./variants.js";

const ABOUT_ARGUMENTS = ["type-mismatch", "missing-argument", "unknown-argument"];

/**
 * Says why a term does not fit. Fitting itself only fails, so correct input never pays for messages; this walks
 * from the root into what failed, knowing the type expected and the path at each step.
 */
export class Explainer {
  readonly diagnostics: Diagnostic[] = [];
  /** Faults met, counting those that were not reported again. */
  faults = 0;
  /** Where the term written at `sought` stands. */
  found: Place | undefined;
  readonly #reported = new Map<unknown, string[]>();
  readonly #entered = new Map<Term, (Type | undefined)[]>();

  /** With `sought`, it walks everything and reports nothing. */
  constructor(
    readonly cx: Context,
    readonly sought?: Origin,
  ) {}

  get isDone(): boolean {
    return this.found !== undefined || this.diagnostics.length > this.cx.limits.diagnostics;
  }

  /** `type` is undefined where nothing is known of what is expected. `at` is the use of a `let` that led here. */
  explain(term: Term, type: Type | undefined, place: Place, at: Origin = term): void {
    if (this.isDone) return;
    if (term.node === this.sought?.node) this.found = place;
    const found = type && fit(this.cx, term, type);
    if (found && !(found.flags & BROKEN) && !this.sought) return;
    if (term.kind === "ref")
      return this.#once(term.binding.target, type) ? this.explain(term.binding.target, type, place, at) : undefined;

    const before = this.faults;
    const shape = type && shapeOf(type);
    const chosen = shape?.kind === "union" ? chooseMember(this.cx, term, shape)?.member : undefined;
    const members = chosen ? [chosen] : shape ? membersOf(shape) : undefined;
    if (term.kind === "word") return this.#word(term, type, members, place, at);
    if (term.kind === "fault") {
      for (const problem of term.problems) this.report(problem, place);
      if (term.inner) this.explain(term.inner, type, place, at);
      this.loosely(term.loose, place);
    } else if (term.kind === "typed") {
      if (term.call && (term.flags & BROKEN || this.sought)) {
        if (term.call.receiver) this.explain(term.call.receiver, undefined, place);
        explainCall(this, term.call.overloads, term.call.args, term, place, term.call.label);
      }
      if (type && !found) this.report(mismatch(this.cx, term, type, place, at), place);
    } else if (term.kind !== "value") explainContainer(this, term, members, place);
    else if (type && !found) {
      const contents = liveContents(this.cx, term);
      if (contents?.kind === "list" || contents?.kind === "map") {
        if (pathOf(place).length >= this.cx.limits.depth)
          this.report(
            { code: "limit", origin: at, describe: () => ({ message: limitMessage("depth", this.cx.limits) }) },
            place,
          );
        else if (this.#once(contents, type, false)) explainContainer(this, contents, members, place);
      }
    }
    if (type && !found && this.faults === before) this.report(mismatch(this.cx, term, type, place, at), place);
  }

  loosely(terms: readonly Term[], place: Place): void {
    for (const term of terms) this.explain(term, undefined, place);
  }

  report({ code, origin, describe }: Problem, place: Place): void {
    this.faults++;
    if (this.isDone || this.sought) return;
    const { catalog, limits } = this.cx;
    const owner = ABOUT_ARGUMENTS.includes(code) ? ownerOf(place) : undefined;
    if (owner?.others.length && owner.isReported) return;
    if (owner) owner.isReported = true;
    // A template's fault is met again in each copy. Live values have no text of their own to tell them apart.
    const key = `${code} ${
      origin.source && code !== "missing-argument"
        ? place.step?.toString()
        : pathOf(place)
            .slice(origin.source ? -1 : 0)
            .join()
    }`;
    const seen = this.#reported.get(origin.node) ?? [];
    if (seen.includes(key)) return;
    this.#reported.set(origin.node, [...seen, key]);
    if (this.diagnostics.length === limits.diagnostics) {
      this.diagnostics.push(diagnose("limit", limitMessage("diagnostics", limits), origin));
      return;
    }
    const { message, notes = [], ...rest } = describe();
    const signatures = (owner ? [owner.overload, ...owner.others.slice(0, 8)] : []).map(
      (overload, index) =>
        `${index ? "overload" : owner?.others.length ? "closest" : "signature"}: ${clip(describeSignature(catalog, overload), 300)}`,
    );
    const details: Details = { ...rest, path: pathOf(place), notes: [...notes, ...signatures] };
    this.diagnostics.push(
      owner?.others.length
        ? diagnose(
            "no-overload",
            `no overload of ${owner.overload.label} takes these arguments; in the closest, ${message}`,
            origin,
            details,
          )
        : diagnose(code, message, origin, details),
    );
  }

  #once(term: Term, type: Type | undefined, isFault = true): boolean {
    const types = this.#entered.get(term) ?? [];
    if (types.includes(type)) {
      if (isFault && type) this.faults++;
      return false;
    }
    this.#entered.set(term, [...types, type]);
    return true;
  }

  #word(word: WordTerm, type: Type | undefined, members: readonly Shape[] | undefined, place: Place, at: Origin): void {
    const overloads = members?.map((member) => contextualOverloads(word, member)).find(Boolean);
    if (overloads) return explainCall(this, overloads, word.args ?? NO_ARGUMENTS, word, place, word.name);
    const variant = members?.map((member) => member.kind === "enum" && variantNamed(member, word.name)).find(Boolean);
    if (variant && word.args && (variant.name === word.name || !word.meaning)) {
      return this.report(
        {
          code: "type-mismatch",
          origin: word,
          describe: () => ({ message: `${variant.name} takes no arguments; write it without parentheses` }),
        },
        place,
      );
    }
    if (!type && this.cx.catalog.variantsCalled(word.name).length) return this.loosely(termsOf(word.args), place);
    if (word.meaning) return this.explain(word.meaning, type, place, at);
    this.report(unknownWord(this.cx, word, type, place), place);
    this.loosely(termsOf(word.args), place);
  }
}
