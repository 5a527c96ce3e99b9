import { type Overload, structOverloads } from "../catalog/overload.js";
import { CtorError, raise } from "../diagnostics/CtorError.js";
import { CallSite } from "../dispatch/CallSite.js";
import { pathOf, type Place, ROOT } from "../explain/place.js";
import { inRange } from "../plan/scalars.js";
import type { Context } from "../terms/context.js";
import { isOptional, type Param } from "../types/param.js";
import { isNullish, membersOf, shapeOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";

/** The result of the first option that has one. */
function firstOf<T>(options: readonly T[], make: (option: T) => unknown, none: () => never): unknown {
  let firstError: unknown;
  for (const option of options) {
    try {
      return make(option);
    } catch (error) {
      if (!(error instanceof CtorError)) throw error;
      firstError ??= error;
    }
  }
  if (firstError) throw firstError;
  return none();
}

function requiredOf({ params }: Overload): Param[] {
  return params.filter((slot) => !isOptional(slot));
}

/** The simplest value of a type: zero, empty, the first variant, or a call with only what is required. */
export function defaultOf(cx: Context, root: Type): unknown {
  const open = new Set<unknown>();

  function call(overload: Overload, parent: Place): unknown {
    const named = Object.fromEntries(
      requiredOf(overload).map(({ name, type }) => [name, make(type, { parent, step: name })]),
    );
    return new CallSite(cx.catalog, cx.limits, overload.label, [overload]).callNamed(undefined, [], named);
  }

  function ofShape(type: Shape, parent: Place): unknown {
    const none = (): never =>
      raise("unrepresentable", `${cx.catalog.typeName(type)} has no default value`, undefined, {
        path: pathOf(parent),
      });

    switch (type.kind) {
      case "int":
      case "float":
      case "bigint": {
        const nearest = inRange(0, type) ? 0 : (type.min as number) > 0 ? (type.min as number) : (type.max as number);
        const whole =
          typeof nearest === "bigint" || type.kind === "float"
            ? nearest
            : Math.sign(nearest) * Math.ceil(Math.abs(nearest));
        return type.kind === "bigint" ? BigInt(whole) : Number(whole);
      }
      case "bool":
        return false;
      case "string":
        return type.pattern?.test("") === false ? none() : "";
      case "any":
        return null;
      case "void":
        return undefined;
      case "date":
        return new Date(0);
      case "regexp":
        return new RegExp("");
      case "literal":
        return type.value;
      case "array":
        return [];
      case "set":
        return new Set();
      case "map":
        return new Map();
      case "record":
        return {};
      case "typedArray":
        return Reflect.construct(type.class as unknown as new () => unknown, []);
      case "tuple":
        return [...type.items, ...(type.last ?? [])].map((item, step) => make(item, { parent, step }));
      case "struct":
        return call(structOverloads(type)[0], parent);
      case "enum":
        return firstOf(
          [...type.variants.values()],
          ({ struct, value }) => (struct ? call(structOverloads(struct, type)[0], parent) : value),
          none,
        );
      case "instance":
        return firstOf(
          (cx.catalog.classOf(type)?.constructors ?? []).toSorted(
            (a, b) => requiredOf(a).length - requiredOf(b).length,
          ),
          (overload) => call(overload, parent),
          none,
        );
      case "union":
        return firstOf(
          membersOf(type).toSorted((a, b) => Number(isNullish(b)) - Number(isNullish(a))),
          (member) => make(member, parent),
          none,
        );
      default:
        return none();
    }
  }

  function make(declared: Type, place: Place): unknown {
    const type = shapeOf(declared);
    const identity = type.kind === "instance" && !type.typeArguments ? type.class : type;
    if (open.has(identity))
      raise("cycle", `${cx.catalog.typeName(type)} has no default value, because it must contain itself`, undefined, {
        path: pathOf(place),
      });
    open.add(identity);
    try {
      return ofShape(type, place);
    } finally {
      open.delete(identity);
    }
  }

  return make(root, ROOT);
}
