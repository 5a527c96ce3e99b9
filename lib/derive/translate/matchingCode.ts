import type { ts } from "ts-morph";
import { literal } from "../write/code.js";
import type { Project } from "../open/openProject.js";

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;

function patternOf({ ts }: Project, { texts, types }: ts.TemplateLiteralType): string {
  const hole = ({ flags }: ts.Type): string =>
    flags & ts.TypeFlags.Number ? NUMBER : flags & ts.TypeFlags.BigInt ? String.raw`-?\d+` : String.raw`[\s\S]*`;
  return texts
    .map((text, index) => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&") + (types[index] ? hole(types[index]) : ""))
    .join("");
}

/** Template literal types, as one `t.matching`. `shown` is how the source writes them. */
export function matchingCode(project: Project, members: readonly ts.Type[], shown: string): string {
  const pattern = `^(?:${members.map((member) => patternOf(project, member as ts.TemplateLiteralType)).join("|")})$`;
  return `{ ...t.matching(new globalThis.RegExp(${literal(pattern)})), shownAs: ${literal(shown)} }`;
}
