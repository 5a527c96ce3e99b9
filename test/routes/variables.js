// Live values for variables, each with a type for `params` that says no more and no less than the value does.
import { t } from "ctorlang";

const SCALARS = {
  int: (random, type) => [random.pick(type.max === undefined ? [0, 2, 300] : [0, 2, 200]), t.int],
  float: (random) =>
    random.pick([
      [1.5, t.float],
      [4, t.int],
    ]),
  bigint: (random) =>
    random.pick([
      [5n, t.bigint],
      [6, t.int],
    ]),
  string: (random) => [random.pick(["x", "Fast"]), t.string],
  bool: (random) => [random.chance(50), t.bool],
  void: () => [undefined, t.any],
};

const isJson = (value) =>
  Object(value) === value
    ? [Array, Object].includes(value.constructor) && Object.values(value).every(isJson)
    : ["string", "number", "boolean"].includes(typeof value);

/** A value of `type` as a string of the environment, if it has such a spelling. */
export function spelt(random, type, value) {
  if (type.kind === "bool") return random.pick(value ? ["1", "YES", "on"] : ["0", "no", "Off"]);
  if (!["array", "record", "struct", "tuple", "set"].includes(type.kind) || !isJson(value)) return undefined;
  return type.item === t.int && random.chance(60) ? value.join(", ") : JSON.stringify(value);
}

/** `[value, declared]` for a value that fits `type`. */
export function liveValue(world, random, type) {
  const inner = (part) => liveValue(world, random, part)[0];
  const fields = (struct) =>
    Object.fromEntries(struct.fields.filter((field) => !field.optional || random.chance(50)).map(({ name, type }) => [name, inner(type)]));
  switch (type.kind) {
    case "any":
      return liveValue(world, random, random.pick([t.int, t.float, t.string, t.array(t.int)]));
    case "union":
      return liveValue(world, random, random.pick(type.members));
    case "array":
      return type.item === t.int ? [[1, 300], t.array(t.int)] : [random.some(0, 2, () => inner(type.item)), t.any];
    case "set":
      return [random.chance(50) ? [1, 2] : new Set([3]), t.any];
    case "tuple":
      return [type.items.map(inner), t.any];
    case "record":
      return [{ k: inner(type.value) }, t.any];
    case "map":
      return [new Map([["Fast", inner(type.value)]]), t.any];
    case "struct":
      return [fields(type), t.any];
    case "enum": {
      const { name, struct } = random.pick([...type.variants.values()]);
      return struct ? [{ kind: name, ...fields(struct) }, t.any] : [name, t.string];
    }
    case "fn":
      return [() => "given", t.any];
    case "trait":
      return liveValue(world, random, random.pick(world.classes).type);
    case "instance":
      return [new type.class("given"), type];
    default:
      return SCALARS[type.kind](random, type);
  }
}
