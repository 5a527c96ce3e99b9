import { printPath } from "../../grammar/printPath.js";
import { describeSignature } from "../catalog/describe.js";
import { type Details, diagnose } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { limitMessage } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { fit } from "../match/fit.js";
import { flagsWithoutType } from "../match/flagsWithoutType.js";
import { resolve } from "../match/resolve.js";
import type { Context } from "../terms/context.js";
import { BROKEN, isSound } from "../terms/fitted.js";
import { contentsAt } from "../terms/liveContents.js";
import { fault } from "../terms/makeTerm.js";
import { type Fault, NONE, type Term, type WordTerm } from "../terms/term.js";
import { isObject } from "../types/guards.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { ambiguity, describeStray, missingArgument, nothingToCall } from "./callFaults.js";
import { dataFaults } from "./dataFaults.js";
import { type CallReading, type Reading, readSite, type Site, siteOf } from "./expectations.js";
import { Visits } from "./findSite.js";
import { mismatch, unknownWord } from "./mismatch.js";
import { type Owner, ownerOf, pathOf, type Place, ROOT } from "./place.js";

const ABOUT_ARGUMENTS = ["type-mismatch", "missing-argument", "unknown-argument"];
const MOST_OVERLOADS_SHOWN = 8;

/**
 * Says why a term does not fit. Fitting itself only fails, so correct input never pays for messages; this walks
 * from the root into what failed, and makes a diagnostic of each fault.
 */
export class Explainer {
  readonly diagnostics: Diagnostic[] = [];
  /** Faults met, counting those that were not reported again. */
  #faults = 0;
  readonly #reported = new Map<unknown, Set<string>>();
  /** A call gets one `no-overload`, however many of its arguments are wrong. */
  readonly #reportedCalls = new Set<Owner>();
  readonly #visits = new Visits();
  readonly #copies = new Map<unknown, number>();
  #isUnused = false;

  constructor(readonly cx: Context) {}

  get #isFull(): boolean {
    return this.diagnostics.length > this.cx.limits.diagnostics;
  }

  explain(site: Site): void {
    const { cx } = this;
    const { term, type, place, at } = site;
    if (this.#isFull) return;
    const found = type && fit(cx, term, type);
    if (type ? isSound(found) : !flagsWithoutType(cx, term)) return;
    if (this.#visits.isRepeat(site) || this.#isWornOut(term)) {
      this.#faults++;
      return;
    }
    if (term.kind === "value" && term.live && isObject(term.value) && pathOf(place).length >= cx.limits.depth)
      return this.report(
        fault("limit", at, () => ({ message: limitMessage("depth", cx.limits) })),
        place,
      );
    // A list that is of the wrong kind is not entered, though it may hold other faults.
    if (this.#isUnused && type) this.explain({ ...site, type: undefined });
    const before = this.#faults;
    const contents = term.kind === "value" && type && contentsAt(cx, term);
    const reading: Reading = contents ? { as: "alias", parts: [{ ...site, term: contents }] } : readSite(cx, site);
    // The arguments of a call that is sound in itself are not why its result does not fit.
    const isResult = term.kind === "call" && reading.as !== "alias";
    if (!isResult || resolve(cx, term).flags & BROKEN) this.#explainReading(site, reading);
    if (this.#isUnused) return;
    if (term.kind === "function" && !term.parameters && found)
      this.report(mismatch(cx, term, type as Type, place, at), place);
    if (type && !found && (isResult || this.#faults === before))
      this.report(mismatch(cx, term, type, place, at), place);
  }

  /** Templates of templates can make a million copies of one call, and the first hundred show its faults. */
  #isWornOut({ kind, node }: Term): boolean {
    if (kind !== "call") return false;
    const copies = (this.#copies.get(node) ?? 0) + 1;
    this.#copies.set(node, copies);
    return copies > this.cx.limits.diagnostics + 1;
  }

  /** Reports the faults of a term that is not built, except arguments that are missing or do not fit: it may be a template. */
  explainUnused(term: Term): void {
    this.#isUnused = true;
    this.explain(siteOf(term, undefined, ROOT));
    this.#isUnused = false;
  }

  #explainReading({ term, type, place }: Site, reading: Reading): void {
    const { cx } = this;
    let faults: readonly (Fault | undefined)[] = NONE;
    if (reading.as === "fault") faults = reading.faults;
    else if (reading.as === "call" && !this.#isUnused) faults = [ambiguity(cx, reading, term)];
    else if (reading.as === "data" && reading.type) faults = dataFaults(cx, reading.container, reading.type, place);
    else if (reading.as === "unknown")
      faults = [term.kind === "call" ? nothingToCall(cx, term) : unknownWord(cx, term as WordTerm, type, place)];
    for (const found of faults) if (found) this.report(found, place, reading.as === "fault" && term.kind === "fault");
    const meant = reading.as === "call" ? this.#reportStrays(reading, place) : NONE;
    for (const part of reading.parts) {
      if (part.term) this.explain(part);
      else if (!this.#isUnused && !meant.includes(part.slot.name))
        this.report(missingArgument(cx, part, term), part.place);
    }
  }

  /** Returns the parameters that the strays were probably meant for, which are then not also called missing. */
  #reportStrays(reading: Reading & CallReading, parent: Place): readonly string[] {
    const place = { parent, owner: reading.owner };
    return reading.bound.strays.slice(0, this.cx.limits.diagnostics + 1).flatMap((stray) => {
      const described = describeStray(this.cx, stray, reading, place);
      if (!this.#isUnused || !reading.owner.others.length)
        this.report(
          fault(stray.code, stray.origin, () => described),
          { ...place, step: stray.name },
        );
      return described.suggestions;
    });
  }

  /** A fault that `isOfAnyType` would stand under every overload, so it is not why none takes the arguments. */
  report({ code, origin, describe }: Fault, place: Place, isOfAnyType = false): void {
    this.#faults++;
    if (this.#isFull || (code === "missing-argument" && this.cx.document?.isPartial)) return;
    const { catalog, limits } = this.cx;
    const owner = ABOUT_ARGUMENTS.includes(code) ? ownerOf(place) : undefined;
    const isOverloaded = owner !== undefined && owner.others.length > 0 && !isOfAnyType;
    if (isOverloaded && this.#reportedCalls.has(owner)) return;
    if (isOverloaded) this.#reportedCalls.add(owner);
    if (this.#isRepeat(code, origin, place)) return;
    if (this.diagnostics.length === limits.diagnostics) {
      this.diagnostics.push(diagnose("limit", limitMessage("diagnostics", limits), origin));
      return;
    }
    const { message, notes = [], ...rest } = describe();
    const signatures = (
      owner ? [owner.overload, ...owner.others.slice(0, isOverloaded ? MOST_OVERLOADS_SHOWN : 0)] : []
    ).map(
      (overload, index) =>
        `${index ? "overload" : isOverloaded ? "closest" : "signature"}: ${clip(describeSignature(catalog, overload), 300)}`,
    );
    const details: Details = { ...rest, path: pathOf(place), notes: [...notes, ...signatures] };
    const prefix = isOverloaded ? `no overload of ${owner.overload.label} takes these arguments; in the closest, ` : "";
    this.diagnostics.push(diagnose(isOverloaded ? "no-overload" : code, prefix + message, origin, details));
  }

  /** A template's fault is met again in each copy. Live values have no text to tell them apart, so their paths do. */
  #isRepeat(code: string, origin: Origin, place: Place): boolean {
    const key = `${code} ${printPath(origin.source ? (place.step === undefined ? [] : [place.step]) : pathOf(place))}`;
    const seen = this.#reported.get(origin.node) ?? new Set();
    if (seen.has(key)) return true;
    this.#reported.set(origin.node, seen.add(key));
    return false;
  }
}

/** Every fault of a site that does not fit; never none, except in a template. */
export function explainSite(cx: Context, site: Site, explainer = new Explainer(cx)): Diagnostic[] {
  const { term, type = t.any, place } = site;
  explainer.explain(site);
  if (!explainer.diagnostics.length && !cx.document?.isPartial)
    explainer.report(mismatch(cx, term, type, place, term), place);
  return explainer.diagnostics;
}
