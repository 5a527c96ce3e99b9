import { format, parse, visit } from "ctorlang";
import { same } from "./faults.js";

const withoutSpans = (text) =>
  JSON.stringify(parse(text), (key, value) => (key === "start" || key === "end" ? undefined : typeof value === "bigint" ? `${value}n` : value));

/** The comments, and the spelling of each literal, found without the formatter's own code. */
function spellings(text) {
  const literals = [];
  let [rest, from] = ["", 0];
  visit(parse(text), {
    enter({ kind, start, end }) {
      if (!["string", "int", "float", "bigint", "name", "variable", "path", "template"].includes(kind)) return true;
      literals.push(text.slice(start, end).replace(/\r\n?/g, "\n"));
      [rest, from] = [`${rest}${text.slice(from, start)} `, end];
      return false;
    },
  });
  const comments = (rest + text.slice(from)).replace(/\r\n?/g, "\n").match(/\/\*[^]*?\*\/|(\/\/|#).*/g) ?? [];
  return { literals, comments: comments.map((comment) => comment.trimEnd()) };
}

/** Formatting keeps the AST, the comments and the spellings, and a second pass changes nothing. */
export function assertFormats(text, width) {
  const formatted = format(text, { width });
  same(withoutSpans(formatted), withoutSpans(text));
  same(spellings(formatted), spellings(text));
  same(format(formatted, { width }), formatted);
}
