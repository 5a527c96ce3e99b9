// A short cut from the AST to a plan, for what most of a config is: calls with one overload, of literals, words, lists
// and more such calls. It makes no terms for those, and gives up on anything else, and on every fault.
import type { CallNode, EntryNode, Expression, NamedNode, Node, SpreadNode } from "../../grammar/ast.js";
import type { Source } from "../diagnostics/source.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import { looseIndexOf, type Overload, structOverloads } from "../catalog/overload.js";
import { instanceScore } from "../catalog/subtype.js";
import { fit } from "../match/fit.js";
import { inRange } from "../match/fitScalar.js";
import { fitSlot, presenceOf } from "../match/fitSlot.js";
import { stepOfChoice } from "../match/planOfChoice.js";
import { defaultPlan } from "../match/rank.js";
import { PlannedCall, PlannedWord, type Unfolder } from "../terms/PlannedCall.js";
import type { Context } from "../terms/context.js";
import { literalTerm, wordTerm } from "../terms/makeTerm.js";
import { arrayStep, type Cell, objectStep, type Plan, plansIn, valuePlan } from "../plan/plan.js";
import { type Arguments, NONE, type Term } from "../terms/term.js";
import { isOptional, type Param } from "../types/param.js";
import { allowsLength, itemTypeAt, membersOf, shapeOf } from "../types/shapes.js";
import type { Shape, StructType, Type } from "../types/type.js";
import { meaningOf } from "./names.js";

type Part = Expression | NamedNode | EntryNode | SpreadNode;
type Literal = Extract<Expression, { kind: "int" | "float" | "string" | "boolean" }>;

/** Whether a node is a literal that `type` takes just as it is. */
function isAsWritten(node: Part, type: Shape): node is Literal {
  switch (type.kind) {
    case "string":
      return node.kind === "string" && !type.pattern;
    case "int":
      return node.kind === "int" && typeof node.value === "number" && inRange(node.value, type);
    case "float":
      return (
        (node.kind === "float" || node.kind === "int") && typeof node.value === "number" && inRange(node.value, type)
      );
    case "bool":
      return node.kind === "boolean";
    default:
      return false;
  }
}

const isNever = (): boolean => false;

/** The written positions of the first arguments, which are in the order of their parameters. */
function positionsUpTo(count: number): number[] {
  const positions: number[] = [];
  while (positions.length < count) positions.push(positions.length);
  return positions;
}

function keyOf(part: Part): string | undefined {
  if (part.kind === "named") return part.name.name;
  if (part.kind !== "entry") return undefined;
  return part.key.kind === "name" ? part.key.name : part.key.kind === "string" ? part.key.value : undefined;
}

function valueIn(part: Part): Expression {
  return part.kind === "named" || part.kind === "entry" ? part.value : (part as Expression);
}

/** The planned calls directly below one. */
function callsIn(plan: Plan): PlannedCall[] {
  return plansIn(plan).flatMap((item) => (item.kind === "cell" ? (item.term as PlannedCall) : callsIn(item)));
}

/** Plans the calls of one text. It may be asked only where no `with` and no read can go into the call. */
export class Planner implements Unfolder {
  /** Where the last attempt gave up. No call around that place is tried again, so no node is tried more than twice. */
  #obstacle: Node | undefined;
  #unfolding: Map<Node, PlannedCall> | undefined;

  constructor(
    readonly cx: Context,
    readonly source: Source,
    readonly scope: ReadonlyMap<string, unknown> | undefined,
    readonly argumentsOf: (node: CallNode) => Arguments,
  ) {}

  /** The term of a call, with its cell; undefined if the general rules must decide. */
  call(node: CallNode): Term | undefined {
    const planned = this.#unfolding?.get(node);
    if (planned) return new PlannedWord(planned);
    const obstacle = this.#obstacle;
    if (obstacle && node.start <= obstacle.start && obstacle.end <= node.end) return undefined;
    this.#obstacle = undefined;
    const call = this.#call(node);
    return call && new PlannedWord(call);
  }

  unfold(call: PlannedCall): Arguments {
    this.#unfolding = new Map(callsIn((call.cell as Cell).plan).map((inner) => [inner.node, inner]));
    return this.argumentsOf(call.node);
  }

  #call(node: CallNode): PlannedCall | undefined {
    const { callee } = node;
    const found = callee.kind === "name" && !this.scope?.has(callee.name) && this.cx.catalog.lookup(callee.name);
    if (!found || (found.kind !== "class" && found.kind !== "function")) return undefined;
    const overloads = found.kind === "class" ? found.constructors : found.overloads;
    const term = new PlannedCall(node, found.name, overloads, this);
    const plan = this.#construction(overloads, node.args, term);
    if (!plan) return undefined;
    term.cell = { kind: "cell", term, type: overloads[0].returns, plan, flags: 0, isLate: false };
    return term;
  }

  #construction(overloads: readonly Overload[], parts: readonly Part[], origin: Term): Plan | undefined {
    const overload = overloads[0];
    if (overloads.length !== 1 || overload.async || overload.rest) return undefined;
    const { params, indexes } = overload;
    const items = new Array<Plan | undefined>(params.length);
    let positions: number[] | undefined;
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      const own = part.kind === "named" || part.kind === "entry" ? indexes.get(keyOf(part)) : at;
      const index = own ?? looseIndexOf(overload, keyOf(part), isNever);
      if (index < 0 || index >= params.length || items[index]) return undefined;
      const slot = params[index];
      items[index] =
        own === undefined ? this.#loose(overload, index, parts.slice(at)) : this.#part(valueIn(part), slot.type, slot);
      if (!items[index]) return undefined;
      if (index !== at) positions ??= positionsUpTo(at);
      if (positions) positions[index] = at;
      if (own === undefined) break;
    }
    let defaults = 0;
    for (let index = 0; index < params.length; index++) {
      if (items[index]) continue;
      if (!isOptional(params[index])) return undefined;
      defaults++;
      items[index] = defaultPlan(params[index], origin);
    }
    while (items.length && !items[items.length - 1]) items.pop();
    return stepOfChoice({ overload, items, defaults }, positions, origin);
  }

  /** Loose names that end a call, as the options that they fill. */
  #loose(overload: Overload, index: number, parts: readonly Part[]): Plan | undefined {
    const slot = overload.params[index];
    const isAmongThem = (part: Part): boolean =>
      part.kind === "named" &&
      !overload.indexes.has(part.name.name) &&
      looseIndexOf(overload, part.name.name, isNever) === index;
    const type = shapeOf(slot.type);
    if (type.kind !== "struct" || !this.#isUnconverted(type, slot) || !parts.every(isAmongThem)) return undefined;
    return this.#fields(type, parts, (parts[0] as NamedNode).name);
  }

  #fields(type: StructType, parts: readonly Part[], node: Node): Plan | undefined {
    return type.others ? undefined : this.#construction(structOverloads(type), parts, this.#origin(node));
  }

  #isUnconverted(type: Shape, slot: Param | undefined): boolean {
    const { catalog } = this.cx;
    if (slot && (slot.convert || slot.schema)) return false;
    return catalog.conversions.length === 0 || conversionsTo(catalog, type).length === 0;
  }

  /** A step needs a term only for its place. */
  #origin(node: Node): Term {
    return literalTerm(undefined, false, node, this.source);
  }

  #part(node: Expression, declared: Type, slot?: Param): Plan | undefined {
    const shape = shapeOf(declared);
    const type = shape.kind === "union" && node.kind !== "name" ? this.#soleMember(shape) : shape;
    const plan =
      (node.kind !== "call" && this.#isUnconverted(type, slot) ? this.#direct(node, type) : undefined) ??
      this.#fitted(node, declared, slot);
    if (!plan) this.#obstacle ??= node;
    return plan;
  }

  /** The `T` of `T | undefined` or `T | null`; otherwise the union. */
  #soleMember(union: Shape): Shape {
    const isEmpty = (type: Shape): boolean => type.kind === "void" || (type.kind === "literal" && type.value === null);
    const members = membersOf(union).filter((type) => !isEmpty(type) || !this.#isUnconverted(type, undefined));
    return members.length === 1 ? members[0] : union;
  }

  #direct(node: Expression, type: Shape): Plan | undefined {
    if (isAsWritten(node, type)) return valuePlan(node.value);
    if (node.kind === "list" || node.kind === "tuple") return this.#list(node, node.items, type);
    if (node.kind === "struct") return this.#map(node, node.fields, type);
    if (node.kind === "map") return this.#map(node, node.entries, type);
    if (node.kind !== "name" || type.kind !== "enum" || this.scope?.has(node.name)) return undefined;
    const variant = type.variants.get(node.name);
    return variant && !variant.struct ? valuePlan(variant.value) : undefined;
  }

  /** A literal, a word or a call, by the general rules of fit. */
  #fitted(node: Expression, type: Type, slot: Param | undefined): Plan | undefined {
    const { cx } = this;
    const call = node.kind === "call" ? this.#call(node) : undefined;
    if (call && this.#takesAsItIs(call.cell as Cell, type, slot)) return call.cell;
    const term = call ? new PlannedWord(call) : this.#leaf(node);
    if (!term || (slot && presenceOf(cx, term, slot) !== "given")) return undefined;
    const found = slot ? fitSlot(cx, term, slot) : fit(cx, term, type);
    // A call that has turned out to be a variant or a struct is no longer in the plan, where `unfold` would look for it.
    const isLost = term instanceof PlannedWord && term.notes !== undefined;
    return found?.flags === 0 && !isLost ? found.plan : undefined;
  }

  /** The commonest fit of a call: its class is the class or has the trait expected, and no conversion can do better. */
  #takesAsItIs({ type: result }: Cell, type: Type, slot: Param | undefined): boolean {
    if (result.kind !== "instance" || (type.kind !== "trait" && type.kind !== "instance")) return false;
    return this.#isUnconverted(type, slot) && instanceScore(this.cx.catalog, result, type) > 0;
  }

  #leaf(node: Expression): Term | undefined {
    switch (node.kind) {
      case "string":
      case "int":
      case "float":
      case "bigint":
      case "boolean":
      case "null":
        return literalTerm(node.value, node.kind === "float", node, this.source);
      case "name": {
        if (this.scope?.has(node.name)) return undefined;
        const origin = { node, source: this.source };
        const meaning = meaningOf(node.name, this.cx.catalog.lookup(node.name), undefined, origin);
        return meaning?.kind === "call" || meaning?.kind === "function"
          ? undefined
          : wordTerm(node.name, undefined, meaning, origin);
      }
      default:
        return undefined;
    }
  }

  #list(node: Node, parts: readonly Expression[], type: Shape): Plan | undefined {
    if (type.kind === "instance" && node.kind === "tuple")
      return this.#construction(this.cx.catalog.classOf(type)?.constructors ?? NONE, parts, this.#origin(node));
    if (type.kind !== "array" && (type.kind !== "tuple" || !allowsLength(type, parts.length))) return undefined;
    let plain = 0;
    for (let checked: Shape | undefined; plain < parts.length; plain++) {
      const item = shapeOf(itemTypeAt(type, plain) as Type);
      if (!isAsWritten(parts[plain], item) || (item !== checked && !this.#isUnconverted(item, undefined))) break;
      checked = item;
    }
    if (plain === parts.length) return { kind: "literals", origin: this.#origin(node), nodes: parts as Literal[] };
    const items = new Array<Plan>(parts.length);
    for (let index = 0; index < parts.length; index++) {
      const item = this.#part(parts[index], itemTypeAt(type, index) as Type);
      if (!item) return undefined;
      items[index] = item;
    }
    return arrayStep(items, this.#origin(node));
  }

  #map(node: Node, parts: readonly Part[], type: Shape): Plan | undefined {
    const keys = parts.map(keyOf);
    if (keys.includes(undefined)) return undefined;
    if (type.kind === "struct") return this.#fields(type, parts, node);
    if (type.kind === "instance" && node.kind === "struct")
      return this.#construction(this.cx.catalog.classOf(type)?.constructors ?? NONE, parts, this.#origin(node));
    if (type.kind !== "record" || new Set(keys).size < keys.length) return undefined;
    const items: Plan[] = [];
    for (const part of parts) {
      const item = this.#part(valueIn(part), type.value);
      if (!item) return undefined;
      items.push(item);
    }
    return objectStep(keys as string[], items, this.#origin(node));
  }
}
