// What a build gave, in a form that can be compared between routes, releases and the reference interpreter.
import { Refused } from "../reference/tree.js";

const isRefusal = (error) => error?.name === "CtorError" || error instanceof Refused;

function resultOf(callback, argument) {
  try {
    return callback(argument);
  } catch (error) {
    if (isRefusal(error)) return "refused";
    throw error;
  }
}

/** A graph as text, in which an object that is met again is only its number. Each function is called twice. */
function spell(value, seen) {
  if (Object(value) !== value) return `${typeof value} ${String(value)}`;
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size);
  if (typeof value === "function") return `a function that gives ${[1, 2].map((argument) => spell(resultOf(value, argument), seen))}`;
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
  return `${value.constructor.name}{${entries.map(([key, part]) => `${spell(key, seen)}: ${spell(part, seen)}`).join(", ")}}`;
}

/**
 * `result` is the value, with what is shared in it and with the variables. `calls` are those of the build in order, with
 * their arguments, and `inCallbacks` those that calling its functions made. After a fault there is an `error` instead.
 */
export async function outcomeOf({ log }, { vars }, build) {
  log.length = 0;
  try {
    const value = await build();
    const seen = new Map();
    const built = [...log];
    spell(vars, seen);
    const result = spell(value, seen);
    const calls = built.map((entry) => spell(entry, seen));
    return { result, calls, labels: built.map(([label]) => label), inCallbacks: log.slice(built.length).map(([label]) => label) };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { error, labels: log.map(([label]) => label) };
  }
}

/** The calls that the text writes out and numbers, in the order in which they ran. */
export const marksOf = ({ labels }) => labels.filter((label) => label.startsWith("mark ")).map((label) => Number(label.slice(5)));

/** All the calls of a build and of its callbacks, in no order. */
export const allCallsOf = ({ labels, inCallbacks }) => [...labels, ...inCallbacks].sort();

/** The code and the place of a failed build's first fault. */
export function faultOf({ error }) {
  const [{ code, file, line }] = error.diagnostics;
  return { code, file, line };
}
