// What to write in place of JavaScript that the language does not have.
import { unicodePattern } from "../../grammar/unicodePattern.js";

const lastWord = unicodePattern(String.raw`$(?<=([\p{ID_Continue}$]*))`);

const FUNCTION = "write a callback as an arrow with one expression: (x) => x * 2";
const AWAIT = "leave out async and await: createAsync and loadAsync await what a function returns";
const EXPORT = "the last expression is the document's value, and needs no export or return";

/** By the word just before the fault. */
const AFTER_WORD = new Map([
  ["const", "a const names one value: const a = value; and a part of it is read as a.name"],
  ["var", "to name a value, write: let name = value;"],
  ["function", FUNCTION],
  ["async", AWAIT],
  ["await", AWAIT],
  ["export", EXPORT],
  ["exports", EXPORT],
  ["return", EXPORT],
  ["import", 'classes and functions need no import; a file is imported as: import name from "./file.ctor";'],
  ["let", "a let names one value: let a = value; and a part of it is read as a.name"],
  ["new", "new takes the name of a declared class: new Pool(4)"],
]);

/** By what stands at the fault, where a value has just ended. */
const AFTER_VALUE: [RegExp, string][] = [
  [
    /^=>/,
    "an arrow's parameters are plain names, with no types or defaults: (a, b) => …; beside an operator, put the arrow in parentheses",
  ],
  [/^\?\./, "there is no ?.; write . and give a fallback with ??, as in config.port ?? 80"],
  [/^==/, "write === in place of ==; beside a number or a boolean, a variable's string is compared as one"],
  [/^!=/, "write !== in place of !=; beside a number or a boolean, a variable's string is compared as one"],
  [/^<[^<]/, "leave out the type arguments: the arguments say which type is meant"],
  [
    /^[\^&|<>]/,
    "there are no bitwise operators; for a condition write && or ||, and for anything else declare a function",
  ],
  [/^(and|or)\b/, "write && for and, and || for or"],
  [/^[+-]/, "+ and - need a space on both sides, as in a - b; a date or other text needs quotes"],
  [/^`/, 'a template takes no tag; for a string with backslashes, write r"C:\\data"'],
  [/^(as|satisfies)\b/, "leave out TypeScript's annotations: the type comes from where the value is used"],
  [/^\[/, "a comma may be missing before this; to read an item, leave no space: list[0]"],
];

/** By what stands at the fault, where a value should start. */
const FOR_VALUE: [RegExp, string][] = [
  [/^\//, 'a regular expression is written as a string, r"^a+$", or as RegExp("^a+$", "i"); a path needs quotes'],
  [/^\.\.\./, "... spreads only inside brackets: [...list, item] or { ...map, key: value }"],
];

/** How far back to look for what the fault follows. */
const BEHIND = 200;

/** For code that goes on after the document's value, as statements do. */
function statementHint(before: string, here: string): string | undefined {
  const [, object, field] = /([\w$]+)((?:\.[\w$]+)+)$/.exec(before) ?? [];
  if (field && /^=(?!=)/.test(here))
    return `there are no assignments; give ${field.slice(1)}: … to the constructor, or write ${object} with (${field.slice(1)}: …)`;
  return /\)\s*;$/.test(before) && !here.startsWith(";")
    ? "there are no statements: only the last expression is built; chain the call if it returns its object, or make it in the program"
    : undefined;
}

/** A hint for a fault at `start`, where the grammar wanted `expected`; undefined if the text there is not JavaScript's. */
export function javaScriptHint(text: string, start: number, expected: string): string | undefined {
  const here = text.slice(start, start + 20);
  // A bracket that does not match is the commonest fault, and has nothing to do with JavaScript.
  if (expected.startsWith('"," or') && /^[)\]}]/.test(here)) return undefined;
  const before = text.slice(Math.max(0, start - BEHIND), start).trimEnd();
  const word = lastWord().exec(before)?.[1] ?? "";
  const first = (hints: [RegExp, string][]): string | undefined => hints.find(([pattern]) => pattern.test(here))?.[1];
  if (expected === "a value") return first(FOR_VALUE);
  if (expected.startsWith("an index"))
    return 'in a key path, an index is a number or a string as it is written: list[0] or map["key"]';
  if (expected === '"]"' && here.startsWith(","))
    return "an index is one value; for a list, put a comma before its bracket";
  if (expected.startsWith("a string") && here.startsWith("`"))
    return "an import names its file in plain quotes; to choose one, import each, and write { a, b }[$NAME]";
  const pasted = expected === "the end of the text" ? statementHint(before, here) : undefined;
  if (pasted) return pasted;
  if (expected === '":"' && word && /^[,}]/.test(here)) return `write both the key and the value: ${word}: ${word}`;
  if (here.startsWith("{") && (expected === '":"' || /\bfunction\b[^;]*\)$/.test(before))) return FUNCTION;
  if (here.startsWith(":") && expected === '"="') return "leave out TypeScript's annotations: let name = value;";
  if (here.startsWith("=>") && /\basync\b/.test(before)) return AWAIT;
  if (expected === '":" or "="' || expected.startsWith("a name") || expected.includes("path")) return undefined;
  return (/^[,)\]};]/.test(here) ? undefined : AFTER_WORD.get(word)) ?? first(AFTER_VALUE);
}

const COLOUR =
  /^[^"'`#\n]*(?:"[^"\n]*"[^"'`#\n]*)*(?<=[:=([,] *)(?=#(?:[\da-f]{3}|[\da-f]{6}|[\da-f]{8}) *(?:[,;)\]}]|$))/i;

/** Where a colour such as #f80 stands for a value, on one of the lines from `from` to `to`; otherwise -1. */
export function unquotedColour(text: string, from: number, to: number): number {
  let start = text.lastIndexOf("\n", from) + 1;
  const near = text.slice(start, Math.min(to, start + 10_000));
  for (const line of near.includes("#") ? near.split("\n") : []) {
    const before = line.length < 300 && COLOUR.exec(line.trimEnd());
    if (before) return start + before[0].length;
    start += line.length + 1;
  }
  return -1;
}
