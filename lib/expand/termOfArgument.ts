// The value of a `--set` or a `--var`.

import type { Expression } from "../../grammar/ast.js";
import { readDocument } from "../../grammar/read.js";
import type { Source } from "../diagnostics/source.js";
import { NO_TYPES } from "../providers/noTypes.js";
import { copyTerm } from "../terms/copyTerm.js";
import { literalTerm } from "../terms/makeTerm.js";
import { plainValueTerm } from "../terms/plainValue.js";
import type { Term } from "../terms/term.js";
import type { Checker } from "./Checker.js";

const EXPRESSION_MARKS = /["'`()[\]{}$]/;
const STRINGS = /(["'`])(?:\\[^]|(?!\1)[^\\])*\1/g;

/** A number, a name or a keyword. A path into a `let`, such as `db.internal`, is more likely a host. */
function isToken(node: Expression, scope: Checker["scope"], isWhole = true): boolean {
  if (node.kind === "member") return isToken(node.object, scope, false);
  if (node.kind === "name") return isWhole || !scope?.has(node.name);
  return isWhole && ["int", "float", "bigint", "boolean", "null"].includes(node.kind);
}

function tokenOf(checker: Checker, text: string): Term | undefined {
  const reading = /[\s/]/.test(text.trim()) ? undefined : readDocument(text, checker.bindings.cx.limits);
  const body = reading?.status ? reading.value.body : undefined;
  const isAll = body && text.slice(body.start, body.end) === text.trim();
  return isAll && isToken(body, checker.scope) ? checker.expression(body) : undefined;
}

/** No diagnostic quotes the strings of a variable, or any of its text if that does not parse. */
function termOfVariableText(checker: Checker, source: Source, variable: string): Term {
  source.masks = new Set([{ start: 0, end: source.text.length }]);
  const document = checker.bindings.parse(source);
  source.masks = new Set(
    [...source.text.matchAll(STRINGS)].map(({ 0: { length }, index }) => ({ start: index, end: index + length })),
  );
  return copyTerm(checker.document(document), (term) =>
    term.kind === "value" && !term.live ? { ...term, variable } : undefined,
  );
}

/** With a quote, a bracket or a `$`, it is an expression. Otherwise it is its one token where that fits, or else its text. */
export function termOfArgument(checker: Checker, variable?: string): Term {
  const source = checker.source as Source;
  const { text } = source;
  if (EXPRESSION_MARKS.test(text))
    return variable === undefined
      ? checker.document(checker.bindings.parse(source))
      : termOfVariableText(checker, source, variable);
  const span = { start: 0, end: text.length };
  const token = tokenOf(checker, text);
  if (variable !== undefined) source.masks = new Set([span]);
  const string = { ...literalTerm(text, false, span, source), variable };
  if (!token) return string;
  // With no types, nothing says that a name does not fit.
  return checker.bindings.cx.catalog.provider === NO_TYPES ? token : plainValueTerm(token, string);
}
