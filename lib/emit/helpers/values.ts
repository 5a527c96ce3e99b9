// The helpers for variables, templates, arithmetic, choices, reads and spreads. They follow the rules in lib/plan.
import type { Helpers } from "./helper.js";

export const VALUE_HELPERS: Helpers = {
  variable: `function variable(vars«: any», name«: string»)«: any» {
  return Object.hasOwn(vars, name) ? vars[name] : undefined;
}`,
  required: `function required(vars«: any», name«: string», place«: string»)«: any» {
  return Object.hasOwn(vars, name) ? vars[name] : fail("unknown-name", place, \`the variable $\${name} was given no value\`);
}`,
  fit: `function fit(value«: any», place«: string», message«: string», code = "type-mismatch")«: any» {
  return value === REFUSED ? fail(code, place, message) : value;
}`,
  ifFitting: `/** A value as a guard converts it, or else as it is. */
function ifFitting(guard«: Guard», value«: any»)«: any» {
  const converted = guard(value);
  return converted === REFUSED ? value : converted;
}`,
  fitParts: `/** For a list or a map. A fault inside one stands where it is given, and one in a named struct is that struct's own. */
function fitParts(value«: any», build«: Build», place«: string», inside«: string», message«: string», code«?: string»)«: any» {
  const misfits = build.misfits.splice(0);
  const own = code && !misfits.some(({ isNamed }) => isNamed) ? code : misfits[0]?.code;
  return fit(value, misfits.length ? inside : place, message, own);
}`,
  hole: `/** A value in a template. */
function hole(value«: any», place«: string»)«: any» {
  const isScalar = value != null && Object(value) !== value && typeof value !== "symbol";
  return isScalar ? value : fail("type-mismatch", place, "a template takes a string, a number or a boolean");
}`,
  operand: `/** A value as a number. The string of a variable may spell one. */
function operand(value«: any», place«: string», kind«?: "float" | "variable"»)«: any» {
  if (typeof value === "number" || typeof value === "bigint") return kind === "float" && Number.isSafeInteger(value) ? new WholeFloat(value« as number») : value;
  const number = kind === "variable" && typeof value === "string" ? numberSpelt(value) : undefined;
  if (typeof number === "bigint" && !value.endsWith("n")) fail("arithmetic", place, "this is too large for an int");
  return number ?? fail("type-mismatch", place, "this must be a number");
}`,
  calculate: `/** As JavaScript does it, except that a result which would silently be wrong is a fault. */
function calculate(left«: any», operator«: string», right«: any», place«: string»)«: any» {
  const [a, b] = [plainValue(left), plainValue(right)];
  if (typeof a !== typeof b) fail("type-mismatch", place, \`\${operator} cannot mix a bigint and a number\`);
  if ("/%".includes(operator) ? b == 0 : operator === "**" && b < 0 && (a == 0 || typeof a === "bigint"))
    fail("arithmetic", place, operator === "**" ? "this power has no value" : "this divides by zero");
  if (operator === "**" && typeof a === "bigint" && (String(a).length - 0.7) * Number(b) > 1e6 && a * a > 1)
    fail("limit", place, "the result has too many digits");
  const result =
    operator === "+" ? a + b : operator === "-" ? a - b : operator === "*" ? a * b : operator === "/" ? a / b : operator === "%" ? a % b : a ** b;
  if (typeof result === "bigint") return result;
  const ofInts = Number.isSafeInteger(left) && Number.isSafeInteger(right);
  if (ofInts && Math.abs(result) > Number.MAX_SAFE_INTEGER) fail("arithmetic", place, "the result is too large for an int");
  if (!Number.isFinite(result) && Number.isFinite(a) && Number.isFinite(b)) fail("arithmetic", place, "the result is no finite number");
  return !ofInts && Number.isSafeInteger(result) ? new WholeFloat(result) : result;
}`,
  signed: `function signed(sign«: string», number«: any», place«: string»)«: any» {
  if (typeof number !== "bigint") return calculate(number, "*", sign === "-" ? -1 : 1, place);
  return sign === "-" ? -number : fail("type-mismatch", place, "the sign + takes a number");
}`,
  isOn: `/** A variable in a test. */
function isOn(value«: any», name«: string», place«: string»)«: boolean» {
  if (typeof value !== "string") return !!value;
  if (/^(no|off)$/i.test(value)) fail("type-mismatch", place, \`\${name} holds a word that may mean false, or may be data; compare it\`);
  return !/^(|0|false)$/i.test(value);
}`,
  whenOff: `/** A variable on the left of &&, where it is false. */
function whenOff(value«: any»)«: any» {
  return value && typeof value === "string" ? false : value;
}`,
  comparand: `/** A value beside an equality. The string of a variable may yet count as what it spells. */
function comparand(value«: any», isVariable = false)«: any» {
  return isVariable && typeof value === "string" ? { spelt: value } : Object(value) === value ? {} : value;
}`,
  equal: `function equal(left«: any», right«: any», place«: string»)«: boolean» {
  const [a, b] = [[left, right], [right, left]].map(([value, other]) => {
    const text = value?.spelt;
    if (text === undefined) return value;
    const spell = typeof other === "boolean" ? boolSpelt : typeof other === "bigint" ? bigintSpelt : plainNumberSpelt;
    return ["boolean", "bigint", "number"].includes(typeof other) ? (spell(text) ?? text) : text;
  });
  if (a != null && b != null && (typeof a === "object" || typeof b === "object"))
    fail("type-mismatch", place, "an object can only be compared with null or undefined");
  return a === b;
}`,
  keyOf: `function keyOf(value«: any», place«: string»)«: string» {
  return typeof value === "string" || Number.isSafeInteger(value) ? String(value) : fail("type-mismatch", place, "an index must be a string or an int");
}`,
  isData: `function isData(value«: any»)«: boolean» {
  return Array.isArray(value) ? Array.isArray(Object.getPrototypeOf(value)) : isPlainObject(value);
}`,
  ownData: `/** The value of an own property. No getter runs. */
function ownData(object«: any», key«: any», place«: string»)«: any» {
  const own = Object.getOwnPropertyDescriptor(object, key);
  if (!own?.enumerable) return REFUSED;
  return "value" in own ? own.value : fail("unknown-name", place, "this is a getter, and a config reads only plain data");
}`,
  read: `function read(value«: any», key«: string | number», place«: string», mayBeAbsent = false)«: any» {
  if (key === "length" && (typeof value === "string" || (Array.isArray(value) && isData(value)))) return value.length;
  const part = isData(value) ? ownData(value, key, place) : REFUSED;
  if (part !== REFUSED) return part;
  if (mayBeAbsent && isData(value) && !(key in (Array.isArray(value) ? [] : {}))) return undefined;
  return fail(typeof key === "number" ? "bad-path" : "unknown-name", place, \`this has no part \${key}\`);
}`,
  lookUp: `function lookUp(table«: any», key«: string», place«: string», mayBeAbsent = false)«: any» {
  const part = isData(table) ? ownData(table, key, place) : fail("type-mismatch", place, "only a list or a map takes an index");
  if (part !== REFUSED) return part;
  return mayBeAbsent ? undefined : fail(Array.isArray(table) ? "bad-path" : "unknown-name", place, "there is no such key");
}`,
  itemsOf: `/** What a list spreads. */
function itemsOf(list«: any», place«: string»)«: any[]» {
  if (!Array.isArray(list) || !isData(list)) fail("type-mismatch", place, "only a list can be spread here");
  return Array.from({ length: list.length }, (_, index) => ownData(list, index, place)).map((item) => (item === REFUSED ? undefined : item));
}`,
  entriesOf: `/** What a map spreads. Each value must pass \`guard\`, unless its key is among those that are written later. */
function entriesOf(map«: any», place«: string», guard = (value«: any»)«: any» => value, later«: string[]» = [])«: any» {
  if (map != null && !isPlainObject(map)) fail("type-mismatch", place, "only a map or a struct can be spread here");
  const entries = Object.keys(map ?? {}).map((key) => [key, ownData(map, key, place)]);
  return Object.fromEntries(entries.map(([key, value]) => [key, later.includes(key) ? value : guard(value)]));
}`,
  distinct: `function distinct«<T>»(items«: T[]», place«: string»)«: T[]» {
  return new Set(items).size === items.length ? items : fail("duplicate", place, "this has the same key or item twice");
}`,
  withoutTrailing: `/** Arguments without those that are left out at the end. */
function withoutTrailing(...args«: any[]»)«: any» {
  while (args.length && args[args.length - 1] === undefined) args.pop();
  return args;
}`,
  LEFT_OUT: `/** Stands for an argument or a key that is left out, since one may also be given as undefined. */
const LEFT_OUT«: any» = Symbol("left out");`,
  orUndefined: `function orUndefined(value«: any»)«: any» {
  return value === LEFT_OUT ? undefined : value;
}`,
  withoutLeftOut: `/** Arguments without those that are left out at the end. */
function withoutLeftOut(...args«: any[]»)«: any» {
  while (args[args.length - 1] === LEFT_OUT) args.pop();
  return args.map(orUndefined);
}`,
  validated: `/** The output of a Standard Schema validator. */
function validated(result«: any», place«: string», subject«: string», hide«: (text: string) => string»)«: any» {
  if ("then" in result) return Promise.resolve(result).then((settled) => validated(settled, place, subject, hide));
  const issues = result.issues?.map((issue«: any») => issue.message).join("; ");
  return result.issues ? fail("type-mismatch", place, \`\${subject} is not valid: \${hide(issues)}\`) : result.value;
}`,
};
