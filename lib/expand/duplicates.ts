import { settle } from "../changes/applyChanges.js";
import { clip } from "../diagnostics/wording.js";
import { isSpreadMark } from "../operations/spread.js";
import type { Context } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { actualTerm, keyText, keyVariable, plainTerm } from "../terms/known.js";
import { fault } from "../terms/makeTerm.js";
import type { Entry, Fault, Term } from "../terms/term.js";

/** Numbers keys so that two written alike get one number. Each term is spelt once, however deeply keys nest. */
class KeyNumbers {
  readonly #byTerm = new Map<Term, number>();
  readonly #bySpelling = new Map<string, number>();

  constructor(readonly cx: Context) {}

  of(written: Term): number {
    const actual = actualTerm(this.cx, written);
    const term = actual.kind === "list" || actual.kind === "map" ? settle(this.cx, actual) : actual;
    let number = this.#byTerm.get(term);
    if (number === undefined) {
      const spelling = this.#spell(term) ?? `#${this.#byTerm.size}`;
      number = this.#bySpelling.get(spelling) ?? this.#bySpelling.size;
      this.#bySpelling.set(spelling, number);
      this.#byTerm.set(term, number);
    }
    return number;
  }

  #spell(given: Term): string | undefined {
    const all = (terms: readonly Term[]): string => terms.map((term) => this.of(term)).join();
    const pairs = (entries: readonly Entry[]): string => all(entries.flatMap(({ key, value }) => [key, value]));
    if (given.kind === "word" && given.args && given.name !== "Some") {
      return given.args.changes.length
        ? undefined
        : `${given.name}(${all(given.args.positional)};${pairs(given.args.named)})`;
    }
    const term = plainTerm(this.cx, given);
    if (term.kind === "value")
      return Object(term.value) === term.value || typeof term.value === "symbol"
        ? undefined
        : `${typeof term.value} ${term.value}`;
    if (term.kind === "word") return `@${term.name}`;
    return term.kind === "list" ? `[${all(term.items)}]` : term.kind === "map" ? `{${pairs(term.entries)}}` : undefined;
  }
}

const numberings = new WeakMap<Context, KeyNumbers>();

/** Up to this many keys are compared with each other sooner than a set of them is made. */
const FEW = 8;

function areDistinctNames(entries: readonly Entry[]): boolean {
  return entries.every(
    ({ key }, index) =>
      key.kind === "value" &&
      typeof key.value === "string" &&
      entries.findIndex((other) => other.key.kind === "value" && other.key.value === key.value) === index,
  );
}

/** Returns `entries` without those whose key came before, and adds a fault for each of those. */
export function withoutDuplicates(cx: Context, entries: readonly Entry[], faults: Fault[]): readonly Entry[] {
  if (entries.length < 2 || (entries.length <= FEW && areDistinctNames(entries))) return entries;
  const seen = new Set<string | number>();
  const isFirst = ({ key }: Entry): boolean => {
    if (isSpreadMark(key)) return true;
    const text = keyText(cx, key);
    const identity = text ?? numberOf(cx, key);
    if (seen.has(identity)) {
      const name = (): string =>
        text === undefined ? describeTerm(cx, key) : (keyVariable(cx, key) ?? clip(text)) || '""';
      faults.push(fault("duplicate", key, () => ({ message: `${name()} is given twice; remove one of them` })));
      return false;
    }
    seen.add(identity);
    return true;
  };
  const firsts = entries.filter(isFirst);
  return firsts.length === entries.length ? entries : firsts;
}

function numberOf(cx: Context, key: Term): number {
  const numbers = numberings.get(cx) ?? new KeyNumbers(cx);
  numberings.set(cx, numbers);
  return numbers.of(key);
}
