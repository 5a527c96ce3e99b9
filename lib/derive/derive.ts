import { resolve } from "node:path";
import { suggest } from "../diagnostics/suggest.js";
import { assemble } from "./write/assemble.js";
import { Classes } from "./find/Classes.js";
import { Declarer } from "./declare/Declarer.js";
import { DeriveError } from "./DeriveError.js";
import { type Export, findExports } from "./find/findExports.js";
import { Module } from "./write/Module.js";
import { leftOutStatements, namingStatements } from "./declare/naming.js";
import { openProject } from "./open/openProject.js";
import { Relations } from "./find/Relations.js";
import type { Derived } from "./result.js";
import { tagsOf } from "./find/tags.js";
import { TraitStatements } from "./declare/traitStatements.js";
import { Types } from "./translate/Types.js";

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
  const types = new Types(module, new Classes(project, module.exports), new Relations(project));
  refuseUnexportedMarks(module);
  const selected = select(module.exports, only).map((one) =>
    one.instance ? (types.classes.of(one.instance) ?? one) : one,
  );
  for (const one of selected) {
    if (one.isNested) module.later(() => module.wanted.add(one));
    else module.wanted.add(one);
  }
  const declarer = new Declarer(types, methods);
  const traits = new TraitStatements(types, methods);
  do {
    declarer.catchUp();
    traits.catchUp();
  } while (module.step() || declarer.isBehind);
  const { declared } = declarer;
  if (!declared.size && !declarer.added.size)
    throw new DeriveError(`${entries.join(", ")} exports nothing that can be derived`);
  const isNarrowed = only !== undefined || module.exports.some(({ tags }) => tags.isMarked && !tags.isHidden);
  for (const entry of project.entries) {
    const gives = module.exports.some(
      (one) =>
        one.entry === entry && (one.kind === "type" ? module.wanted.has(one) : declared.has(one.name) || one.instance),
    );
    if (!gives && !isNarrowed)
      module.skip(entry.file, `the entry ${entry.name}`, "it exports nothing that can be derived");
  }
  module.statements.push(
    ...declarer.write(),
    ...traits.write(),
    [...namingStatements(module, types.classes, declared), ...leftOutStatements(module, declared)].join("\n"),
  );
  return { code: assemble(module, !isNarrowed), names: [...declared.keys()].sort(), skipped: module.skipped };
}
