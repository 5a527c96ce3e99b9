// The statements that declare the members of classes and traits. What several of them have alike is written once, as a function.
import { bracketed, chained, indent, later } from "../write/code.js";
import type { Module } from "../write/Module.js";

/** A call on a builder. For a member, it is the calls for all its overloads. */
export interface Call {
  readonly code: string;
  /** What a function that shares it is named after: for a member, the class or interface that declares it. */
  readonly home: string;
}

/** The declaration of one class, trait or struct. */
export interface Builder {
  /** The expression that gives the builder. */
  readonly opening: string;
  readonly calls: readonly Call[];
  /** Statements to run after the calls. */
  readonly guarded: readonly string[];
}

interface Group {
  readonly name: string;
  readonly codes: readonly string[];
}

const SHORTEST_SHARED = 150;
const SHAREABLE = /^\.(method|implements|fits)\b/;

export function fitsCalls(fitted: readonly string[]): Call[] {
  return fitted.length ? [{ code: `.fits${bracketed("(", fitted, ")")}`, home: "fitting" }] : [];
}

/** The group of each call that is shared. The calls of a group are those that just the same builders have. */
function groupsOf(module: Module, builders: readonly Builder[]): Map<string, Group> {
  const uses = new Map<string, { home: string; owners: number[] }>();
  for (const [index, { calls }] of builders.entries())
    for (const { code, home } of calls.filter((call) => SHAREABLE.test(call.code)))
      uses.set(code, { home, owners: [...(uses.get(code)?.owners ?? []), index] });
  const alike = new Map<string, { home: string; codes: string[] }>();
  for (const [code, { home, owners }] of uses) {
    const found = alike.get(owners.join()) ?? { home, codes: [] };
    found.codes.push(code);
    if (owners.length > 1) alike.set(owners.join(), found);
  }
  const groups = new Map<string, Group>();
  for (const { home, codes } of alike.values()) {
    if (codes.join().length <= SHORTEST_SHARED) continue;
    const group = { name: module.privateName(`${home}Members`), codes };
    for (const code of codes) groups.set(code, group);
  }
  return groups;
}

function groupStatement({ isTypeScript }: Module, { name, codes }: Group): string {
  const type = codes.some((code) => code.startsWith(".implements")) ? "WithTraits" : "WithMethods";
  return `function ${name}(it${isTypeScript ? `: ${type}` : ""}) {\n${indent(chained(codes))}\n}`;
}

export function builderStatements(module: Module, builders: readonly Builder[]): string[] {
  const groups = groupsOf(module, builders);
  const statementOf = ({ opening, calls, guarded }: Builder): string => {
    const own = calls.flatMap(({ code }) => (groups.has(code) ? [] : code));
    const shared = new Set(calls.flatMap(({ code }) => groups.get(code)?.name ?? []));
    return later(opening, [
      ...(own.length ? [chained(own)] : []),
      ...[...shared].map((name) => `${name}(it);`),
      ...guarded,
    ]);
  };
  return [...[...new Set(groups.values())].map((group) => groupStatement(module, group)), ...builders.map(statementOf)];
}
