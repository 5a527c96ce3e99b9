// What doc comments say: the description, and the tags that steer `derive`.
import type { ts } from "ts-morph";
import type { Project } from "../open/openProject.js";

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
  /** The text after `@range`. */
  readonly range: string | undefined;
}

const HIDING = ["internal", "private", "protected", "reflectIgnore"];

function tagsOn({ ts }: Project, node: ts.Node): [name: string, text: string][] {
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

/** A parameter's tags are its own, and those on its function that start with its name: `@range size 1..10`. */
export function tagsOf(project: Project, declarations: readonly ts.Declaration[] = []): Tags {
  const { ts } = project;
  const tags = declarations.flatMap((node) => {
    if (!ts.isParameter(node)) return tagsOn(project, node);
    const name = node.name.getText();
    const lent = tagsOn(project, node.parent).flatMap(([tag, text]): [string, string][] => {
      const words = text.split(/[\s,]+/);
      return ((tag === "integer" || tag === "secret") && words.includes(name)) || (tag === "range" && words[0] === name)
        ? [[tag, words.slice(1).join("")]]
        : [];
    });
    return [...tagsOn(project, node), ...lent];
  });
  const text = (wanted: string): string | undefined => tags.find(([tag]) => tag === wanted)?.[1];
  const isPrivate = declarations.some((node) => !ts.isParameter(node) && isNonPublic(project, node));
  return {
    isMarked: text("reflect") !== undefined,
    isHidden: isPrivate || HIDING.some((tag) => text(tag) !== undefined),
    name: text("reflectName")?.split(/\s/)[0] || undefined,
    isInteger: text("integer") !== undefined,
    isSecret: text("secret") !== undefined,
    range: text("range"),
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
