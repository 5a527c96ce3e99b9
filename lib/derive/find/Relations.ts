import type { ts } from "ts-morph";
import type { Project } from "../open/openProject.js";
import { isAssignable, isOpen, requiredOf, typeArgumentsOf } from "./assignability.js";

/** A type that has code of its own: a class, a trait or a named struct. */
interface Named {
  readonly type: ts.Type;
  readonly kind: "class" | "trait" | "struct";
}

/**
 * A struct that is not known to stand for another is still compared with it by value. So besides its bases it is held against
 * only this many, which keeps the work linear.
 */
const MOST_STRUCTS_COMPARED = 8;

/** What results can be, what parameters want, and so which of the first may stand for which of the second. */
export class Relations {
  readonly given = new Map<string, Named>();
  readonly #wanted = new Map<string, Named>();
  /** The wanted structs, by their types and by the first name that each requires. */
  readonly #structs = new Map<ts.Type | string | undefined, string[]>();
  readonly #nominal: string[] = [];
  readonly #generics = new Set<ts.Symbol>();

  constructor(readonly project: Project) {}

  #want(code: string, named: Named): void {
    if (this.#wanted.has(code)) return;
    this.#wanted.set(code, named);
    if (named.kind !== "struct") return void this.#nominal.push(code);
    for (const key of [named.type, requiredOf(this.project, named.type)[0]]) {
      if (!this.#structs.has(key)) this.#structs.set(key, []);
      this.#structs.get(key)?.push(code);
    }
  }

  note(code: string, named: Named, isInput: boolean): void {
    if (isInput) this.#want(code, named);
    else if (!this.given.has(code)) this.given.set(code, named);
    // The first instantiation of a generic type has its plain name. A hand-written registry may ask for that one.
    const symbol = named.type.aliasSymbol ?? named.type.symbol;
    if (named.kind !== "trait" || !typeArgumentsOf(named.type).length || this.#generics.has(symbol)) return;
    this.#generics.add(symbol);
    this.#want(code, named);
  }

  /** The wanted structs that are worth comparing with a type. */
  #structsFor(type: ts.Type, most: number): string[] {
    const ancestry = (one: ts.Type): ts.Type[] => [one, ...(one.getBaseTypes() ?? []).flatMap(ancestry)];
    const keys = [...ancestry(type), ...type.getProperties().map(({ name }) => name), undefined];
    return keys.flatMap((key) => this.#structs.get(key)?.slice(0, most) ?? []);
  }

  /** The code of each wanted type of these kinds that `type` may stand for. */
  fittedBy(code: string, type: ts.Type, kinds: readonly Named["kind"][]): string[] {
    const most = this.given.get(code)?.kind === "struct" ? MOST_STRUCTS_COMPARED : Infinity;
    const candidates = new Set([...this.#nominal, ...(kinds.includes("struct") ? this.#structsFor(type, most) : [])]);
    return [...candidates].filter((other) => {
      const wanted = this.#wanted.get(other) as Named;
      if (other === code || !kinds.includes(wanted.kind)) return false;
      const isInstantiation =
        wanted.type.symbol === type.symbol && isOpen(this.project, type) && typeArgumentsOf(type).length;
      return (isInstantiation && !type.aliasSymbol) || isAssignable(this.project, type, wanted.type);
    });
  }
}
