import { shapeOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import type { Catalog } from "../catalog/Catalog.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import { CONVERTED, conversionScore } from "../catalog/scores.js";
import { prototypeScore } from "../catalog/subtype.js";
import { inRange } from "../match/fitScalar.js";

export type Test = (value: unknown) => boolean;

const isNumber: Test = (value) => typeof value === "number";
const isString: Test = (value) => typeof value === "string";
const isBoolean: Test = (value) => typeof value === "boolean";
const anything: Test = () => true;
export const nothing: Test = () => false;

/**
 * A quick test for live values that fit `type` and are passed unchanged. It may say no to any value, which then
 * takes the full route; it never says yes where that route would convert or refuse.
 */
export function accepts(catalog: Catalog, declared: Type, depth = 0): Test {
  const type = shapeOf(declared);
  if (depth > 3 || conversionsTo(catalog, type).some((conversion) => conversionScore(conversion) > CONVERTED))
    return nothing;
  switch (type.kind) {
    case "any":
      return anything;
    case "string":
      return type.pattern ? nothing : isString;
    case "bool":
      return isBoolean;
    case "int":
    case "float": {
      const isKind: Test = type.kind === "int" ? Number.isSafeInteger : isNumber;
      return type.min === undefined && type.max === undefined
        ? isKind
        : (value) => isKind(value) && inRange(value as number, type);
    }
    case "enum": {
      const values = new Set([...type.variants.values()].flatMap((variant) => (variant.struct ? [] : [variant.value])));
      return (value) => values.has(value);
    }
    case "instance":
    case "trait":
      if (type.typeArguments) return nothing;
      return (value) =>
        typeof value === "object" && value !== null && prototypeScore(catalog, Object.getPrototypeOf(value), type) > 0;
    case "array": {
      const item = accepts(catalog, type.item, depth + 1);
      return (value) => {
        if (!Array.isArray(value)) return false;
        for (let index = 0; index < value.length; index++) if (!item(value[index])) return false;
        return true;
      };
    }
    default:
      return nothing;
  }
}
