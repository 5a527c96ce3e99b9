import type { ts } from "ts-morph";
import type { Project } from "../open/openProject.js";
import { isAssignable, requiredOf } from "./assignability.js";
import type { Export } from "./findExports.js";

/** The exported classes, and how they relate to each other and to interfaces. */
export class Classes {
  readonly #bySymbol = new Map<ts.Symbol, Export>();
  readonly #byProperty = new Map<string, Export[]>();
  readonly #implementers = new Map<ts.Type, Export[]>();
  readonly #heritages = new Map<Export, ReadonlySet<ts.Symbol>>();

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
    const found = this.#implementers.get(type) ?? this.#search(type);
    this.#implementers.set(type, found);
    return found;
  }

  #search(type: ts.Type): Export[] {
    const { project } = this;
    const isClass = type.symbol?.flags & project.ts.SymbolFlags.Class;
    const requiresNothing = !requiredOf(project, type).length;
    const [required] = requiredOf(project, type);
    return (required === undefined ? this.all : this.#having(required)).filter((one) => {
      const isDeclared = (isClass || requiresNothing) && this.#heritageOf(one).has(type.symbol);
      return isDeclared || isAssignable(project, one.instance as ts.Type, type);
    });
  }

  #having(name: string): Export[] {
    if (!this.#byProperty.size)
      for (const one of this.all)
        for (const property of (one.instance as ts.Type).getProperties()) {
          if (!this.#byProperty.has(property.name)) this.#byProperty.set(property.name, []);
          this.#byProperty.get(property.name)?.push(one);
        }
    return this.#byProperty.get(name) ?? [];
  }

  /** What a class and its bases are declared to extend or implement. */
  #heritageOf(of: Export): ReadonlySet<ts.Symbol> {
    const { ts, checker } = this.project;
    const instance = of.instance as ts.Type;
    const known = this.#heritages.get(of);
    if (known) return known;
    const bases = this.basesOf(instance);
    const named = [instance, ...bases]
      .flatMap(({ symbol }) => symbol.declarations ?? [])
      .flatMap((node) => (ts.isClassLike(node) ? (node.heritageClauses ?? []) : []))
      .flatMap((clause) => clause.types)
      .map((node) => checker.getTypeAtLocation(node));
    const heritage = new Set([...bases, ...named].flatMap(({ symbol }) => symbol ?? []));
    this.#heritages.set(of, heritage);
    return heritage;
  }
}
