import { printPath } from "../../grammar/printPath.js";
import { exceed } from "../diagnostics/limits.js";
import { MASK } from "../diagnostics/masks.js";
import type { Place } from "../explain/place.js";
import type { Context } from "../terms/context.js";
import { isObject, isPlainObject, isTypedArray } from "../types/guards.js";
import { hidesState } from "../types/hidesState.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { display } from "./display.js";
import { hashOf } from "./hash.js";
import { holdsSecret } from "./holdsSecret.js";
import {
  attempt,
  behaviorOf,
  isOpaque,
  partsOfValue,
  stepOfKey,
  textualIn,
  undeclaredState,
  type View,
  viewOf,
} from "./view.js";

/** One place where two values differ. An `added` part has no `before`, and a `removed` one no `after`. */
export interface Difference {
  readonly kind: "changed" | "added" | "removed";
  readonly path: string;
  readonly before?: unknown;
  readonly after?: unknown;
}

const ABSENT = Symbol("absent");

interface Pair extends Place {
  readonly a: unknown;
  readonly b: unknown;
  readonly type: Type;
  /** In what no field shows: the object to report in its place, unless there are more differences than there were before that. */
  readonly within?: { readonly whole: Pair; readonly before: number } | undefined;
}

/** Makes the function that gives a place's path, and whether it is secret. Each is worked out from that of its parent. */
function placeReader(): (place: Place) => { path: string; isSecret: boolean } {
  const known = new Map<Place | undefined, { path: string; isSecret: boolean }>([
    [undefined, { path: "", isSecret: false }],
  ]);
  return (place) => {
    const open: Place[] = [];
    for (let at: Place | undefined = place; !known.has(at); at = at?.parent) open.push(at as Place);
    for (const one of open.reverse()) {
      const { path, isSecret } = known.get(one.parent) as { path: string; isSecret: boolean };
      const step = one.step === undefined ? "" : path ? printPath(["_", one.step]).slice(1) : printPath([one.step]);
      const isRaw = typeof one.step === "object" && step.startsWith("::r#");
      known.set(one, {
        path: path + step + (isRaw && one !== place ? " " : ""),
        isSecret: isSecret || !!one.field?.secret,
      });
    }
    return known.get(place) as { path: string; isSecret: boolean };
  };
}

function propertiesOf(object: object): Map<unknown, unknown> {
  return new Map(Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)?.value]));
}

/** Pairs under comparison. Meeting one again means a cycle or sharing, and adds no difference. */
interface Assumed {
  readonly pairs: Map<unknown, Set<unknown>>;
  readonly outer: Assumed | undefined;
  readonly depth: number;
}

/** What two values must share to be equal. Plain objects have no class, and a `Buffer` is as good as a `Uint8Array`. */
function classOf(value: object, view: View): unknown {
  if (view.kind === "list" && isTypedArray(value)) return Reflect.get(value, Symbol.toStringTag);
  return isPlainObject(value) ? undefined : Object.getPrototypeOf(value);
}

/** Walks two values side by side, on a stack of its own, so that long chains cannot overflow. */
export class Comparison {
  /** With `savedOnly`, fields that are not saved are passed over. With `masks`, a difference shows no secret. */
  constructor(
    readonly cx: Context,
    readonly savedOnly = false,
    readonly masks = false,
  ) {}

  equals(a: unknown, b: unknown, type: Type, outer?: Assumed): boolean {
    return this.#walk({ a, b, type }, 1, outer).length === 0;
  }

  diff(a: unknown, b: unknown, type: Type, most = Infinity): Difference[] {
    const read = placeReader();
    return this.#walk({ a, b, type }, most, undefined).map((pair) => {
      const { path, isSecret } = read(pair);
      const shown = (value: unknown): unknown => {
        if (!this.masks) return value;
        if (isSecret) return value === undefined ? value : MASK;
        return holdsSecret(this.cx, value, pair.type) ? display(this.cx, value, pair.type) : value;
      };
      if (pair.a === ABSENT) return { kind: "added", path, after: shown(pair.b) };
      if (pair.b === ABSENT) return { kind: "removed", path, before: shown(pair.a) };
      return { kind: "changed", path, before: shown(pair.a), after: shown(pair.b) };
    });
  }

  #walk(root: Pair, most: number, outer: Assumed | undefined): Pair[] {
    const assumed: Assumed = { pairs: new Map(), outer, depth: outer ? outer.depth + 1 : 0 };
    if (assumed.depth > this.cx.limits.depth) exceed("depth", this.cx.limits);
    const different: Pair[] = [];
    const stack = [root];
    while (stack.length && different.length < most) {
      const pair = stack.pop() as Pair;
      const { within } = pair;
      if (within && different.length > within.before) continue;
      const inner = this.#open(pair, assumed, different.length);
      if (!inner) different.push(within?.whole ?? pair);
      else
        for (let index = inner.length - 1; index >= 0; index--)
          stack.push(within ? { ...inner[index], within } : inner[index]);
    }
    return different;
  }

  /** The pairs of parts that remain to be compared; undefined if the two differ as wholes. */
  #open(pair: Pair, assumed: Assumed, before: number): Pair[] | undefined {
    const { a, b, type } = pair;
    if (Object.is(a, b)) return [];
    if (a === ABSENT || b === ABSENT) return undefined;
    const [left, right] = [viewOf(this.cx, a, type), viewOf(this.cx, b, type)];
    const own = behaviorOf(left);
    if (own?.equals && own === behaviorOf(right))
      return attempt("its own equals", pair, () => own.equals?.(a, b)) ? [] : undefined;
    if (!isObject(a) || !isObject(b) || left.kind !== right.kind) return undefined;
    const textual = left.kind === "leaf" ? textualIn(left, a) : undefined;
    if (textual)
      return textual === textualIn(right, b) && textual.spell(a as never) === textual.spell(b as never)
        ? []
        : undefined;
    // An object of a class that is not declared is only itself, unless it is another's private part.
    if (left.kind === "leaf" && (!pair.within || hidesState(a) || hidesState(b))) return undefined;
    if (left.kind === "fields" && right.kind === "fields" && left.fields !== right.fields) return undefined;
    if (classOf(a, left) !== classOf(b, right)) return undefined;
    for (let level: Assumed | undefined = assumed; level; level = level.outer)
      if (level.pairs.get(a)?.has(b)) return [];
    assumed.pairs.set(a, (assumed.pairs.get(a) ?? new Set()).add(b));

    if (left.kind === "leaf") return [{ a: propertiesOf(a), b: propertiesOf(b), type: t.any }];
    if (left.kind === "fields" && left.info) {
      const within = { whole: pair, before };
      // What no field shows counts too, but has no path.
      const isUnknown = isOpaque(a, left) || isOpaque(b, left);
      const [state, other] = isUnknown ? [ABSENT, undefined] : [undeclaredState(a, left), undeclaredState(b, left)];
      const hasState = isUnknown || (state as unknown[]).length + (other as unknown[]).length > 0;
      return [...this.#parts(pair, left, right), ...(hasState ? [{ a: state, b: other, type: t.any, within }] : [])];
    }
    if (left.kind === "set") {
      const [ours, theirs] = [a as Set<unknown>, b as Set<unknown>];
      return ours.size === theirs.size && this.#match(ours, theirs, left.type.item, assumed).size === ours.size
        ? []
        : undefined;
    }
    if (left.kind === "map") return this.#entries(pair, left.type.key, left.type.value, assumed);
    return this.#parts(pair, left, right);
  }

  #parts(pair: Pair, left: View, right: View): Pair[] {
    const parent =
      left.kind === "fields" && left.variant ? { parent: pair, step: { variant: left.variant.name } } : pair;
    const theirs = new Map(partsOfValue(pair.b, right, pair).map((part) => [part.step, part]));
    const pairs: Pair[] = [];
    for (const { step, value, type, field } of partsOfValue(pair.a, left, pair)) {
      if (!this.savedOnly || field?.saved !== false)
        pairs.push({ parent, step, a: value, b: theirs.has(step) ? theirs.get(step)?.value : ABSENT, type, field });
      theirs.delete(step);
    }
    for (const { step, value, type, field } of theirs.values())
      pairs.push({ parent, step, a: ABSENT, b: value, type, field });
    return pairs;
  }

  #entries(parent: Pair, keyType: Type, type: Type, assumed: Assumed): Pair[] {
    const [ours, theirs] = [parent.a as Map<unknown, unknown>, parent.b as Map<unknown, unknown>];
    const partners = this.#match(ours, theirs, keyType, assumed);
    const taken = new Set(partners.values());
    return [
      ...[...ours].map(([key, a], index) => ({
        parent,
        step: stepOfKey(key, index),
        a,
        b: partners.has(key) ? theirs.get(partners.get(key)) : ABSENT,
        type,
      })),
      ...[...theirs].flatMap(([key, b], index) =>
        taken.has(key) ? [] : { parent, step: stepOfKey(key, index), a: ABSENT, b, type },
      ),
    ];
  }

  /** Pairs each key with an equal one on the other side, where there is one. */
  #match(
    ours: Set<unknown> | Map<unknown, unknown>,
    theirs: Set<unknown> | Map<unknown, unknown>,
    type: Type,
    assumed: Assumed,
  ): Map<unknown, unknown> {
    const buckets = new Map<number, unknown[]>();
    for (const key of theirs.keys()) {
      if (ours.has(key)) continue;
      const hash = hashOf(this.cx, key, type);
      const bucket = buckets.get(hash) ?? [];
      bucket.push(key);
      buckets.set(hash, bucket);
    }
    const partners = new Map<unknown, unknown>();
    for (const key of ours.keys()) {
      const bucket = theirs.has(key) ? [key] : (buckets.get(hashOf(this.cx, key, type)) ?? []);
      const index = bucket.findIndex((other) => this.equals(key, other, type, assumed));
      if (index >= 0) partners.set(key, bucket.splice(index, 1)[0]);
    }
    return partners;
  }
}
