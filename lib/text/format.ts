import { layOut } from "../../grammar/format/layOut.js";
import { toDoc } from "../../grammar/format/toDoc.js";
import { type ParseOptions, parse } from "./parse.js";

/** Options of `format`. */
export interface FormatOptions extends ParseOptions {
  /** The line length to stay within where possible. 100 by default. */
  readonly width?: number;
}

/** Lays a text out, keeping its comments, blank lines, literal spellings and line endings. Throws a `CtorError`. */
export function format(text: string, options: FormatOptions = {}): string {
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
