import type { DocumentNode, KeyPath, PathNode } from "../../grammar/ast.js";
import { readDocument, readKeyPath, readTarget } from "../../grammar/read.js";
import { CtorError, raise } from "../diagnostics/CtorError.js";
import { DEFAULT_LIMITS, exceed, type Limits, resolveLimits } from "../diagnostics/limits.js";
import type { Source } from "../diagnostics/source.js";
import { syntaxDiagnostic } from "./syntaxDiagnostic.js";

/** Options of everything that reads a text without a provider. */
export interface ParseOptions {
  /** The name that diagnostics give the text. Nothing is read from it. */
  readonly file?: string;
  readonly limits?: Partial<Limits>;
}

function vet({ text, file }: Source, limits: Limits): void {
  if (typeof text !== "string")
    throw new TypeError(`ctorlang reads strings, but was given ${text === null ? "null" : typeof text}`);
  if (text.length > limits.textLength) exceed("textLength", limits, undefined, { file });
}

export function parseSource(source: Source, limits: Limits, inRuns = false): DocumentNode {
  vet(source, limits);
  const reading = readDocument(source.text, limits, inRuns);
  if (!reading.status) throw new CtorError([syntaxDiagnostic(reading.value, source, limits)]);
  return reading.value;
}

/** Parses a text into a plain-data AST. Throws a `CtorError` if it is not well formed. */
export function parse(text: string, options?: ParseOptions): DocumentNode {
  return parseSource({ text, file: options?.file }, resolveLimits(options?.limits));
}

/** A comment may not touch a key path, so that `a#b` is not taken for `a`. */
function whole(source: Source, path: PathNode): PathNode {
  const rest = /^\S/.test(source.text.slice(path.end));
  const node = { start: path.end, end: source.text.length };
  return rest
    ? raise("syntax", 'this would start a comment; write a key that has # or // as ["a#b"]', { node, source })
    : path;
}

export function parsePathSource(source: Source, limits: Limits): KeyPath {
  vet(source, limits);
  if (source.text === "") return [];
  const reading = readKeyPath(source.text, limits);
  if (!reading.status) throw new CtorError([syntaxDiagnostic(reading.value, source, limits)]);
  return whole(source, reading.value).steps;
}

/** The key of an override: a key path, perhaps after `let`. */
export function parseTarget(source: Source, limits: Limits): Pick<PathNode, "steps" | "isLet"> {
  vet(source, limits);
  if (source.text === "") return { steps: [] };
  const reading = readTarget(source.text, limits);
  if (!reading.status) throw new CtorError([syntaxDiagnostic(reading.value, source, limits)]);
  return whole(source, reading.value);
}

/** Parses a key path such as `source.windows[0]`, to use many times. The empty text is the root. */
export function parsePath(text: string): KeyPath {
  return parsePathSource({ text, file: undefined }, DEFAULT_LIMITS);
}
