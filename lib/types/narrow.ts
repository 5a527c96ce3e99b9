import type { NumberType, Type } from "./type.js";

type Bounds = Pick<NumberType, "min" | "max">;

/** `type` with every number in it held within `bounds`; `type` itself if it has no numbers. */
export function narrow(type: Type, bounds: Bounds): Type {
  const inside = (part: Type): Type => narrow(part, bounds);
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
      return ifChanged(type.items, (items) => ({ ...type, items }));
    case "union":
      return ifChanged(type.members, (members) => ({ ...type, members }));
    case "lazy":
      return lazy(() => inside(type.resolve()));
    default:
      return type;
  }
}

export function lazy<T>(make: () => Type<T>): Type<T> {
  let made: Type | undefined;
  return { kind: "lazy", resolve: () => (made ??= make()) };
}
