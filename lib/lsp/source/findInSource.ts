// Where a declaration is written. No registry records that, so none changes when lines move: the engine says where the
// code is, and the names are then looked for in the text.
import { basename, dirname, join, resolve, sep } from "node:path";
import { positionOf, type Source } from "../../diagnostics/source.js";
import type { Declaration } from "../../editor/results.js";
import { existsSync, readdirSync, readFileSync } from "../../node/fs.js";
import type { SourcePlace } from "../messages.js";
import { functionPlace } from "./functionPlace.js";

const DERIVED = "// Written by `ctorlang derive`";
const ENDINGS = ["", ".ts", ".tsx", ".mts", ".cts", ".d.ts", "/index.ts"];
const MOST_FILES = 3000;

/** A file's text with blanks in place of its comments, so that offsets stay. */
function codeOf(path: string): string {
  try {
    const text = readFileSync(path, "utf8");
    const blanked = (found: string): string => (found.startsWith("/") ? found.replace(/[^\n\r]/g, " ") : found);
    return text.startsWith(DERIVED)
      ? ""
      : text.replace(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?\*\//g, blanked);
  } catch {
    return "";
  }
}

/** The offset of the first group of each match, for a pattern in which NAME stands for `name`. */
function offsetsOf(text: string, pattern: string, name: string): number[] {
  const word = String.raw`(?<![\w$])(${name.replace(/[^\p{ID_Continue}]/gu, (odd) => `\\u{${odd.codePointAt(0)?.toString(16)}}`)})(?![\w$])`;
  return [...text.matchAll(new RegExp(pattern.split("NAME").join(word), "dgu"))].map(
    ({ indices }) => indices?.[1]?.[0] as number,
  );
}

const DECLARED = String.raw`\b(?:class|function\*?|interface|enum|type|const|namespace)\s+NAME`;
const QUOTED = "[\"'`]NAME[\"'`]";
const MEMBER = String.raw`(?<!\.)NAME["']?\??\s*[(<:=,}]`;
const PARAMETER = String.raw`(?<!(?<!\.\.)\.)NAME["']?\??\s*[:=,)}]`;

/** The end of the brackets that open first after `from`. */
function endOfBrackets(text: string, from: number, [open, close]: string): number {
  for (let index = from, depth = 0; index < text.length; index++) {
    depth += Number(text[index] === open) - Number(text[index] === close);
    if (depth === 0 && text[index] === close) return index + 1;
  }
  return text.length;
}

/** From the place of a name, that of its member or parameter, as far as those are found. */
function narrow(text: string, at: number, { name, member, parameter }: Declaration): [offset: number, length: number] {
  const isCall = /(function\*?\s+|["'`])$/.test(text.slice(Math.max(0, at - 20), at));
  const end = isCall ? at + text.slice(at).search(/;|\n\S|$/) + 1 : endOfBrackets(text, at, "{}");
  const first = (pattern: string, word: string, from: number): number | undefined =>
    [pattern, QUOTED]
      .map((one) => offsetsOf(text.slice(from, end), one, word)[0])
      .filter((one) => one !== undefined)
      .map((one) => one + from)[0];
  const owner = member === undefined ? undefined : first(MEMBER, member, at + 1);
  const constructor = member === undefined ? first(String.raw`NAME\s*\(`, "constructor", at) : undefined;
  const inner = parameter === undefined ? undefined : first(PARAMETER, parameter, owner ?? constructor ?? at + 1);
  if (inner !== undefined) return [inner, (parameter as string).length];
  return owner === undefined ? [at, name.length] : [owner, (member as string).length];
}

function placeIn(path: string, text: string, [offset, length]: [number, number]): SourcePlace {
  const { line, column } = positionOf({ text, file: path }, offset);
  return { path, line: line - 1, character: column - 1, length };
}

/** The declaration files of the installed package that a file belongs to, those named for `name` first. */
function typingsOf(path: string, name: string): string[] {
  const at = path.lastIndexOf(`${sep}node_modules${sep}`);
  if (at < 0 || /\.[cm]?ts$/.test(path)) return [];
  const [, modules, first, second] = path.slice(at).split(sep);
  const parts = first.startsWith("@") ? [first, second] : [first];
  const folders = [parts, ["@types", parts.join("__").replace("@", "")]].map((names) =>
    join(path.slice(0, at), modules, ...names),
  );
  const files = folders
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)));
  const isNamed = (file: string): number => Number(basename(file).startsWith(`${name}.`));
  return files
    .filter((file) => /\.d\.[cm]?ts$/.test(file))
    .sort((a, b) => isNamed(b) - isNamed(a))
    .slice(0, MOST_FILES);
}

/** The files that were loaded, and those that they import only types from. */
function withTypeImports(loaded: readonly string[]): Set<string> {
  const files = new Set(loaded);
  for (const file of files) {
    if (files.size > MOST_FILES) break;
    for (const [, specifier] of /\.[cm]?tsx?$/.test(file)
      ? codeOf(file).matchAll(/\bfrom\s*["'](\.[^"']*)["']/g)
      : []) {
      const stem = resolve(dirname(file), specifier.replace(/\.[cm]?js$/, ""));
      for (const ending of ENDINGS) if (existsSync(stem + ending)) files.add(stem + ending);
    }
  }
  return files;
}

function search(files: Iterable<string>, pattern: string, declaration: Declaration): SourcePlace | undefined {
  for (const path of files) {
    const text = codeOf(path);
    const [at] = text.includes(declaration.name) ? offsetsOf(text, pattern, declaration.name) : [];
    if (at !== undefined) return placeIn(path, text, narrow(text, at, declaration));
  }
  return undefined;
}

/** `loaded` are the project's own modules that the registry has loaded. */
export function findInSource(declared: Declaration, loaded: readonly string[]): SourcePlace | undefined {
  const declaration = { ...declared, name: declared.name.slice(declared.name.lastIndexOf(".") + 1) };
  const place = declared.code && functionPlace(declared.code);
  const text = place ? codeOf(place.path) : "";
  const registered = (): SourcePlace | undefined => search(loaded, QUOTED, declared);
  if (!place || !text) return search(withTypeImports(loaded), DECLARED, declaration) ?? registered();

  // The registry may know a class or a function by another name than its own.
  const own = declared.member === undefined ? Object.getOwnPropertyDescriptor(declared.code, "name")?.value : undefined;
  const named = [
    declaration,
    ...(typeof own === "string" && own ? [{ ...declaration, name: own.replace(/^bound |^_/, "") }] : []),
  ];
  const source: Source = { text, file: place.path };
  positionOf(source, 0);
  const offset = (source.lineStarts?.[place.line] ?? 0) + place.character;
  for (const one of named) {
    const typed = search(typingsOf(place.path, one.name), DECLARED, one);
    if (typed) return typed;
    const all = offsetsOf(text, DECLARED, one.name);
    const at = all.findLast((start) => start <= offset) ?? all[0];
    if (at === undefined) continue;
    const found = narrow(text, at, one);
    // A parameter that the class does not name is declared by the registry.
    return (
      (found[0] === at && one.parameter !== undefined ? registered() : undefined) ?? placeIn(place.path, text, found)
    );
  }
  return registered() ?? { ...place, length: 0 };
}
