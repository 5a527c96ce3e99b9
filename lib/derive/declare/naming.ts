// The further names that code knows things by.

import type { Classes } from "../find/Classes.js";
import { bracketed, literal } from "../write/code.js";
import { namesOfEntry } from "../find/entryNames.js";
import type { Export } from "../find/findExports.js";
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
export function leftOutStatements(module: Module, declared: ReadonlyMap<string, Export>): string[] {
  const promised = [...declared.values()].filter(({ entry, kind }) => entry.isPromised && kind !== "class");
  const names = bracketed(
    "[",
    promised.map(({ name }) => literal(name)),
    "]",
  );
  return [
    ...[...module.leftOut].map(([name, reason]) => `registry.leftOut(${literal(name)}, ${literal(reason)});`),
    ...(promised.length
      ? [`for (const name of ${names}) registry.leftOut(name, "it is declared, but the code does not export it");`]
      : []),
  ];
}
