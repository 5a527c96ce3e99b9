import type { ts } from "ts-morph";
import { isAssignable, isOpen, typeArgumentsOf } from "./assignability.js";
import type { Project } from "../open/openProject.js";

/** A type that has code of its own: a class, a trait or a named struct. */
interface Named {
  readonly type: ts.Type;
  readonly kind: "class" | "trait" | "struct";
}

/** What results can be, what parameters want, and so which of the first may stand for which of the second. */
export class Relations {
  readonly given = new Map<string, Named>();
  readonly wanted = new Map<string, Named>();
  readonly #generics = new Set<ts.Symbol>();

  constructor(readonly project: Project) {}

  note(code: string, named: Named, isInput: boolean): void {
    const noted = isInput ? this.wanted : this.given;
    if (!noted.has(code)) noted.set(code, named);
    // The first instantiation of a generic type has its plain name. A hand-written registry may ask for that one.
    const symbol = named.type.aliasSymbol ?? named.type.symbol;
    if (named.kind !== "trait" || !typeArgumentsOf(named.type).length || this.#generics.has(symbol)) return;
    this.#generics.add(symbol);
    if (!this.wanted.has(code)) this.wanted.set(code, named);
  }

  /** The code of each wanted type of these kinds that `type` may stand for. */
  fittedBy(code: string, type: ts.Type, kinds: readonly Named["kind"][]): string[] {
    return [...this.wanted].flatMap(([other, wanted]) => {
      if (other === code || !kinds.includes(wanted.kind)) return [];
      const isInstantiation =
        wanted.type.symbol === type.symbol && isOpen(this.project, type) && typeArgumentsOf(type).length;
      return (isInstantiation && !type.aliasSymbol) || isAssignable(this.project, type, wanted.type) ? other : [];
    });
  }
}
