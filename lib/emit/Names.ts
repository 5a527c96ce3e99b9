const RESERVED =
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally
  for function if implements import in instanceof interface let new null package private protected public return static super switch this throw
  true try typeof undefined var void while with yield NaN Infinity Object Array ArrayBuffer DataView AggregateError BigInt Date Error JSON Map Math
  Number Promise Record RegExp Set String Symbol URL globalThis require module exports vars scope error value`.split(
    /\s+/,
  );

/** Gives each thing in a module a name of its own. */
export class Names {
  readonly #taken: Set<string>;
  readonly #serials = new Map<string, number>();

  constructor(taken: Iterable<string>) {
    this.#taken = new Set([...RESERVED, ...taken]);
  }

  /** `wish` itself if that is free, and otherwise something like it. */
  take(wish: string): string {
    const stem = wish.replace(/[^\w$]/g, "").replace(/^\d+/, "") || "part";
    for (let serial = this.#serials.get(stem) ?? 1; ; serial++) {
      const name = serial > 1 ? `${stem}${serial}` : stem;
      if (this.#taken.has(name)) continue;
      this.#serials.set(stem, serial + 1);
      this.#taken.add(name);
      return name;
    }
  }
}

/** `RateLimit`, `geo.Point` and `DB_HOST` as the names of values. */
export function lowerCased(label: string): string {
  const word = label.replace(/<.*|.*\./g, "");
  if (/^[A-Z\d_]+$/.test(word)) return word.toLowerCase().replace(/_+(.)/g, (_, next: string) => next.toUpperCase());
  return word.replace(/^[A-Z]+(?![a-z])|^./, (start) => start.toLowerCase());
}
