import { clip } from "../diagnostics/wording.js";
import { describeTerm } from "../dispatch/describe.js";
import { keyText, plainTerm, problem } from "../dispatch/makeTerm.js";
import type { Context, Entry, Problem, Term } from "../dispatch/term.js";

/** Numbers keys so that two written alike get one number. Each term is spelt once, however deeply keys nest. */
class KeyNumbers {
  readonly #byTerm = new Map<Term, number>();
  readonly #bySpelling = new Map<string, number>();

  of(term: Term): number {
    if (term.kind === "ref") return this.of(term.binding.target);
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
      return given.args.edits.length
        ? undefined
        : `${given.name}(${all(given.args.positional)};${pairs(given.args.named)})`;
    }
    const term = plainTerm(given);
    if (term.kind === "value")
      return Object(term.value) === term.value || typeof term.value === "symbol"
        ? undefined
        : `${typeof term.value} ${term.value}`;
    if (term.kind === "word") return `@${term.name}`;
    return term.kind === "list" ? `[${all(term.items)}]` : term.kind === "map" ? `{${pairs(term.entries)}}` : undefined;
  }
}

const numberings = new WeakMap<Context, KeyNumbers>();

/** Returns `entries` without those whose key came before, and adds a problem for each of those. */
export function withoutDuplicates(cx: Context, entries: readonly Entry[], problems: Problem[]): readonly Entry[] {
  if (entries.length < 2) return entries;
  const seen = new Set<string | number>();
  return entries.filter(({ key }) => {
    const text = keyText(key);
    if (text === undefined && !numberings.has(cx)) numberings.set(cx, new KeyNumbers());
    if (seen.size < seen.add(text ?? (numberings.get(cx) as KeyNumbers).of(key)).size) return true;
    problems.push(
      problem("duplicate", key, () => ({
        message: `${text === undefined ? describeTerm(cx, key) : clip(text) || '""'} is given twice; remove one of them`,
      })),
    );
    return false;
  });
}
