// What is looked at in a signature of the project's own source.
import type { ts } from "ts-morph";
import { misplacedName } from "../../catalog/misplacedName.js";
import { suggest } from "../../diagnostics/suggest.js";
import { DeriveError } from "../DeriveError.js";
import { implementationOf } from "../find/implementation.js";
import { namesInTag, parameterName, tagsOn } from "../find/tags.js";
import { isOwn, type Project } from "../open/openProject.js";
import type { Module } from "../write/Module.js";

/** Reports each tag on a function that names no parameter. A secret would then be shown, so that one is an error. */
export function reportStrayTags(module: Module, declaration: ts.SignatureDeclaration, label: string): void {
  const { project } = module;
  if (!isOwn(declaration)) return;
  for (const node of new Set([declaration, implementationOf(project, declaration) ?? declaration])) {
    const names = node.parameters.map((one) => parameterName(project, one));
    for (const [tag, text] of tagsOn(project, node)) {
      const stray = namesInTag(tag, text, names)?.find((name) => !names.includes(name));
      if (stray === undefined) continue;
      const [near] = suggest(stray, names);
      const hint = near ? `did you mean ${near}?` : "for a field of an options object, put the tag on that field";
      const written = `@${tag} ${stray}`.trim();
      if (tag === "secret")
        throw new DeriveError(`${module.placeOf(node)}: ${written} names no parameter of ${label}; ${hint}`);
      module.skip(node, `the tag ${written} of ${label}`, `it names no parameter; ${hint}`);
    }
  }
}

/** Whether the function that runs is the very one that declares a signature, so that its text must have the names in this order. */
export function hasOwnText(
  project: Project,
  { declaration }: ts.Signature,
  owner: ts.Symbol,
  names: string[],
): boolean {
  const { ts } = project;
  if (!declaration || !isOwn(declaration) || implementationOf(project, declaration) !== declaration) return false;
  const holder =
    ts.isFunctionExpression(declaration) || ts.isArrowFunction(declaration) ? declaration.parent : declaration;
  const isDirect = owner.declarations?.includes(holder as ts.Declaration) || owner.flags & ts.SymbolFlags.Class;
  const isDecorated = [declaration, declaration.parent].some(
    (node) => ts.canHaveDecorators(node) && ts.getDecorators(node),
  );
  const written = declaration.parameters.map(({ name }) => name.getText()).filter((name) => name !== "this");
  return !!isDirect && !isDecorated && names.length > 1 && misplacedName(names, written) === undefined;
}
