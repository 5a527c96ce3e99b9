import type { ts } from "ts-morph";
import { append } from "../../types/longLists.js";
import type { Export } from "../find/findExports.js";
import type { Types } from "../translate/Types.js";
import { literal } from "../write/code.js";
import type { Builder } from "./builders.js";
import { classBuilder, type Members, membersOfClass, valueStatements } from "./declarations.js";

/** Declares the exports that are wanted. Their signatures may want more. */
export class Declarer {
  readonly declared = new Map<string, Export>();
  /** The statements for functions and constants. */
  readonly values: string[] = [];
  readonly #members = new Map<Export, Members>();
  /** A function that a namespace exports again is declared once. */
  readonly #functions = new Map<ts.Symbol, Export>();
  readonly #done = new Set<Export>();

  constructor(readonly types: Types) {}

  get isBehind(): boolean {
    return this.#done.size < this.types.module.wanted.size;
  }

  catchUp(): void {
    if (!this.isBehind) return;
    for (const one of this.types.module.wanted) {
      if (!this.#done.has(one)) this.#declare(one);
      this.#done.add(one);
    }
  }

  builders(): Builder[] {
    const classes = [...this.#members.keys()].sort((a, b) => (a.name < b.name ? -1 : 1));
    return classes.map((one) => classBuilder(this.types, one, this.#members));
  }

  #declare(one: Export): void {
    const { types } = this;
    const { module } = types;
    const [declaration] = one.symbol.declarations ?? [];
    if (one.kind === "type") {
      const code = module.attempt(declaration, one.name, () =>
        types.code(one.type, { label: one.name, declaration, isInput: true }),
      );
      // An interface with functions is a union, whose first member is its trait.
      const named = code && /^(?:t\.union\(\[\s*)?([\p{ID_Continue}]+)(,|$)/u.exec(code)?.[1];
      if (named) module.added.add(named);
      return;
    }
    const rival = this.declared.get(one.name);
    if (rival) {
      const isHidden =
        rival.symbol !== one.symbol && rival.type !== one.type && !one.isNested && rival.entry !== one.entry;
      if (isHidden)
        module.skip(declaration, one.name, "another entry exports the same name; rename one with @reflectName", " ");
      return;
    }
    const first =
      one.kind === "function" && one.symbol.flags & module.project.ts.SymbolFlags.Function
        ? this.#functions.get(one.symbol)
        : undefined;
    if (first?.entry === one.entry && first.path.length === 1) {
      this.values.push(`alias(${literal(one.name)}, ${literal(first.name)});`);
      this.declared.set(one.name, one);
      return;
    }
    if (!this.#functions.has(one.symbol) || one.path.length === 1) this.#functions.set(one.symbol, one);
    const statements = one.kind === "class" ? [] : valueStatements(types, one);
    if (one.kind === "class") this.#members.set(one, membersOfClass(types, one));
    if (one.kind === "class" || statements.length) this.declared.set(one.name, one);
    append(this.values, statements);
  }
}
