// Small pieces of JavaScript. Every text from the source goes through `literal`, so none can become code.
import { isWord } from "../../../grammar/words.js";

/** It is ASCII, since one other character doubles the memory that Node takes for the text of the whole module. */
export function literal(value: string): string {
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function key(name: string): string {
  return name === "__proto__" ? '["__proto__"]' : isWord(name) ? name : literal(name);
}

export function member(name: string): string {
  return isWord(name) ? `.${name}` : `[${literal(name)}]`;
}

/** An object literal as a last argument, or nothing if it would be empty. */
export function options(given: Readonly<Record<string, string | number | boolean | undefined>>): string {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined && value !== false);
  return entries.length ? `, { ${entries.map(([name, value]) => `${name}: ${value}`).join(", ")} }` : "";
}

export function optionalLiteral(value: string | undefined): string | undefined {
  return value === undefined ? undefined : literal(value);
}

/** Items between brackets: on one line if they are short, and otherwise one to a line. */
export function bracketed(open: string, items: readonly string[], close: string): string {
  const flat = items.join(", ");
  if (flat.length <= 80 && !flat.includes("\n")) return open === "{" && flat ? `{ ${flat} }` : open + flat + close;
  return `${open}\n${items.map((item) => `${indent(item)},\n`).join("")}${close}`;
}

export function indent(code: string): string {
  return `  ${code.replaceAll("\n", "\n  ")}`;
}

export function union(members: readonly string[]): string {
  const distinct = [...new Set(members)];
  return distinct.length === 1 ? distinct[0] : `t.union(${bracketed("[", distinct, "]")})`;
}

/** A statement of calls on the builder `it`. */
export function chained(links: readonly string[]): string {
  return `${["it", ...links.map(indent)].join("\n")};`;
}

/** Statements on a builder, which run when its class or type is first used. V8 skims a `function` until then, but not an arrow. */
export function later(builder: string, statements: readonly string[]): string {
  return statements.length
    ? `${builder}.later(function (it) {\n${statements.map(indent).join("\n")}\n});`
    : `${builder};`;
}

/** Plain data as an expression. */
export function valueCode(value: unknown): string {
  if (typeof value === "string") return literal(value);
  if (Array.isArray(value)) return bracketed("[", value.map(valueCode), "]");
  if (typeof value !== "object" || value === null)
    return Object.is(value, -0) ? "-0" : `${value}${typeof value === "bigint" ? "n" : ""}`;
  const entries = Object.entries(value).map(([name, part]) => `${key(name)}: ${valueCode(part)}`);
  return bracketed("{", entries, "}");
}
