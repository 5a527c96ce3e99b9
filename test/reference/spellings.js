// What a variable's string spells, as a last resort (docs/choices.md).
import { unlessRefused } from "./fits.js";
import { refuse } from "./tree.js";
import { membersOf } from "./types.js";

const [LISTS, MAPS] = [
  ["array", "set", "tuple"],
  ["record", "map", "struct"],
];
const WORDS = { 1: true, true: true, yes: true, on: true, 0: false, false: false, no: false, off: false };
const isScalar = ({ kind }) => ![...LISTS, ...MAPS, "instance", "trait", "fn"].includes(kind);

export const spellsBool = (text) => (Object.hasOwn(WORDS, text.toLowerCase()) ? WORDS[text.toLowerCase()] : undefined);

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return refuse("this is no JSON");
  }
}

/** The value that a string spells for a type that is no union; undefined if none. */
export function spelt(text, type) {
  if (type.kind === "bool") return spellsBool(text);
  if (![...LISTS, ...MAPS].includes(type.kind) && type.tag === undefined) return undefined;
  if (/^\s*[[{]/.test(text)) return unlessRefused(() => parsed(text));
  const isOfScalars = LISTS.includes(type.kind) && (type.items ?? [type.item]).every((item) => membersOf(item).some(isScalar));
  const items = text.trim() ? text.split(",").map((item) => item.trim()) : [];
  return isOfScalars && !items.includes("") ? items : undefined;
}
