import { NOWHERE } from "../diagnostics/source.js";
import { membersOf, partsOf, sameType, shapeOf } from "../types/shapes.js";
import type { NumberType, Shape, Type } from "../types/type.js";
import { fitScalar, inRange } from "./fitScalar.js";
import { liveTerm } from "./makeTerm.js";
import { CONVERTED, EXACT, UNCHECKED, WIDENED } from "./scores.js";
import { instanceScore } from "./subtype.js";
import type { Context } from "./term.js";

/** How the values of one type fit another. */
export interface Assignment {
  readonly score: number;
  /** `always`: as they are. `checked`: once tested or converted. `late`: the value may even choose the overload. */
  readonly fits: "always" | "checked" | "late";
}

const LISTS = ["array", "set", "typedArray", "tuple"];
const MAPS = ["map", "record", "struct"];

/** Recursive types are compared this deep; the values settle the rest. */
const DEEPEST = 6;

export function assign(cx: Context, source: Type, target: Type, depth = 0): Assignment | undefined {
  const [from, to] = [shapeOf(source), shapeOf(target)];
  const inner = (a: Type, b: Type): Assignment | undefined => assign(cx, a, b, depth + 1);
  const always = (score: number): Assignment | undefined => (score ? { score, fits: "always" } : undefined);
  if (to.kind === "any") return always(UNCHECKED);
  if (from === to) return always(EXACT);
  if (from.kind === "any" || depth > DEEPEST) return { score: UNCHECKED, fits: "late" };
  if (from.kind === "union") {
    const each = membersOf(from).map((member) => inner(member, to));
    const some = best(each);
    return all(each) ?? (some && { score: some.score, fits: "late" });
  }
  if (to.kind === "union") return best(membersOf(to).map((member) => inner(from, member)));
  switch (from.kind) {
    case "instance":
      return always(instanceScore(cx.catalog, from, to));
    case "int":
    case "float":
    case "bigint":
      return assignNumber(from, to);
    case "literal": {
      const fit = fitScalar(cx, liveTerm(from.value, NOWHERE), to);
      return fit && { score: fit.score, fits: "checked" };
    }
    case "classOf":
      return to.kind === "classOf" ? inner(from.base, to.base) : undefined;
    case "string":
      if (to.kind === "enum" || to.kind === "date") return { score: CONVERTED, fits: "checked" };
  }
  if (sameType(from, to)) return always(EXACT);
  if (LISTS.includes(from.kind) && LISTS.includes(to.kind)) {
    const [items, slots] = [partsOf(from), partsOf(to)];
    if (from.kind === "tuple" && to.kind === "tuple" && items.length !== slots.length) return undefined;
    const fit = all(
      (from.kind === "tuple" ? items : slots).map((_, index) =>
        inner(items[index] ?? items[0], slots[index] ?? slots[0]),
      ),
    );
    return (
      fit &&
      (from.kind === to.kind && to.kind !== "typedArray"
        ? fit
        : { score: Math.min(fit.score, WIDENED), fits: "checked" })
    );
  }
  if (!MAPS.includes(from.kind) || !MAPS.includes(to.kind)) return undefined;
  if (from.kind === to.kind && from.kind !== "struct")
    return all(partsOf(from).map((part, index) => inner(part, partsOf(to)[index])));
  if (
    from.kind === "struct" &&
    to.kind === "struct" &&
    from.fields.some(({ name, type, optional }) => {
      const field = to.fields.find((other) => other.name === name);
      return !optional && !(field && (field.convert || inner(type, field.type)));
    })
  )
    return undefined;
  return { score: WIDENED, fits: "checked" };
}

function assignNumber(from: NumberType, to: Shape): Assignment | undefined {
  if (to.kind !== "int" && to.kind !== "float" && to.kind !== "bigint") return undefined;
  if (from.kind !== to.kind && from.kind !== "int") return undefined;
  const within = inRange(from.min ?? -Infinity, to) && inRange(from.max ?? Infinity, to);
  return {
    score: from.kind === to.kind ? EXACT : WIDENED,
    fits: within && (to.kind !== "bigint" || from.kind === "bigint") ? "always" : "checked",
  };
}

function best(options: readonly (Assignment | undefined)[]): Assignment | undefined {
  return options.filter((option) => option !== undefined).sort((a, b) => b.score - a.score)[0];
}

function all(parts: readonly (Assignment | undefined)[]): Assignment | undefined {
  let result: Assignment = { score: EXACT, fits: "always" };
  for (const part of parts) {
    if (!part) return undefined;
    result = {
      score: Math.min(result.score, part.score),
      fits: part.fits === "always" || result.fits === "late" ? result.fits : part.fits,
    };
  }
  return result;
}
