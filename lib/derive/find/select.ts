// Which exports are derived.
import { suggest } from "../../diagnostics/suggest.js";
import { DeriveError } from "../DeriveError.js";
import type { Project } from "../open/openProject.js";
import type { Export } from "./findExports.js";
import { tagsOf } from "./tags.js";

export function select(exports: readonly Export[], only: readonly string[] | undefined): Export[] {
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
export function refuseUnexportedMarks(project: Project, exports: readonly Export[]): void {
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
