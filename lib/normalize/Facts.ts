// What is known of the nodes of a normal form. A node that stands in several places is one object in the build.
import { type Draft, mapChildren } from "../../grammar/draft.js";
import type { Origin } from "../diagnostics/source.js";
import type { Form } from "./nodes.js";

export class Facts {
  /** The nodes that make an object, each with what to call it. */
  readonly objects = new Map<Draft, string>();
  /** Those that an arrow uses, and the document builds. */
  readonly ofDocument = new Set<Draft>();
  /** Those that a read takes out of another object. */
  readonly parts = new Set<Draft>();
  readonly secrets = new Set<Draft>();
  /** The parameters of arrows, which get their names last. */
  readonly parameters = new Set<Draft>();
  /** Where a layer or an override has set a value. */
  readonly origins = new Map<Draft, Origin>();
  /** The declaration that each call means, in order. */
  readonly choices: string[] = [];
  readonly #ids = new Map<Draft, number>();
  readonly #byShape = new Map<string, number>();
  readonly #made = new Map<unknown, Map<string, Form>>();

  #shapeOf(node: Draft): string {
    const shallow = mapChildren(node, (child) => this.#idOf(child) as never);
    return JSON.stringify(shallow, (_, value: unknown) =>
      typeof value === "bigint" || typeof value === "number" ? `${typeof value} ${value}` : value,
    );
  }

  #idOf(node: Draft): number {
    if (!this.#ids.has(node)) {
      const shape =
        this.objects.has(node) || this.parameters.has(node) ? `object ${this.#ids.size}` : this.#shapeOf(node);
      if (!this.#byShape.has(shape)) this.#byShape.set(shape, this.#byShape.size);
      this.#ids.set(node, this.#byShape.get(shape) as number);
    }
    return this.#ids.get(node) as number;
  }

  /** The one node for what `maker` gives wherever it is made alike. Only a maker that `isShared` can be met again. */
  object(maker: unknown, isShared: boolean, node: Form, noun: string): Form {
    if (isShared) {
      const made = this.#made.get(maker) ?? new Map<string, Form>();
      const shape = this.#shapeOf(node);
      if (made.has(shape)) return made.get(shape) as Form;
      this.#made.set(maker, made.set(shape, node));
    }
    this.objects.set(node, noun);
    return node;
  }
}
