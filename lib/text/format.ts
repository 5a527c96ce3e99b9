import type { Draft } from "../../grammar/draft.js";
import { layOut } from "../../grammar/format/layOut.js";
import { toDoc } from "../../grammar/format/toDoc.js";
import { printNode } from "../../grammar/printNode.js";
import { exceed, resolveLimits } from "../diagnostics/limits.js";
import { parse, type ParseOptions } from "./parse.js";

/** Options of `format`. */
export interface FormatOptions extends ParseOptions {
  /** The line length to stay within where possible. 100 by default. */
  readonly width?: number;
}

function textOf(node: Draft, options: FormatOptions): string {
  const limits = resolveLimits(options.limits);
  let length = 0;
  // A tree may use one node many times.
  const onPiece = (added: number): void => {
    length += added;
    if (length > limits.textLength) exceed("textLength", limits, undefined, { file: options.file });
  };
  return printNode(node, { onPiece });
}

/**
 * Lays a text out, keeping its comments, blank lines, literal spellings and line endings. Throws a `CtorError`. It also takes a
 * document or an expression as a tree, and adds the parentheses that it needs. A malformed tree is a `TypeError`.
 */
export function format(input: string | Draft, options: FormatOptions = {}): string {
  const text = typeof input === "object" && input !== null ? textOf(input, options) : input;
  const { width = 100 } = options;
  if (!(width >= 1)) throw new TypeError("the option width must be at least 1");
  const document = parse(text, options);
  if (!text.includes("\r")) return layOut(toDoc(text, document), width);
  const plain = text.replace(/\r\n?/g, "\n");
  return layOut(toDoc(plain, parse(plain, options)), width).replaceAll(
    "\n",
    (/\r\n?|\n/.exec(text) as RegExpExecArray)[0],
  );
}
