import { HEADER, type Recipe, recipeLine } from "../record/recipe.js";
import { bracketed, literal } from "./code.js";
import { HELPERS } from "./helpers.js";
import type { Constant, Module } from "./Module.js";

const STRINGS = /"(?:[^"\\]|\\.)*"/g;
const POSTPONED = /\0(.*?)\0/g;
/** A type that was put off stands where it is used, unless it is longer than this. */
const LONGEST_INLINE = 80;

function wordsIn(code: string): Set<string> {
  return new Set(code.replace(STRINGS, "").match(/[\p{ID_Continue}$]+/gu));
}

/** Makes the function that puts each postponed type in its place: its code, or the first constant that has the same. */
function resolverOf({ constants }: Module): (code: string) => string {
  const codes = new Map(constants.map(({ name, code }) => [name, code]));
  const firstWith = new Map(
    constants.toReversed().flatMap(({ name, code, isExported }) => (isExported ? [] : [[code, name]])),
  );
  return (text) =>
    text.replace(POSTPONED, (_, name: string) => {
      const code = codes.get(name) as string;
      if (code.length > LONGEST_INLINE || /[\0\n]/.test(code)) return firstWith.get(code) as string;
      return code.startsWith("{") ? `(${code})` : code;
    });
}

/** The constants that are exported or used. The others were made for a member that was then left out. */
function usedConstants(all: readonly Constant[], statements: string): Constant[] {
  const byName = new Map(all.map((one) => [one.name, one]));
  const named = (code: string): Constant[] => [...wordsIn(code)].flatMap((word) => byName.get(word) ?? []);
  const used = new Set([...all.filter(({ isExported }) => isExported), ...named(statements)]);
  for (const { code } of used) for (const found of named(code)) used.add(found);
  return all.filter((one) => used.has(one));
}

/** Members are declared on first use, so the types that they mention are added at the start. */
function addStatement({ added }: Module, constants: readonly Constant[], statements: string): string {
  const used = wordsIn(statements);
  const described = new Set([...statements.matchAll(/^registry\.type\((.*?)\)/gm)].map(([, name]) => name));
  const names = constants
    .filter(({ name, isType }) => isType && !described.has(name) && (used.has(name) || added.has(name)))
    .map(({ name }) => name);
  return names.length ? `registry.add(t.lazy(() => t.union(${bracketed("[", names, "]")})));` : "";
}

function constantStatement(
  { isTypeScript, project }: Module,
  { name, code, isExported, isType, of }: Constant,
): string {
  const start = `${isExported && !project.isCommonJs ? "export " : ""}const ${name}`;
  if (!isTypeScript || !isType) return `${start} = ${code};`;
  return of ? `${start}: Type<${of}> = typed(${code});` : `${start}: Type = ${code};`;
}

/** In CommonJS the module is the registry, so that `import` and `require` both find it as the default. */
function exportStatements({ project }: Module, constants: readonly Constant[]): string {
  if (!project.isCommonJs) return "export default registry;";
  const names = [...constants.filter(({ isExported }) => isExported).map(({ name }) => name), "importedFrom"];
  return [
    "exports = module.exports = registry;",
    "exports.default = registry;",
    ...names.map((name) => `exports.${name} = ${name};`),
  ].join("\n");
}

function importStatements({ isTypeScript, project, imports }: Module, uses: (name: string) => boolean): string[] {
  const types = ["Class", "ClassOptions", "Type"];
  const ours = [
    ...(isTypeScript ? types.filter(uses).map((name) => `type ${name}`) : []),
    "Registry",
    ...["declarePlatform", "param", "range", "t"].filter(uses),
  ];
  const theirs = [...imports].filter(([, name]) => uses(name));
  if (project.isCommonJs)
    return [
      `const { ${ours.join(", ")} } = require("ctorlang");`,
      ...theirs.map(([{ specifier }, name]) => `const ${name} = require(${literal(specifier)});`),
    ];
  return [
    `import { ${ours.join(", ")} } from "ctorlang";`,
    ...theirs.map(([{ specifier }, name]) => `import * as ${name} from ${literal(specifier)};`),
  ];
}

/** The text of the derived module. */
export function assemble(module: Module, recipe: Recipe, assertions: readonly string[]): string {
  const resolve = resolverOf(module);
  const typedArrays = [...module.typedArrays]
    .sort()
    .map(
      (name) =>
        `registry.function(${literal(name)}, [param("items", t.typedArray(${name}))], t.typedArray(${name}), (items) => items);`,
    );
  const statements = resolve([...module.statements, typedArrays.join("\n")].filter(Boolean).join("\n\n"));
  const resolved = module.constants.map((one) => ({ ...one, code: resolve(one.code) }));
  const constants = usedConstants(resolved, statements);
  const body = [
    module.classes.join("\n"),
    ...constants.map((one) => constantStatement(module, one)),
    addStatement(module, constants, statements),
    statements,
    exportStatements(module, constants),
    ...assertions,
  ]
    .filter(Boolean)
    .join("\n\n");
  let code = body.replace(STRINGS, '""');
  const uses = (name: string): boolean => new RegExp(String.raw`(?<![\w.$])${name}\b(?!\??:)`).test(code);
  const helpers = HELPERS.flatMap(([name, helper]) => {
    if (!uses(name) || (/^[A-Z]/.test(name) && !module.isTypeScript)) return [];
    const written = module.isTypeScript ? helper.replace(/[‹›]/g, "") : helper.replace(/‹.*?›/g, "");
    code += written.replace(/\/\/.*/g, "");
    return written;
  });
  const head = [HEADER, recipeLine(recipe), ...importStatements(module, uses)].join("\n");
  return `${[head, "const registry = new Registry();", ...helpers.reverse(), body].join("\n\n")}\n`;
}
