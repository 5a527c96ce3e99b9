import { chained, indent } from "../write/code.js";
import type { Module } from "../write/Module.js";

/** The builder calls for one method, with all its overloads. */
export interface Method {
  readonly code: string;
  /** The name of the class or interface that declares it. */
  readonly home: string;
}

const SHORTEST_SHARED = 150;

interface Group {
  readonly name: string;
  readonly codes: readonly string[];
}

/** The methods that several classes or traits have alike, in groups by which those are. Each group is written once, as a function. */
export class SharedMethods {
  readonly #groupOf = new Map<string, Group>();

  constructor(
    readonly module: Module,
    owners: readonly (readonly Method[])[],
  ) {
    const uses = new Map<string, { home: string; owners: number[] }>();
    for (const [index, methods] of owners.entries())
      for (const { code, home } of methods)
        uses.set(code, { home, owners: [...(uses.get(code)?.owners ?? []), index] });
    const groups = new Map<string, { home: string; codes: string[] }>();
    for (const [code, { home, owners: own }] of uses) {
      const group = groups.get(own.join()) ?? { home, codes: [] };
      group.codes.push(code);
      if (own.length > 1) groups.set(own.join(), group);
    }
    for (const { home, codes } of groups.values()) {
      if (codes.join().length <= SHORTEST_SHARED) continue;
      const group = { name: module.privateName(`${home}Methods`), codes };
      for (const code of codes) this.#groupOf.set(code, group);
    }
  }

  write(): string[] {
    const parameter = this.module.isTypeScript ? "it: WithMethods" : "it";
    return [...new Set(this.#groupOf.values())].map(
      ({ name, codes }) => `function ${name}(${parameter}) {\n${indent(chained(codes))}\n}`,
    );
  }

  /** The statements that make some calls on the builder `it`. */
  statements(codes: readonly string[]): string[] {
    const own = codes.filter((code) => !this.#groupOf.has(code));
    const groups = new Set(codes.flatMap((code) => this.#groupOf.get(code)?.name ?? []));
    return [...(own.length ? [chained(own)] : []), ...[...groups].map((name) => `${name}(it);`)];
  }
}
