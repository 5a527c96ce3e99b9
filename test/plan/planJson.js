// A plan as JSON and back. Code and declared types are written as names, and are looked up in another registry of the same declarations.
import { Catalog } from "../../build/lib/catalog/Catalog.js";
import { conversionAction, defaultAction, slotConversionAction, validatorAction } from "../../build/lib/plan/actions.js";
import { WholeFloat } from "../../build/lib/plan/portable/numbers.js";
import { LEFT_OUT } from "../../build/lib/plan/plan.js";

const BUILT_IN = { Set, Map, Object, LEFT_OUT, undefined: undefined };
const isPlain = (value) => Object.getPrototypeOf(value) === Object.prototype;

/** The slots and types of a generated world, each under the path by which its declarations first lead to it. */
function declaredIn({ classes, functions, marks, variants, named, converted }) {
  const paths = new Map();
  const overloads = [...classes, ...functions].map(({ name, overloads, methods }) => [name, { overloads, methods }]);
  const waiting = Object.entries({ ...Object.fromEntries(overloads), marks, variants, named, converted });
  for (const [path, part] of waiting) {
    if (typeof part !== "object" || !part || paths.has(part)) continue;
    paths.set(part, path);
    for (const [key, inner] of part instanceof Map ? part : Object.entries(part)) waiting.push([`${path}.${key}`, inner]);
  }
  return paths;
}

/** The code that a declaration names. */
function targetOf(registry, { part, name, member, index, slot, path }) {
  const catalog = Catalog.of(registry);
  switch (part) {
    case "signatures":
      return catalog.lookup(name).overloads[index].target;
    case "constructors":
      return catalog.lookup(name).constructors[index].target;
    case "methods":
      return catalog.lookup(name).methods.get(member)[index].target;
    case "conversions":
      return conversionAction(catalog, catalog.conversions[index], "").target;
    case "schema":
      return validatorAction(slot).target;
    case "convert":
      return slotConversionAction(slot).target;
    default:
      return path.length
        ? () => path.reduce((whole, at) => (Array.isArray(whole) ? whole : Object.entries(whole).flat())[at], slot.default())
        : defaultAction(slot).target;
  }
}

/** The keys under which a plan has origins. */
const ORIGINS = ["origin", "at", "holes", "parameters"];
const spanOf = ({ node: { start, end }, owner, original }) => ({ node: { start, end }, owner, original });

/** The keys that a plan's own type gives it. An action has its declaration in place of its code. */
function essenceOf(part) {
  if (part.kind === "literals") return { ...part, nodes: part.nodes.map(({ value }) => ({ value })) };
  if (part.kind === "cell") return { kind: "cell", origin: part.origin, plan: part.plan };
  if (part.kind === "value") return part.declaration ? { kind: "value", declaration: part.declaration } : { kind: "value", value: part.value };
  if (!("declaration" in part)) return part;
  const { mode, label, async, builds, declaration } = part;
  return { mode, label, async, builds, declaration };
}

/** A table of objects, in which one refers to another by its row. It throws on a function or any other live object. */
export function planToJson(plan, world) {
  const declared = declaredIn(world);
  const rows = [];
  const indexes = new Map();
  function write(part, isOrigin) {
    const builtIn = Object.keys(BUILT_IN).find((name) => BUILT_IN[name] === part);
    if (builtIn) return { builtIn };
    if (declared.has(part)) return { declared: declared.get(part) };
    if (typeof part === "bigint") return { bigint: String(part) };
    if (typeof part === "number") return { number: Object.is(part, -0) ? "-0" : String(part) };
    if (typeof part === "string" || typeof part === "boolean" || part === null) return part;
    if (part instanceof WholeFloat) return { wholeFloat: part.value };
    if (Array.isArray(part)) return part.map((item) => write(item, isOrigin));
    if (!isOrigin && (typeof part !== "object" || !isPlain(part))) throw new Error(`a plan holds ${typeof part} ${part?.name ?? part?.constructor.name}`);
    // A cell's term is its origin, and is not the cell.
    const key = isOrigin ? "origin" : "plan";
    const known = indexes.get(part) ?? indexes.set(part, {}).get(part);
    if (known[key] === undefined) {
      known[key] = rows.push(undefined) - 1;
      const entries = Object.entries(isOrigin ? spanOf(part) : essenceOf(part));
      rows[known[key]] = Object.fromEntries(entries.map(([name, inner]) => [name, write(inner, ORIGINS.includes(name))]));
    }
    return { row: known[key] };
  }
  write(plan);
  return JSON.stringify(rows);
}

export function planFromJson(json, world) {
  const declared = new Map([...declaredIn(world)].map(([part, path]) => [path, part]));
  const rows = JSON.parse(json);
  const made = rows.map(() => ({}));
  function read(part) {
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map(read);
    if ("row" in part) return made[part.row];
    if ("declared" in part) return declared.get(part.declared);
    if ("builtIn" in part) return BUILT_IN[part.builtIn];
    return "bigint" in part ? BigInt(part.bigint) : "number" in part ? Number(part.number) : new WholeFloat(part.wholeFloat);
  }
  rows.forEach((row, index) => Object.entries(row).forEach(([name, part]) => (made[index][name] = read(part))));
  for (const one of made.filter(({ declaration }) => declaration)) one[one.kind === "value" ? "value" : "target"] = targetOf(world.registry, one.declaration);
  return made[0];
}
