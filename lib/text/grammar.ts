// The entry point ctorlang/grammar.
import Parsimmon from "parsimmon";
import type { DocumentNode, Expression } from "../../grammar/ast.js";
import { budget, startParse } from "../../grammar/budget.js";
import { document as documentProduction } from "../../grammar/document.js";
import { hostOperatorIn, unfinishedSuffix } from "../../grammar/embedded.js";
import { failure, type Parser, type Step, stepOf, succeed } from "../../grammar/parser.js";
import { expression as expressionProduction } from "../../grammar/productions.js";
import type { SyntaxFault } from "../../grammar/syntaxFault.js";
import { skipTrivia } from "../../grammar/trivia.js";
import { DEFAULT_LIMITS, limitMessage, type Limits } from "../diagnostics/limits.js";

/** Reads up to the first operator that is the host's, and gives back a suffix that it cannot finish. */
function readWithin<T>(production: Parser<T>, input: string, start: number): ReturnType<Step<T>> {
  const read = (end = input.length): ReturnType<Step<T>> => {
    startParse(DEFAULT_LIMITS);
    return stepOf(production)(input.slice(0, end), start);
  };
  const whole = read();
  const reach = whole.status ? whole.index : (budget.fault as SyntaxFault).start;
  const cut = production === (documentProduction as unknown) ? undefined : hostOperatorIn(input, start, reach);
  const reply = cut === undefined ? whole : read(cut);
  if (reply.status) return reply;
  const fault = budget.fault as SyntaxFault;
  const suffix = fault.expected ? unfinishedSuffix(input, start, fault.start) : undefined;
  const shorter = suffix === undefined ? reply : read(suffix);
  if (!shorter.status) budget.fault = fault;
  return shorter;
}

/** A production that starts a parse of its own, with the default limits, wherever another parser calls it. */
function embedded<T>(production: Parser<T>, after: (input: string, index: number) => number): Parser<T> {
  const step: Step<T> = (input, start) => {
    const reply = readWithin(production, input, skipTrivia(input, start));
    const beyond = (name: keyof Limits): string => `less: ${limitMessage(name, DEFAULT_LIMITS)}`;
    if (reply.status && reply.index - start > DEFAULT_LIMITS.textLength) return failure(start, beyond("textLength"));
    if (reply.status) return succeed(after(input, reply.index), reply.value);
    const { start: offset, expected, message, limit } = budget.fault as SyntaxFault;
    return failure(offset, expected ?? (limit ? beyond(limit) : `something else: ${message}`));
  };
  // The package bundles the grammar with a copy of Parsimmon. The user's combinators take only parsers of the installed one.
  return Parsimmon(step as unknown as (input: string, index: number) => Parsimmon.Reply<T>);
}

/** A Parsimmon parser of one expression. It skips white space and comments before it, and takes nothing after its last token. */
export const expression: Parser<Expression> = embedded(expressionProduction, (_, index) => index);

/** A Parsimmon parser of statements and then an expression, with the white space and comments around them. */
export const document: Parser<DocumentNode> = embedded(documentProduction, skipTrivia);
