// The table of scores in docs/types.md, for single values and for declared types.
export const [EXACT, WIDENED, CONVERTED, PARSED, ANY] = [200, 150, 100, 50, 10];

export const shapeOf = (type) => (type.kind === "lazy" ? shapeOf(type.resolve()) : type);
export const membersOf = (type) => (shapeOf(type).kind === "union" ? [...new Set(shapeOf(type).members.flatMap(membersOf))] : [shapeOf(type)]);
export const isPlainObject = (value) => Object(value) === value && Object.getPrototypeOf(value) === Object.prototype;

export function variantNamed(type, name) {
  const alike = [...type.variants.values()].filter((variant) => variant.name.toLowerCase() === name.toLowerCase());
  return type.variants.get(name) ?? (alike.length === 1 ? alike[0] : undefined);
}

function numberAs({ value, isFloat }, type) {
  if (value < (type.min ?? value) || value > (type.max ?? value)) return undefined;
  if (typeof value === "bigint") return type.kind === "bigint" ? [EXACT, value] : undefined;
  if (type.kind === "float") return [isFloat ? EXACT : WIDENED, value];
  if (type.kind === "bigint") return isFloat ? undefined : [WIDENED, BigInt(value)];
  return Number.isSafeInteger(value) ? [isFloat ? CONVERTED : EXACT, value] : undefined;
}

export function spellsNumber(text) {
  return /^-?\d+(\.\d+)?$/.test(text) ? { value: Number(text), isFloat: text.includes(".") } : undefined;
}

/** `[score, value]` for a known value against a type that has no parts, if it fits. */
export function scalarAs(node, type, provider) {
  const { value } = node;
  const exactIf = (holds) => (holds ? [EXACT, value] : undefined);
  switch (type.kind) {
    case "any":
      return [ANY, value];
    case "int":
    case "float":
    case "bigint": {
      if (typeof value === "number" || typeof value === "bigint") return numberAs(node, type);
      const spelt = typeof value === "string" && spellsNumber(value) && numberAs(spellsNumber(value), type);
      return spelt ? [PARSED, spelt[1]] : undefined;
    }
    case "string":
      return exactIf(typeof value === "string" && type.pattern?.test(value) !== false);
    case "bool":
      return value === "true" || value === "false" ? [PARSED, value === "true"] : exactIf(typeof value === "boolean");
    case "void":
      return value === null ? [EXACT - 0.001, undefined] : exactIf(value === undefined);
    case "literal":
      return exactIf(value === type.value);
    case "enum": {
      const variant = typeof value === "string" ? variantNamed(type, value) : undefined;
      return variant?.shape === "unit" ? [CONVERTED, type.tag === undefined ? variant.value : { [type.tag]: variant.name }] : undefined;
    }
    case "fn":
      return exactIf(typeof value === "function");
    case "instance":
      return exactIf(value instanceof type.class);
    case "trait":
      return Object(value) === value && provider.findByInstance(value)?.traits?.includes(type) ? [WIDENED, value] : undefined;
    default:
      return undefined;
  }
}

const isList = ({ kind }) => kind === "array" || kind === "tuple" || kind === "set";
const isMap = ({ kind }) => kind === "record" || kind === "map" || kind === "struct";
const always = (score) => ({ score, how: "always" });
const checked = (score) => ({ score, how: "checked" });
const BY_VALUE = { score: ANY, how: "by value" };
const best = (all) => all.filter(Boolean).sort((a, b) => b.score - a.score)[0];

function worst(all) {
  if (all.includes(undefined)) return undefined;
  const how = ["by value", "checked"].find((one) => all.some((part) => part.how === one)) ?? "always";
  return { score: Math.min(EXACT, ...all.map(({ score }) => score)), how };
}

/** A type in words, with or without the code of its fields. */
function spell(type, withCode) {
  const { kind, name, min, max, item, items = [], key, value, members = [], fields = [] } = shapeOf(type);
  const parts = [item, key, kind === "literal" ? undefined : value, ...items, ...members].filter(Boolean).map((part) => spell(part, withCode));
  const slots = fields.map((field) => [
    field.name,
    field.optional,
    spell(field.type, withCode),
    withCode && [field.schema, field.convert, field.default].map(idOf),
  ]);
  return JSON.stringify([kind, name, String(min), String(max), parts, slots, idOf(shapeOf(type).class), kind === "fn" && spell(type.returns, withCode)]);
}

const ids = new WeakMap();
let lastId = 0;
const idOf = (object) => object && (ids.get(object) ?? ids.set(object, ++lastId).get(object));

export const isSameType = (a, b) => spell(a, false) === spell(b, false);

/** How the values of a declared type fit another: `always`, if `checked` one by one, or each `by value` with its own score. */
export function typeAs(declared, expected, provider) {
  const [from, to] = [shapeOf(declared), shapeOf(expected)];
  const inner = (a, b) => typeAs(a, b, provider);
  if (to.kind === "any") return always(ANY);
  if (from === to) return always(EXACT);
  if (from.kind === "any") return BY_VALUE;
  if (from.kind === "union") {
    const each = membersOf(from).map((member) => inner(member, to));
    return worst(each)?.how === "always" ? worst(each) : best(each) && { ...best(each), how: "by value" };
  }
  if (to.kind === "union") {
    const first = best(membersOf(to).map((member) => inner(from, member)));
    return first?.how === "checked" ? { ...first, how: "by value" } : first;
  }
  if (["int", "float", "bigint"].includes(from.kind)) {
    if (from.kind !== to.kind && !(from.kind === "int" && ["float", "bigint"].includes(to.kind))) return undefined;
    const isWithin = (from.min ?? -Infinity) >= (to.min ?? -Infinity) && (from.max ?? Infinity) <= (to.max ?? Infinity);
    return (isWithin && (to.kind !== "bigint" || from.kind === "bigint") ? always : checked)(from.kind === to.kind ? EXACT : WIDENED);
  }
  if (from.kind === "string" && to.kind === "enum") return checked(CONVERTED);
  if (from.kind === "instance") {
    const score = scalarAs({ value: Object.create(from.class.prototype) }, to, provider)?.[0];
    return score && always(score);
  }
  if (from.kind === "fn") {
    const gives = to.kind === "fn" && (shapeOf(from.returns).kind === "any" || inner(from.returns, to.returns)?.how === "always");
    return gives ? always(EXACT) : undefined;
  }
  if (isSameType(from, to)) return (spell(from, true) === spell(to, true) ? always : checked)(EXACT);
  if (isList(from) && isList(to)) {
    if (from.items && to.items && from.items.length !== to.items.length) return undefined;
    const each = worst((from.items ?? to.items ?? [0]).map((_, index) => inner(from.item ?? from.items[index], to.item ?? to.items[index])));
    return !each || from.kind === to.kind ? each : worst([each, checked(WIDENED)]);
  }
  if (!isMap(from) || !isMap(to)) return undefined;
  if (from.kind !== to.kind) return checked(WIDENED);
  if (from.kind !== "struct") return worst([inner(from.key, to.key), inner(from.value, to.value)]);
  const hasPlace = ({ name, type, optional }) => optional || to.fields.some((field) => field.name === name && (field.convert || inner(type, field.type)));
  return from.fields.every(hasPlace) ? checked(WIDENED) : undefined;
}
