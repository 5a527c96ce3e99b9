import { resolve } from "node:path";
import { suggest } from "../diagnostics/suggest.js";
import { assemble } from "./assemble.js";
import { Classes } from "./Classes.js";
import { type Members, classStatement, membersOf, valueStatements } from "./declarations.js";
import { DeriveError } from "./DeriveError.js";
import { type Export, findExports } from "./findExports.js";
import { Module } from "./Module.js";
import { openProject } from "./openProject.js";
import type { Derived } from "./result.js";
import { tagsOf } from "./tags.js";
import { Types } from "./Types.js";

/** Options of `derive`. */
export interface DeriveOptions {
  /** Source files, or the names of installed packages. */
  readonly entries: readonly string[];
  /** Where the module will be saved. Its extension chooses TypeScript or JavaScript, and its imports start from there. */
  readonly out: string;
  /** Take only these exports, and the types that they need. */
  readonly only?: readonly string[];
  /** `false` leaves out methods and static functions. */
  readonly methods?: boolean;
  /** The folder that paths and packages are found from. The working folder by default. */
  readonly cwd?: string;
}

function select(exports: readonly Export[], only: readonly string[] | undefined): Export[] {
  const visible = exports.filter(({ tags }) => !tags.isHidden);
  const offered = visible.some(({ tags }) => tags.isMarked) ? visible.filter(({ tags }) => tags.isMarked) : visible;
  return (
    only?.flatMap((wanted) => {
      const found = offered.filter(({ name, path }) => name === wanted || path[0] === wanted);
      if (found.length) return found;
      const [near] = suggest(
        wanted,
        offered.map(({ name }) => name),
      );
      throw new DeriveError(
        `${wanted} is not ${visible.some(({ name }) => name === wanted) ? "marked with @reflect" : "exported"}${near ? `; did you mean ${near}?` : ""}`,
      );
    }) ?? offered
  );
}

/** A mark on something that is not exported would otherwise be ignored without a word, and every export taken. */
function refuseUnexportedMarks({ project, exports }: Module): void {
  const { ts, checker } = project;
  for (const statement of project.entries.flatMap(({ file }) => file.statements)) {
    const declaration = (
      ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement
    ) as Parameters<typeof ts.getNameOfDeclaration>[0];
    const name = ts.getNameOfDeclaration(declaration);
    if (!name || ts.isModuleDeclaration(statement) || !tagsOf(project, [declaration as never]).isMarked) continue;
    const symbol = checker.getSymbolAtLocation(name);
    if (symbol?.declarations?.some((node) => exports.some((one) => one.symbol.declarations?.includes(node)))) continue;
    if (!(ts.getCombinedModifierFlags(declaration as never) & ts.ModifierFlags.Export))
      throw new DeriveError(`${name.getText()} is marked with @reflect, but is not exported`);
  }
}

/** Reads TypeScript's own types, and returns a module whose default export is a `Registry`. It runs and writes nothing. */
export function derive({ entries, out, only, methods = true, cwd = "." }: DeriveOptions): Derived {
  if (!/(?<!\.d)\.m?[jt]s$/.test(out)) throw new DeriveError(`${out} must end in .ts, .mts, .js or .mjs`);
  const project = openProject(entries, out, resolve(cwd));
  const module = new Module(project, findExports(project), out.endsWith("ts"));
  const types = new Types(module, new Classes(project, module.exports));
  refuseUnexportedMarks(module);
  for (const one of select(module.exports, only))
    module.wanted.add(one.instance ? (types.classes.of(one.instance) ?? one) : one);

  const members = new Map<Export, Members>();
  const values: string[] = [];
  const declared = new Map<string, Export>();
  const added = new Set<string>();
  for (const one of module.wanted) {
    const [declaration] = one.symbol.declarations ?? [];
    const rival = one.kind === "type" ? undefined : declared.get(one.name);
    if (rival) {
      if (rival.symbol !== one.symbol)
        module.skip(declaration, one.name, "another entry exports the same name; rename one with @reflectName");
    } else if (one.kind === "type") {
      const code = module.attempt(declaration, one.name, () =>
        types.code(one.type, { label: one.name, declaration, isInput: true }),
      );
      if (code && /^[^.]+$/.test(code)) added.add(`registry.add(${code});`);
    } else {
      const statements = one.kind === "class" ? [] : valueStatements(types, one);
      if (one.kind === "class") members.set(one, membersOf(types, one, methods));
      if (one.kind === "class" || statements.length) declared.set(one.name, one);
      values.push(...statements);
    }
  }
  if (!declared.size && !added.size) throw new DeriveError(`${entries.join(", ")} exports nothing that can be derived`);
  const classes = [...members.keys()].sort((a, b) => (a.name < b.name ? -1 : 1));
  module.statements.push(
    ...classes.map((one) => classStatement(types, one, members)),
    values.join("\n"),
    [...added].join("\n"),
  );
  const isNarrowed = only !== undefined || module.exports.some(({ tags }) => tags.isMarked && !tags.isHidden);
  return { code: assemble(module, !isNarrowed), names: [...declared.keys()].sort(), skipped: module.skipped };
}
