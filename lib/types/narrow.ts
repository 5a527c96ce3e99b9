import { partsOf } from "./shapes.js";
import type { NumberType, Type } from "./type.js";

type Bounds = Pick<NumberType, "min" | "max">;

/** `type` with every number in it held within `bounds`; `type` itself if it has no numbers. */
export function narrow(type: Type, bounds: Bounds, narrowed = new Map<Type, Type>()): Type {
  // A recursive type must give a recursive type, not an endless one.
  const result = narrowed.get(type) ?? narrowParts(type, bounds, (part) => narrow(part, bounds, narrowed));
  narrowed.set(type, result);
  return result;
}

function narrowParts(type: Type, bounds: Bounds, inside: (part: Type) => Type): Type {
  const ifChanged = (before: readonly Type[], rebuild: (after: Type[]) => Type): Type => {
    const after = before.map(inside);
    return after.some((part, index) => part !== before[index])
      ? ({ ...rebuild(after), name: undefined } as Type)
      : type;
  };
  switch (type.kind) {
    case "int":
    case "float":
    case "bigint": {
      const { min = type.min, max = type.max } = bounds;
      return {
        kind: type.kind,
        min: (min as number) < (type.min as number) ? type.min : min,
        max: (max as number) > (type.max as number) ? type.max : max,
      };
    }
    case "array":
    case "set":
    case "typedArray":
      return ifChanged([type.item], ([item]) => ({ ...type, item }));
    case "map":
    case "record":
      return ifChanged([type.value], ([value]) => ({ ...type, value }));
    case "tuple":
      return ifChanged(partsOf(type), (all) => {
        const [items, [rest, ...last]] = [all.slice(0, type.items.length), all.slice(type.items.length)];
        return { ...type, items, ...(type.rest && { rest }), ...(type.last && { last }) };
      });
    case "union":
      return ifChanged(type.members, (members) => ({ ...type, members }));
    case "lazy":
      return lazy(() => inside(type.resolve()));
    default:
      return type;
  }
}

export function lazy<T>(make: () => Type<T>): Type<T> {
  if (typeof make !== "function") throw new TypeError("t.lazy takes a function that gives the type: t.lazy(() => T)");
  let made: Type | undefined;
  const resolve = (): Type => {
    made ??= make();
    return made;
  };
  return { kind: "lazy", resolve };
}
