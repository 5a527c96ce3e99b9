import type { ts } from "ts-morph";
import { isAssignable, requiredOf } from "./assignability.js";
import type { Export } from "./findExports.js";
import type { Project } from "./openProject.js";

/** The exported classes, and how they relate to each other and to interfaces. */
export class Classes {
  readonly #bySymbol = new Map<ts.Symbol, Export>();

  constructor(
    readonly project: Project,
    exports: readonly Export[],
  ) {
    for (const one of exports)
      if (one.instance && !one.tags.isHidden && !this.#bySymbol.has(one.instance.symbol))
        this.#bySymbol.set(one.instance.symbol, one);
  }

  get all(): Export[] {
    return [...this.#bySymbol.values()];
  }

  of(type: ts.Type): Export | undefined {
    return this.#bySymbol.get(type.symbol);
  }

  /** The base classes of a class, nearest first. */
  basesOf(type: ts.Type): ts.Type[] {
    const { ts, checker } = this.project;
    const declared =
      type.symbol?.flags & ts.SymbolFlags.Class ? checker.getDeclaredTypeOfSymbol(type.symbol) : undefined;
    const base = declared?.getBaseTypes()?.find((one) => one.symbol?.flags & ts.SymbolFlags.Class);
    return base ? [base, ...this.basesOf(base)] : [];
  }

  /** The classes whose instances may stand for `type`. */
  implementers(type: ts.Type): Export[] {
    const { project } = this;
    const isClass = type.symbol?.flags & project.ts.SymbolFlags.Class;
    const requiresNothing = !requiredOf(project, type).length;
    return this.all.filter(({ instance }) => {
      const own = instance as ts.Type;
      if (isClass && this.basesOf(own).some((base) => base.symbol === type.symbol)) return true;
      return requiresNothing ? this.#declares(own, type) : isAssignable(project, own, type);
    });
  }

  #declares(instance: ts.Type, wanted: ts.Type): boolean {
    const { ts, checker } = this.project;
    return [instance, ...this.basesOf(instance)]
      .flatMap(({ symbol }) => symbol.declarations ?? [])
      .flatMap((node) => (ts.isClassLike(node) ? (node.heritageClauses ?? []) : []))
      .flatMap((clause) => clause.types)
      .some((node) => checker.getTypeAtLocation(node).symbol === wanted.symbol);
  }
}
