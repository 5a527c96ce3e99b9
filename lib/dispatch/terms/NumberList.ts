import type { FloatNode, IntNode, ListNode } from "../../../grammar/ast.js";
import type { Source } from "../../diagnostics/source.js";
import type { Type } from "../../types/type.js";
import { EXACT, WIDENED } from "../catalog/scores.js";
import { literalTerm } from "./makeTerm.js";
import type { Note } from "./notes.js";
import { type Fit, fitted } from "./plan.js";
import { type ListTerm, NONE, type Term } from "./term.js";

/** The commonest list: written numbers. Fitting it to plain ints or floats needs no term or plan for each item. */
export class NumberList implements ListTerm {
  readonly kind = "list";
  readonly node: ListNode;
  readonly source: Source;
  isShared = false;
  notes: Note | undefined = undefined;
  readonly form = "list";
  readonly changes = NONE;
  #items: Term[] | undefined;

  private constructor(node: ListNode, source: Source) {
    this.node = node;
    this.source = source;
  }

  /** Undefined if the list holds anything but numbers. */
  static of(node: ListNode, source: Source): NumberList | undefined {
    const { items } = node;
    for (let index = 0; index < items.length; index++)
      if (typeof (items[index] as { value?: unknown }).value !== "number") return undefined;
    return new NumberList(node, source);
  }

  get original(): undefined {
    return undefined;
  }

  get items(): readonly Term[] {
    this.#items ??= this.node.items.map((item) =>
      literalTerm((item as FloatNode).value, item.kind === "float", item, this.source),
    );
    return this.#items;
  }

  /** Undefined if the general rules must decide. */
  fitPlainly(item: Type): Fit | undefined {
    if ((item.kind !== "int" && item.kind !== "float") || item.min !== undefined || item.max !== undefined)
      return undefined;
    const nodes = this.node.items as readonly (IntNode | FloatNode)[];
    let score = EXACT;
    for (let index = 0; index < nodes.length; index++) {
      if (nodes[index].kind === item.kind) continue;
      if (item.kind === "int") return undefined;
      score = WIDENED;
    }
    return fitted(score, { kind: "numbers", origin: this, nodes });
  }
}
