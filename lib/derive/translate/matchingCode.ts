// Strings that must match a pattern, as values and as keys.
import type { ts } from "ts-morph";
import type { Project } from "../open/openProject.js";
import { literal } from "../write/code.js";

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
/** A number as JavaScript writes it when it is a key. */
const NUMBER_KEY = String.raw`-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?`;
const ANY_TEXT = "[^]*";
const CASES: Record<string, string> = {
  Uppercase: String.raw`\P{CWU}*`,
  Lowercase: String.raw`\P{CWL}*`,
  Capitalize: String.raw`(?!\p{CWU})[^]*`,
  Uncapitalize: String.raw`(?!\p{CWL})[^]*`,
};

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll('"', "\\x22");
}

function patternOf(project: Project, type: ts.Type): string {
  const F = project.ts.TypeFlags;
  if (type.isStringLiteral() || type.isNumberLiteral()) return escaped(String(type.value));
  if (type.flags & F.StringMapping) return CASES[type.symbol.name] ?? ANY_TEXT;
  if (type.flags & F.Number) return NUMBER;
  if (type.flags & F.BigInt) return String.raw`-?\d+`;
  if (!(type.flags & F.TemplateLiteral)) return ANY_TEXT;
  const { texts, types } = type as ts.TemplateLiteralType;
  return texts.map((text, at) => escaped(text) + (types[at] ? patternOf(project, types[at]) : "")).join("");
}

function regexCode(patterns: readonly string[]): string {
  const whole = patterns.length > 1 ? `(?:${patterns.join("|")})` : patterns[0];
  const source = `^${whole}$`.replace(/\[\^\]\*\$$/, "");
  return String(new RegExp(source, /\\[pP]\{CW/.test(source) ? "u" : ""));
}

/** Template literal types, as one `t.matching`. `shown` is how the source writes them. */
export function matchingCode(project: Project, members: readonly ts.Type[], shown: string): string {
  const regex = regexCode(members.map((member) => patternOf(project, member)));
  return `{ ...t.matching(${regex}), shownAs: ${literal(shown)} }`;
}

/** The regular expression of the keys of a type; undefined if that is any string. */
export function keyPatternCode(project: Project, key: ts.Type): string | undefined {
  const pattern = key.flags & project.ts.TypeFlags.Number ? NUMBER_KEY : patternOf(project, key);
  return pattern === ANY_TEXT ? undefined : regexCode([pattern]);
}
