import type { BigIntNode, DocumentNode, FloatNode, IntNode, KeyPath } from "./ast.js";
import { budget } from "./budget.js";
import { number } from "./numbers.js";
import { type Step, stepOf } from "./parser.js";
import { document, loneKeyPath } from "./productions.js";
import type { GrammarLimits, SyntaxFault } from "./syntaxFault.js";

export type Reading<T> =
  { readonly status: true; readonly value: T } | { readonly status: false; readonly value: SyntaxFault };

function read<T>(step: Step<T>, text: string, limits: GrammarLimits): Reading<T> {
  budget.maxDepth = limits.depth;
  budget.maxDigits = limits.digits;
  budget.depth = 0;
  budget.height = 0;
  return step(text, 0);
}

export function readDocument(text: string, limits: GrammarLimits): Reading<DocumentNode> {
  return read(stepOf(document), text, limits);
}

export function readKeyPath(text: string, limits: GrammarLimits): Reading<KeyPath> {
  return read(stepOf(loneKeyPath), text, limits);
}

/** The finite number that all of `text` spells, if it spells one. */
export function readNumber(text: string, limits: GrammarLimits): IntNode | BigIntNode | FloatNode | undefined {
  if (!/^[+-]?\.?\d/.test(text)) return undefined;
  const reading = read(stepOf(number), text, limits);
  return reading.status && reading.value.end === text.length ? reading.value : undefined;
}
