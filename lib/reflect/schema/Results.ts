import type { Catalog } from "../../catalog/Catalog.js";
import type { Overload } from "../../catalog/overload.js";
import { shapeOf } from "../../types/shapes.js";
import type { Shape, Type } from "../../types/type.js";

/** Something that text can write for its result: a call, or else a constant. */
export interface Result {
  readonly type: Type;
  readonly name: string;
  readonly member?: string | undefined;
  readonly overload?: Overload;
}

function resultsIn(catalog: Catalog): Result[] {
  return catalog.entities().flatMap((entity): Result[] => {
    const { name } = entity;
    const calls = (overloads: readonly Overload[], member?: string): Result[] =>
      overloads.flatMap((overload) => (overload.async ? [] : { type: overload.returns, name, member, overload }));
    if (entity.kind === "constant") return [{ type: entity.type, name }];
    if (entity.kind !== "class") return entity.kind === "function" ? calls(entity.overloads) : [];
    return [
      ...calls(entity.constructors),
      ...[...entity.statics].flatMap(([member, overloads]) => calls(overloads, member)),
      ...[...(entity.definition.constants ?? [])].map(([member, type]) => ({ type, name, member })),
    ];
  });
}

/** All results, kept by their classes, so that the schema of each of many classes need not look at all the others. */
export class Results {
  readonly #all: readonly Result[];
  readonly #byPrototype = new Map<unknown, number[]>();
  readonly #others: number[] = [];

  constructor(catalog: Catalog) {
    this.#all = resultsIn(catalog);
    for (const [index, { type }] of this.#all.entries()) {
      const shape = shapeOf(type);
      const own = shape.kind === "instance" ? (shape.class.prototype as object) : undefined;
      if (!own || catalog.classAt(own)?.fits.size) this.#others.push(index);
      else
        for (let at: object | null = own; at; at = Object.getPrototypeOf(at) as object | null) {
          if (!this.#byPrototype.has(at)) this.#byPrototype.set(at, []);
          this.#byPrototype.get(at)?.push(index);
        }
    }
  }

  /** Those that may be a `type`, in declared order. */
  near(type: Shape): readonly Result[] {
    if (type.kind !== "instance") return this.#all;
    const indexes = [...(this.#byPrototype.get(type.class.prototype) ?? []), ...this.#others];
    return indexes.sort((a, b) => a - b).map((index) => this.#all[index]);
  }
}
