// The further names that code knows things by.

import type { Classes } from "../find/Classes.js";
import { namesOfEntry } from "../find/entryNames.js";
import type { Export } from "../find/findExports.js";
import { bracketed, key, literal, valueCode } from "../write/code.js";
import type { Module } from "../write/Module.js";

function aliasStatement(name: string, target: string): string[] {
  return name === target ? [] : [`alias(${literal(name)}, ${literal(target)});`];
}

/** The other names of classes; the names of a default export; and those that may stand before any name, as after `import * as`. */
export function namingStatements(module: Module, classes: Classes, declared: ReadonlyMap<string, Export>): string[] {
  const { exports, project } = module;
  const nameOf = (one: Export): string => (one.instance ? (classes.of(one.instance) ?? one) : one).name;
  const ofClasses = exports
    .filter((one) => one.instance && declared.has(nameOf(one)))
    .flatMap((one) => aliasStatement(one.name, nameOf(one)));
  const ofEntries = project.entries.flatMap((entry) => {
    const main = exports.find((one) => one.entry === entry && one.isDefault && one.kind !== "type");
    const names = entry.isPackage ? namesOfEntry(entry) : [];
    const aliases =
      main && declared.has(nameOf(main)) ? names.flatMap((name) => aliasStatement(name, nameOf(main))) : [];
    const globals = entry.file.statements.filter(project.ts.isNamespaceExportDeclaration).map(({ name }) => name.text);
    const hasMembers = exports.some((one) => one.entry === entry && one.path[0] === "default" && !one.isDefault);
    const prefixes = [
      ...names,
      ...names.slice(0, 1).map((name) => name.toUpperCase()),
      ...globals,
      ...(main && (hasMembers || entry.isPackage) ? [main.name] : []),
    ];
    return [...aliases, ...[...new Set(prefixes)].map((name) => `registry.namespace(${literal(name)});`)];
  });
  return [...new Set([...ofClasses, ...ofEntries])];
}

/** What tells a text why a part that it uses is missing. */
export function leftOutStatements({ leftOut }: Module): string[] {
  return [...leftOut].map(([name, reason]) => `registry.leftOut(${literal(name)}, ${literal(reason)});`);
}

/** Where each declaration is imported from, for `ctorlang build`. A name alone is also the path to its export. */
export function originsStatement({ project }: Module, declared: ReadonlyMap<string, Export>): string {
  const byModule = new Map<string, string[]>();
  for (const [name, { entry, path, kind }] of [...declared].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const isPlain = kind !== "constructor" && path.join(".") === name && path.every((step) => !step.includes("."));
    const origins = byModule.get(entry.specifier) ?? [];
    origins.push(isPlain ? literal(name) : valueCode({ name, path, ...(kind === "constructor" && { isNew: true }) }));
    byModule.set(entry.specifier, origins);
  }
  const entries = [...byModule].map(([specifier, origins]) => `${key(specifier)}: ${bracketed("[", origins, "]")}`);
  return `// Where each declaration is imported from, for \`ctorlang build\`.\n${project.isCommonJs ? "" : "export "}const importedFrom = ${bracketed("{", entries, "}")};`;
}
