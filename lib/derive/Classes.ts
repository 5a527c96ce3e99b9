import type { ts } from "ts-morph";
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

  /** The classes whose instances may stand for `type`: by descent for a class, and by assignability for an interface. */
  implementers(type: ts.Type): Export[] {
    const { ts, checker } = this.project;
    const required = type
      .getProperties()
      .filter((property) => !(property.flags & ts.SymbolFlags.Optional))
      .map(({ escapedName }) => escapedName);
    const isClass = type.symbol?.flags & ts.SymbolFlags.Class;
    // Against `Source<T>` with T still open nothing would be assignable, though any `Source<number>` should be.
    const isOpen = (type as ts.TypeReference).typeArguments?.some((argument) => argument.isTypeParameter());
    return this.all.filter(({ instance }) => {
      const own = instance as ts.Type;
      if (isClass) return this.basesOf(own).some((base) => base.symbol === type.symbol);
      const names = new Set(own.getProperties().map(({ escapedName }) => escapedName));
      if (!required.every((name) => names.has(name))) return false;
      return (
        (required.length > 0 && checker.isTypeAssignableTo(own, type)) ||
        ((isOpen || !required.length) && this.#declares(own, type))
      );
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
