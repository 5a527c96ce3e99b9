// A short cut from the AST to a plan, for what most of a config is: calls with one overload, of scalars, lists and more such
// calls. It makes no terms for those, and gives up on anything else, and on every fault.
import type { CallNode, EntryNode, Expression, NamedNode, NameNode, Node, SpreadNode } from "../../grammar/ast.js";
import type { FunctionInfo } from "../catalog/Catalog.js";
import type { ClassInfo } from "../catalog/classInfo.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import { looseIndexOf, type Overload, structOverloads } from "../catalog/overload.js";
import { conversionScore } from "../catalog/scores.js";
import { instanceScore } from "../catalog/subtype.js";
import type { Source } from "../diagnostics/source.js";
import { fit } from "../match/fit.js";
import { defaultPlan, fitSlot, presenceOf } from "../match/fitSlot.js";
import { noteDeprecated, stepOfChoice } from "../match/planOfChoice.js";
import { resolveAnew } from "../match/resolve.js";
import { arrayStep, objectStep, type Plan, type Spot, valuePlan } from "../plan/plan.js";
import { isAsWritten, type Literal } from "../plan/scalars.js";
import { type Context, lookUpName } from "../terms/context.js";
import { literalTerm, wordTerm } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import { PlannedCall, plannedCallOf, PlannedWord, type Unfolder } from "../terms/PlannedCall.js";
import { NONE, type Term } from "../terms/term.js";
import { type Field, isOptional, type Param } from "../types/param.js";
import { allowsLength, isNullish, itemTypeAt, membersOf, shapeOf } from "../types/shapes.js";
import type { Shape, StructType, Type } from "../types/type.js";
import { meaningOf } from "./names.js";

type Part = Expression | NamedNode | EntryNode | SpreadNode;

/** The plans of a list that is longer than this would take more memory than its AST. `planList` does not keep them. */
export const LONG = 16_384;

const isNever = (): boolean => false;

/** The written positions of the first arguments, which are in the order of their parameters. */
function positionsUpTo(count: number): number[] {
  const positions: number[] = [];
  while (positions.length < count) positions.push(positions.length);
  return positions;
}

export function keyOf(part: Part): string | undefined {
  if (part.kind === "named") return part.name.name;
  if (part.kind !== "entry") return undefined;
  return part.key.kind === "name" ? part.key.name : part.key.kind === "string" ? part.key.value : undefined;
}

function valueIn(part: Part): Expression {
  return part.kind === "named" || part.kind === "entry" ? part.value : (part as Expression);
}

type Callee = ClassInfo | FunctionInfo;

function overloadsOf(callee: Callee): readonly Overload[] {
  return callee.kind === "class" ? callee.constructors : callee.overloads;
}

/** What the Planner needs from the checker of its text. */
export interface Holes {
  /** Whether a name is that of a `let`. */
  isBound(node: NameNode): boolean;
  /** The term of a node that is a scalar of literals, `let`s and variables, or the `let` of a planned call; otherwise undefined. */
  holeAt(node: Expression): Term | undefined;
  /** The value that an override puts in place of a node. */
  standInFor(node: Expression): Term | undefined;
}

/** Plans the calls of one text. */
export class Planner implements Unfolder {
  /** Where the last attempt gave up. No call around that place is tried again, so no node is tried more than twice. */
  #obstacle: Node | undefined;
  #holes: readonly Term[] = NONE;
  /** The measures of the call that is being planned: the values met, the depth now, and the greatest so far. */
  #size = 0;
  #depth = 0;
  #height = 0;

  constructor(
    readonly cx: Context,
    readonly source: Source,
    readonly text: Holes,
    readonly argumentsOf: Unfolder["argumentsOf"],
    readonly itemsOf: Unfolder["itemsOf"],
  ) {}

  /** A planner for calls that are known to use no `let`, whatever is in scope by now. */
  withoutHoles(): Planner {
    const text = { isBound: isNever, holeAt: () => undefined, standInFor: () => undefined };
    return new Planner(this.cx, this.source, text, this.argumentsOf, this.itemsOf);
  }

  /** A call with its plan; undefined if the general rules must decide. */
  call(node: CallNode): PlannedCall | undefined {
    const obstacle = this.#obstacle;
    if (obstacle && node.start <= obstacle.start && obstacle.end <= node.end) return undefined;
    this.#obstacle = undefined;
    this.#holes = NONE;
    this.#size = 1;
    this.#depth = 0;
    this.#height = 0;
    const callee = this.#callee(node);
    const plan = callee && this.#construction(overloadsOf(callee), node.args, this.#spot(node));
    return plan && this.#planned(node, callee, plan);
  }

  planOf(call: PlannedCall): Plan {
    return resolveAnew(this.cx, call).plan;
  }

  #planned(node: CallNode, callee: Callee, plan: Plan): PlannedCall {
    return new PlannedCall(node, callee.name, overloadsOf(callee), plan, this.#holes, this.#size, this.#height, this);
  }

  #callee({ callee }: CallNode): Callee | undefined {
    const found = callee.kind === "name" && !this.text.isBound(callee) && lookUpName(this.cx, callee.name);
    return found && (found.kind === "class" || found.kind === "function") ? found : undefined;
  }

  /** Counts the values in brackets, which are one level down. */
  #enter(count: number): void {
    this.#size += count;
    this.#height = Math.max(this.#height, this.#depth + 1);
  }

  #construction(overloads: readonly Overload[], parts: readonly Part[], origin: Spot): Plan | undefined {
    const overload = overloads[0];
    if (overloads.length !== 1 || overload.async || overload.rest) return undefined;
    const { params, indexes } = overload;
    this.#enter(parts.length);
    const items = new Array<Plan | undefined>(params.length);
    let positions: number[] | undefined;
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      const { kind } = part;
      const isNamed = kind === "named" || kind === "entry";
      const key = isNamed ? keyOf(part) : undefined;
      // Most names are in the order of their parameters, and comparing two is quicker than hashing one.
      const isInTurn = !isNamed || (at < params.length && params[at].name === key && !(params[at] as Field).ignored);
      const own = isInTurn ? at : indexes.get(key);
      const index = own ?? looseIndexOf(overload, key, isNever);
      if (index < 0 || index >= params.length || items[index]) return undefined;
      const slot = params[index];
      items[index] =
        own === undefined
          ? this.#loose(overload, index, parts.slice(at))
          : this.#part(isNamed ? part.value : (part as Expression), slot.type, slot);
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
    if (overload.hasDeprecated) noteDeprecated(this.cx, overload, items);
    return stepOfChoice({ overload, items, defaults, flags: 0 }, positions, origin);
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
    return type.others ? undefined : this.#construction(structOverloads(type), parts, this.#spot(node));
  }

  #isUnconverted(type: Shape, slot: Param | undefined): boolean {
    const { catalog } = this.cx;
    if (slot && (slot.convert || slot.schema)) return false;
    return catalog.conversions.length === 0 || conversionsTo(catalog, type).length === 0;
  }

  #spot(node: Node): Spot {
    return { node, source: this.source, owner: undefined };
  }

  #part(node: Expression, declared: Type, slot?: Param): Plan | undefined {
    const shape = shapeOf(declared);
    const type = shape.kind === "union" && node.kind !== "name" ? this.#soleMember(shape) : shape;
    this.#depth++;
    if (node.kind === "string") this.#size += node.value.length >> 6;
    const standIn = this.text.standInFor(node);
    const plan = standIn
      ? this.#fit(standIn, declared, slot)
      : ((node.kind !== "call" && this.#isUnconverted(type, slot) ? this.#direct(node, type) : undefined) ??
        this.#fitted(node, declared, slot));
    this.#depth--;
    if (!plan) this.#obstacle ??= node;
    return plan;
  }

  /** The `T` of `T | undefined` or `T | null`; otherwise the union. */
  #soleMember(union: Shape): Shape {
    const members = membersOf(union).filter((type) => !isNullish(type) || !this.#isUnconverted(type, undefined));
    return members.length === 1 ? members[0] : union;
  }

  #direct(node: Expression, type: Shape): Plan | undefined {
    if (isAsWritten(node, type)) return valuePlan(node.value);
    if (node.kind === "list" || node.kind === "tuple") return this.#list(node, node.items, type);
    if (node.kind === "struct") return this.#map(node, node.fields, type);
    if (node.kind === "map") return this.#map(node, node.entries, type);
    if (node.kind !== "name" || type.kind !== "enum" || this.text.isBound(node)) return undefined;
    const variant = type.variants.get(node.name);
    return variant && !variant.struct ? valuePlan(variant.value) : undefined;
  }

  /** A literal, a word or a call, by the general rules of fit. */
  #fitted(node: Expression, type: Type, slot: Param | undefined): Plan | undefined {
    const callee = node.kind === "call" ? this.#callee(node) : undefined;
    const overloads = callee ? overloadsOf(callee) : NONE;
    const plan = callee && this.#construction(overloads, (node as CallNode).args, this.#spot(node));
    if (plan && this.#takesAsItIs(overloads[0].returns, type, slot)) return plan;
    const leaf = plan ? new PlannedWord(this.#planned(node as CallNode, callee, plan)) : this.#leaf(node);
    if (leaf) return this.#fit(leaf, type, slot);
    const hole = this.#hole(node);
    const found = hole && this.#fit(hole, type, slot);
    // All copies of the call have this plan, so it may hold only what they share.
    const isShared = found?.kind === "value" || (hole?.kind === "ref" && found === plannedCallOf(hole.target)?.cell);
    return isShared ? found : undefined;
  }

  #fit(term: Term, type: Type, slot: Param | undefined): Plan | undefined {
    const { cx } = this;
    if (slot && presenceOf(cx, term, slot) !== "given") return undefined;
    const found = slot ? fitSlot(cx, term, slot) : fit(cx, term, type);
    return found?.flags === 0 ? found.plan : undefined;
  }

  /** The commonest fit of a call: its class is the class or has the trait expected, and no conversion can do better. */
  #takesAsItIs(result: Type, type: Type, slot: Param | undefined): boolean {
    if (result.kind !== "instance" || (type.kind !== "trait" && type.kind !== "instance")) return false;
    const { catalog } = this.cx;
    const score = slot?.convert || slot?.schema ? 0 : instanceScore(catalog, result, type);
    if (score === 0 || catalog.conversions.length === 0) return score > 0;
    return conversionsTo(catalog, type).every((conversion) => conversionScore(conversion) <= score);
  }

  #hole(node: Expression): Term | undefined {
    const term = this.text.holeAt(node);
    if (term && this.#holes === NONE) this.#holes = [term];
    else if (term) (this.#holes as Term[]).push(term);
    if (term?.kind === "ref" && term.binding) {
      this.#size += term.binding.size - 1;
      this.#height = Math.max(this.#height, this.#depth + term.binding.height);
    }
    return term;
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
        if (this.text.isBound(node)) return undefined;
        const origin = { node, source: this.source };
        const meaning = meaningOf(node.name, lookUpName(this.cx, node.name), undefined, origin);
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
      return this.#construction(this.cx.catalog.classOf(type)?.constructors ?? NONE, parts, this.#spot(node));
    if (type.kind !== "array" && (type.kind !== "tuple" || !allowsLength(type, parts.length))) return undefined;
    this.#enter(parts.length);
    let plain = 0;
    for (let checked: Shape | undefined; plain < parts.length; plain++) {
      const item = shapeOf(itemTypeAt(type, plain, parts.length) as Type);
      if (!isAsWritten(parts[plain], item) || (item !== checked && !this.#isUnconverted(item, undefined))) break;
      checked = item;
    }
    if (plain === parts.length) return { kind: "literals", origin: this.#spot(node), nodes: parts as Literal[] };
    if (parts.length > LONG) return undefined;
    const items = new Array<Plan>(parts.length);
    for (let index = 0; index < parts.length; index++) {
      const item = this.#part(parts[index], itemTypeAt(type, index, parts.length) as Type);
      if (!item) return undefined;
      items[index] = item;
    }
    return arrayStep(items, this.#spot(node));
  }

  #map(node: Node, parts: readonly Part[], type: Shape): Plan | undefined {
    const keys = mapped(parts, keyOf);
    if (keys.includes(undefined)) return undefined;
    if (type.kind === "struct") return this.#fields(type, parts, node);
    if (type.kind === "instance" && node.kind === "struct")
      return this.#construction(this.cx.catalog.classOf(type)?.constructors ?? NONE, parts, this.#spot(node));
    if (type.kind !== "record" || new Set(keys).size < keys.length) return undefined;
    this.#enter(parts.length);
    const items: Plan[] = [];
    for (const part of parts) {
      const item = this.#part(valueIn(part), type.value);
      if (!item) return undefined;
      items.push(item);
    }
    return objectStep(keys as string[], items, this.#spot(node));
  }
}
