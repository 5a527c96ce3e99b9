// What doc comments say: the description, and the tags that steer `derive`.
import type { ts } from "ts-morph";
import { isSlip } from "../../diagnostics/suggest.js";
import type { Project } from "../open/openProject.js";
import { optionalLiteral, valueCode } from "../write/code.js";
import { implementationOf } from "./implementation.js";

/** Why something cannot be derived. */
export class Unsupported {
  constructor(readonly reason: string) {}
}

export interface Tags {
  readonly isMarked: boolean;
  readonly isHidden: boolean;
  readonly name: string | undefined;
  readonly isInteger: boolean;
  readonly isSecret: boolean;
  readonly isBorrowed: boolean;
  /** The text after `@range`. */
  readonly range: string | undefined;
  /** The text after `@deprecated`. */
  readonly deprecated: string | undefined;
  readonly formerly: readonly string[];
}

const HIDING = ["internal", "private", "protected", "reflectIgnore"];

export function tagsOn({ ts }: Project, node: ts.Node): [name: string, text: string][] {
  const attached = ts
    .getJSDocTags(node)
    .map((tag): [string, string] => [tag.tagName.text, ts.getTextOfJSDocComment(tag.comment)?.trim() ?? ""]);
  // The compiler attaches no comment that shares its line with the code before it, as in a one-line interface.
  const owner = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const before =
    attached.length || ts.isSourceFile(owner) ? "" : owner.getSourceFile().text.slice(owner.pos, owner.getStart());
  const inline = /^ *\/\*\*(.*)\*\/ *$/.exec(before)?.[1] ?? "";
  return [
    ...attached,
    ...[...inline.matchAll(/@(\w+)([^@]*)/g)].map(([, tag, text]): [string, string] => [tag, text.trim()]),
  ];
}

/** A destructured parameter has no name of its own. */
export function parameterName({ ts }: Project, node: ts.ParameterDeclaration): string {
  return ts.isIdentifier(node.name) ? node.name.text : "options";
}

/** The names that a tag on a function gives, as `@secret user, password` does; undefined if it is not about parameters. */
export function namesInTag(tag: string, text: string, parameters: readonly string[]): string[] | undefined {
  if (tag === "range") return [text.split(/\s/)[0]];
  if (tag !== "integer" && tag !== "secret") return undefined;
  const listed = (/^[^\s,]*(\s*,\s*[^\s,]+)*/.exec(text) as RegExpExecArray)[0].split(/\s*,\s*/);
  // Prose may follow, so a further word counts only if it is a parameter's name, or nearly.
  const isName = (word: string): boolean =>
    parameters.some((name) => name === word || (name.length > 4 && isSlip(word, name)));
  return [
    ...listed,
    ...text
      .split(/[\s,]+/)
      .slice(listed.length)
      .filter(isName),
  ];
}

/** The tags that a function has for one of its parameters: `@range size 1..10`. */
function lentTo(project: Project, node: ts.ParameterDeclaration): [string, string][] {
  const name = parameterName(project, node);
  return tagsOn(project, node.parent).flatMap(([tag, text]): [string, string][] => {
    if (tag === "formerly") return text.startsWith(`${name} `) ? [[tag, text.slice(name.length).trim()]] : [];
    return namesInTag(tag, text, [name])?.includes(name)
      ? [
          [
            tag,
            text
              .split(/[\s,]+/)
              .slice(1)
              .join(""),
          ],
        ]
      : [];
  });
}

/** A parameter's tags are its own and its function's. An overload also has those of its implementation, where the names agree. */
export function tagsOf(project: Project, declarations: readonly ts.Declaration[] = []): Tags {
  const { ts } = project;
  const tags = declarations.flatMap((node) => {
    const isLent = ([tag, text]: [string, string]): boolean =>
      tag === "formerly" &&
      ts.isFunctionLike(node) &&
      node.parameters.some((one) => text.startsWith(`${parameterName(project, one)} `));
    if (!ts.isParameter(node)) return tagsOn(project, node).filter((tag) => !isLent(tag));
    const name = parameterName(project, node);
    const twin = implementationOf(project, node.parent)?.parameters.find((one) => parameterName(project, one) === name);
    return [...new Set([node, twin ?? node])].flatMap((one) => [...tagsOn(project, one), ...lentTo(project, one)]);
  });
  const text = (wanted: string): string | undefined => tags.find(([tag]) => tag === wanted)?.[1];
  const isPrivate = declarations.some((node) => !ts.isParameter(node) && isNonPublic(project, node));
  return {
    isMarked: text("reflect") !== undefined,
    isHidden: isPrivate || HIDING.some((tag) => text(tag) !== undefined),
    name: text("reflectName")?.split(/\s/)[0] || undefined,
    isInteger: text("integer") !== undefined,
    isSecret: text("secret") !== undefined,
    isBorrowed: text("borrowed") !== undefined,
    range: text("range"),
    formerly: tags.flatMap(([tag, names]) =>
      tag === "formerly" ? (/^[^\s,]+(\s*,\s*[^\s,]+)*/.exec(names)?.[0].split(/\s*,\s*/) ?? []) : [],
    ),
    deprecated: text("deprecated")
      ?.replace(/\s+/g, " ")
      .replace(/\{@link(?:code|plain)? +([^}]*?) *\}/g, "$1"),
  };
}

export function isNonPublic({ ts }: Project, node: ts.Declaration): boolean {
  const name = ts.getNameOfDeclaration(node);
  return (
    (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0 ||
    (name !== undefined && ts.isPrivateIdentifier(name))
  );
}

/** `1..10`, `0..` or `..1`, as the code of a range attribute. */
export function rangeCode(text: string): string {
  const bounds = text
    .replaceAll(" ", "")
    .split("..")
    .map((bound) => (bound ? Number(bound) : undefined));
  if (bounds.length !== 2 || bounds.some(Number.isNaN) || bounds.every((bound) => bound === undefined))
    throw new Unsupported(`"@range ${text}" should read like "@range 1..10" or "@range 0.."`);
  return `range({ ${["min", "max"].flatMap((key, index) => (bounds[index] === undefined ? [] : `${key}: ${bounds[index]}`)).join(", ")} })`;
}

/** The first paragraph of a doc comment. */
export function docOf({ checker }: Project, of: ts.Symbol | ts.Signature): string | undefined {
  const text = of
    .getDocumentationComment(checker)
    .map((part) => (part.kind === "link" ? "" : part.text))
    .join("");
  return (
    text
      .trim()
      .split(/\n\s*\n/)[0]
      .replace(/\s+/g, " ")
      .replace(/^- /, "") || undefined
  );
}

/** The options that say what a doc comment does. */
export function annotationsOf(project: Project, of: ts.Symbol | ts.Signature): Record<string, string | undefined> {
  const declarations = "declaration" in of ? [of.declaration ?? []].flat() : (of as ts.Symbol).declarations;
  const all = (declarations ?? []).map((node) => tagsOf(project, [node]).deprecated);
  // Of an interface and a class with one name, often only one is deprecated.
  const [advice] = all.includes(undefined) ? [] : all;
  const { formerly } = tagsOf(project, declarations);
  return {
    formerly: formerly.length ? valueCode([...new Set(formerly)]) : undefined,
    deprecated: advice === "" ? "true" : optionalLiteral(advice),
    doc: optionalLiteral(docOf(project, of)),
  };
}
