// A short cut from the AST to a plan, for what most of a config is: calls with one overload, of scalars, lists and more such
// calls. It makes no terms for those, and gives up on anything else, and on every fault.
import type { CallNode, Expression, NamedNode, NameNode, Node } from "../../grammar/ast.js";
import { runsOf } from "../../grammar/Runs.js";
import { looseIndexOf, type Overload } from "../catalog/overload.js";
import type { Source } from "../diagnostics/source.js";
import { type Callee, Callees, type Expected, type Literal } from "../match/Expected.js";
import { fit } from "../match/fit.js";
import { defaultPlan, fitSlot, presenceOf } from "../match/fitSlot.js";
import { noteDeprecated, stepOfChoice } from "../match/planOfChoice.js";
import { resolveAnew } from "../match/resolve.js";
import { arrayStep, objectStep, type Plan, type Spot, valuePlan } from "../plan/plan.js";
import { type Context, lookUpName } from "../terms/context.js";
import { literalTerm, wordTerm } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import { type Parts, PlannedCall, plannedCallOf, PlannedWord, type Unfolder } from "../terms/PlannedCall.js";
import { NONE, type Term } from "../terms/term.js";
import { isOptional } from "../types/param.js";
import { allowsLength } from "../types/shapes.js";
import type { MapType, TupleType } from "../types/type.js";
import { meaningOf } from "./names.js";
import { keyOf, type Part, valueIn } from "./Part.js";
import { keptOf } from "./scalars.js";

const isNever = (): boolean => false;

/** The written positions of the first arguments, which are in the order of their parameters. */
function positionsUpTo(count: number): number[] {
  const positions: number[] = [];
  while (positions.length < count) positions.push(positions.length);
  return positions;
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
  readonly #callees: Callees;

  constructor(
    readonly cx: Context,
    readonly source: Source,
    readonly text: Holes,
    readonly parts: Parts,
  ) {
    this.#callees = Callees.of(cx.catalog);
  }

  /** A planner for calls that are known to use no `let`, whatever is in scope by now. */
  withoutHoles(): Planner {
    const text = { isBound: isNever, holeAt: () => undefined, standInFor: () => undefined };
    return new Planner(this.cx, this.source, text, this.parts);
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
    const plan = callee && this.#construction(callee, node.args, node);
    return plan && this.#planned(node, callee, plan);
  }

  planOf(call: PlannedCall): Plan {
    return resolveAnew(this.cx, call).plan;
  }

  #planned(node: CallNode, { label, overloads }: Callee, plan: Plan): PlannedCall {
    return new PlannedCall(node, label, overloads, plan, this.#holes, this.#size, this.#height, this);
  }

  #callee({ callee }: CallNode): Callee | undefined {
    const found = callee.kind === "name" && !this.text.isBound(callee) ? this.#callees.named(callee.name) : undefined;
    if (found?.isDeprecated) this.cx.mayBeDeprecated = true;
    return found;
  }

  /** Counts the values in brackets, which are one level down. */
  #enter(count: number): void {
    this.#size += count;
    if (this.#depth >= this.#height) this.#height = this.#depth + 1;
  }

  #construction(callee: Callee, parts: readonly Part[], node: Node): Plan | undefined {
    const { plain: overload, names } = callee;
    if (!overload) return undefined;
    this.#enter(parts.length);
    const items = new Array<Plan | undefined>(names.length);
    let positions: number[] | undefined;
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      const { kind } = part;
      const isNamed = kind === "named" || kind === "entry";
      const key = kind === "named" ? part.name.name : isNamed ? keyOf(part) : undefined;
      // Most names are in the order of their parameters, and comparing two is quicker than hashing one.
      const own = !isNamed || (at < names.length && names[at] === key) ? at : overload.indexes.get(key);
      const index = own ?? looseIndexOf(overload, key, isNever);
      if (index < 0 || index >= names.length || items[index]) return undefined;
      const item =
        own === undefined
          ? this.#loose(callee, index, parts.slice(at))
          : this.#part(isNamed ? part.value : (part as Expression), callee.slot(index));
      if (!item) return undefined;
      items[index] = item;
      if (index !== at) positions ??= positionsUpTo(at);
      if (positions) positions[index] = at;
      if (own === undefined) break;
    }
    return this.#step(overload, items, positions, this.#spot(node));
  }

  /** The step of a call, with the defaults of what is not given. */
  #step(overload: Overload, items: (Plan | undefined)[], positions: number[] | undefined, at: Spot): Plan | undefined {
    const { params } = overload;
    let defaults = 0;
    for (let index = 0; index < params.length; index++) {
      if (items[index]) continue;
      if (!isOptional(params[index])) return undefined;
      defaults++;
      items[index] = defaultPlan(params[index], at);
    }
    while (items.length && !items[items.length - 1]) items.pop();
    if (overload.hasDeprecated) noteDeprecated(this.cx, overload, items);
    return stepOfChoice({ overload, items, defaults, flags: 0 }, positions, at);
  }

  /** Loose names that end a call, as the options that they fill. */
  #loose(callee: Callee, index: number, parts: readonly Part[]): Plan | undefined {
    const overload = callee.plain as Overload;
    const options = callee.slot(index);
    const isAmongThem = (part: Part): boolean =>
      part.kind === "named" &&
      !overload.indexes.has(part.name.name) &&
      looseIndexOf(overload, part.name.name, isNever) === index;
    if (options.plainKind !== "struct" || !parts.every(isAmongThem)) return undefined;
    return this.#construction(options.maker, parts, (parts[0] as NamedNode).name);
  }

  #spot(node: Node): Spot {
    return { node, source: this.source, owner: undefined };
  }

  #part(node: Expression, expected: Expected): Plan | undefined {
    this.#depth++;
    const plan = this.#planOf(node, expected);
    this.#depth--;
    if (!plan) this.#obstacle ??= node;
    return plan;
  }

  #planOf(node: Expression, expected: Expected): Plan | undefined {
    switch (node.kind) {
      case "call":
        return this.#inner(node, expected);
      case "list":
        return runsOf(node) ? undefined : this.#list(node, node.items, expected);
      case "tuple":
        return expected.plainKind === "instance"
          ? this.#construction(expected.maker, node.items, node)
          : this.#list(node, node.items, expected);
      case "struct":
        return this.#map(node, node.fields, expected);
      case "map":
        return expected.plainKind === "instance" ? undefined : this.#map(node, node.entries, expected);
      case "string":
        this.#size += node.value.length >> 6;
        break;
    }
    const standIn = this.text.standInFor(node);
    if (standIn) return this.#fit(standIn, expected);
    if (expected.takes(node)) return valuePlan(node.value);
    const variant = node.kind === "name" ? expected.variant(node.name) : undefined;
    return variant && !this.text.isBound(node as NameNode) ? variant : this.#fitted(node, expected);
  }

  #inner(node: CallNode, expected: Expected): Plan | undefined {
    const callee = this.#callee(node);
    const plan = callee && this.#construction(callee, node.args, node);
    if (!plan || expected.takesResultOf(callee)) return plan;
    return this.#fit(new PlannedWord(this.#planned(node, callee, plan)), expected);
  }

  /** A literal, a word or a hole, by the general rules of fit. */
  #fitted(node: Expression, expected: Expected): Plan | undefined {
    const leaf = this.#leaf(node);
    if (leaf) return this.#fit(leaf, expected);
    const hole = this.#hole(node);
    const found = hole && this.#fit(hole, expected);
    // All copies of the call have this plan, so it may hold only what they share.
    const isShared = found?.kind === "value" || (hole?.kind === "ref" && found === plannedCallOf(hole.target)?.cell);
    return isShared ? found : undefined;
  }

  #fit(term: Term, { type, slot }: Expected): Plan | undefined {
    const { cx } = this;
    if (slot && presenceOf(cx, term, slot) !== "given") return undefined;
    const found = slot ? fitSlot(cx, term, slot) : fit(cx, term, type);
    return found?.flags === 0 ? found.plan : undefined;
  }

  #hole(node: Expression): Term | undefined {
    const term = this.text.holeAt(node);
    if (!term) return undefined;
    if (this.#holes === NONE) this.#holes = [];
    this.#size--;
    for (const hole of keptOf(term)) {
      const binding = hole.kind === "ref" ? hole.binding : undefined;
      (this.#holes as Term[]).push(hole);
      this.#size += binding?.size ?? 1;
      if (binding) this.#height = Math.max(this.#height, this.#depth + binding.height);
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

  #list(node: Node, parts: readonly Expression[], expected: Expected): Plan | undefined {
    const { length } = parts;
    const isTuple = expected.plainKind === "tuple" && allowsLength(expected.shape as TupleType, length);
    if (!isTuple && expected.plainKind !== "array") return undefined;
    this.#enter(length);
    const each = isTuple ? undefined : expected.item(0, length);
    let plain = 0;
    while (plain < length && (each ?? expected.item(plain, length)).takes(parts[plain])) plain++;
    if (plain === length) return { kind: "literals", origin: this.#spot(node), nodes: parts as Literal[] };
    const items = new Array<Plan>(length);
    for (let index = 0; index < length; index++) {
      const item = this.#part(parts[index], each ?? expected.item(index, length));
      if (!item) return undefined;
      items[index] = item;
    }
    return arrayStep(items, this.#spot(node));
  }

  #map(node: Node, parts: readonly Part[], expected: Expected): Plan | undefined {
    const { plainKind } = expected;
    const keys = mapped(parts, keyOf);
    if (keys.includes(undefined)) return undefined;
    if (plainKind === "struct" || plainKind === "instance") return this.#construction(expected.maker, parts, node);
    if (plainKind !== "record" || new Set(keys).size < keys.length) return undefined;
    this.#enter(parts.length);
    const each = expected.part((expected.shape as MapType).value);
    const items: Plan[] = [];
    for (const part of parts) {
      const item = this.#part(valueIn(part), each);
      if (!item) return undefined;
      items.push(item);
    }
    return objectStep(keys as string[], items, this.#spot(node));
  }
}
