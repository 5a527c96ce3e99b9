import type { DocumentNode, PathNode } from "./ast.js";
import { budget, startParse } from "./budget.js";
import { whole } from "./combinators.js";
import { document } from "./document.js";
import { keyPath, target } from "./keyPath.js";
import { type Step, stepOf } from "./parser.js";
import type { GrammarLimits, SyntaxFault } from "./syntaxFault.js";

export type Reading<T> =
  { readonly status: true; readonly value: T } | { readonly status: false; readonly value: SyntaxFault };

/** In a shorter text, looking for a word among the recent ones costs more than its string does. */
const LONG_TEXT = 50_000;

function read<T>(step: Step<T>, text: string, limits: GrammarLimits, inRuns = false): Reading<T> {
  startParse(limits, inRuns);
  if (text.length > LONG_TEXT) budget.words = new Array<string>(256).fill("");
  const reply = step(text, 0);
  budget.words = undefined;
  return reply.status ? reply : { status: false, value: budget.fault as SyntaxFault };
}

const wholeDocument = stepOf(whole(document, "the end of the text"));
const wholeKeyPath = stepOf(whole(keyPath, '".", "[" or the end of the path'));
const wholeTarget = stepOf(whole(target, '".", "[" or the end of the path'));

/** With `inRuns`, a very long list of calls keeps no items until it is asked for them. */
export function readDocument(text: string, limits: GrammarLimits, inRuns = false): Reading<DocumentNode> {
  return read(wholeDocument, text, limits, inRuns);
}

export function readKeyPath(text: string, limits: GrammarLimits): Reading<PathNode> {
  return read(wholeKeyPath, text, limits);
}

export function readTarget(text: string, limits: GrammarLimits): Reading<PathNode> {
  return read(wholeTarget, text, limits);
}
