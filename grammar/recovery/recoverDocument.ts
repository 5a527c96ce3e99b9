import type { DocumentNode, Expression, ImportNode, LetNode, Span } from "../ast.js";
import { budget, type ReadList, startParse } from "../budget.js";
import { opensStatement, statement } from "../document.js";
import { stepOf } from "../parser.js";
import { expression } from "../productions.js";
import { readDocument } from "../read.js";
import type { GrammarLimits, SyntaxFault } from "../syntaxFault.js";
import { skipTrivia } from "../trivia.js";
import { ListReader } from "./ListReader.js";
import { hole, Recovery } from "./Recovery.js";
import { CLOSERS, closeString, indentOf, piecesOf } from "./scan.js";

const HEAD = /(let|import|const|var)\s+([\p{ID_Start}_][\p{ID_Continue}$]*)\s*(=?)/duy;
const LINE_WITH_STATEMENT = /^(?:let|const|import)\s+[\p{ID_Start}_]/gmu;
const MOST_SLIPS = 100;

/** As much of a document as can be read, with each syntax fault. */
export interface Recovered {
  readonly document: DocumentNode;
  readonly slips: readonly SyntaxFault[];
  /** Items that may not be where they were meant to be, and empty spans at the ends of their lists. */
  readonly guesses: readonly Span[];
}

/** Past the `;` of the statement at `from`, or else the start of the next statement. */
function endOfStatement(text: string, from: number): number | undefined {
  LINE_WITH_STATEMENT.lastIndex = from + 1;
  const next = LINE_WITH_STATEMENT.exec(text)?.index;
  for (const { kind, start, end } of piecesOf(text, from)) {
    if (next !== undefined && start > next) break;
    if (kind === "mark" && text[start] === ";") return end;
  }
  return next;
}

/** What can be kept of a faulty statement: its name, so that its uses are no faults, and its value if that parses. */
function salvage(recovery: Recovery, start: number, fault: SyntaxFault): { node: LetNode | undefined; end: number } {
  const { text } = recovery;
  const lineEnd = start + text.slice(start).search(/[\n\r]|$/);
  HEAD.lastIndex = start;
  const head = HEAD.exec(text);
  recovery.startStatement(start);
  const reply = head?.[3] ? recovery.attempt(stepOf(expression), skipTrivia(text, HEAD.lastIndex)) : undefined;
  const value = reply && "status" in reply && reply.status ? reply.value : undefined;
  const next = value && skipTrivia(text, value.end);
  const lacksSemicolon = next !== undefined && (next === text.length || indentOf(text, next) >= 0);
  const end =
    (lacksSemicolon
      ? value?.end
      : head?.[1] === "import"
        ? Math.min(lineEnd, endOfStatement(text, start) ?? lineEnd)
        : endOfStatement(text, start)) ?? lineEnd;
  recovery.note(fault, end - 1);
  if (!head) return { node: undefined, end };
  const [from, to] = (head.indices as RegExpIndicesArray)[2] as [number, number];
  const name = { kind: "name", start: from, end: to, name: head[2] } as const;
  if (value) recovery.guesses.push(value);
  return {
    node: { kind: "let", start, end: Math.max(end, value?.end ?? to), name, value: value ?? hole(to, to) },
    end: Math.max(end, value?.end ?? to),
  };
}

function readStatements(recovery: Recovery): DocumentNode | SyntaxFault {
  const { text } = recovery;
  const statements: (LetNode | ImportNode)[] = [];
  const finish = (body: Expression): DocumentNode => ({
    kind: "document",
    start: 0,
    end: text.length,
    statements,
    body,
  });
  for (let index = skipTrivia(text, 0); ; index = skipTrivia(text, index)) {
    recovery.startStatement(index);
    const isStatement = opensStatement(text, index);
    const reply = recovery.attempt(
      stepOf<LetNode | ImportNode | Expression>(isStatement ? statement : expression),
      index,
    );
    if (!("status" in reply) && reply.limit) return reply;
    const node = "status" in reply ? (reply.value as LetNode | ImportNode | Expression) : undefined;
    if (node?.kind === "let" || node?.kind === "import") {
      statements.push(node);
      index = node.end;
      continue;
    }
    let after = node ? skipTrivia(text, node.end) : index;
    if (node && text[after] === ";") after = skipTrivia(text, after + 1);
    if (node && after === text.length) return finish(node);
    const fault = node ? { start: after, end: after, expected: "the end of the text" } : (reply as SyntaxFault);
    const isLast = skipTrivia(text, endOfStatement(text, index) ?? text.length) === text.length;
    if (!isStatement && (isLast || recovery.slips.length > MOST_SLIPS)) {
      recovery.note(fault);
      if (node) recovery.guesses.push(node);
      return finish(node ?? hole(index, text.length));
    }
    const kept = salvage(recovery, index, fault);
    if (kept.node) statements.push(kept.node);
    index = Math.max(kept.end, index + 1);
    if (skipTrivia(text, index) >= text.length || recovery.slips.length > MOST_SLIPS)
      return finish(hole(text.length, text.length));
  }
}

/** Reads any text. A well-formed one gives just what `readDocument` gives. */
export function recoverDocument(written: string, limits: GrammarLimits): Recovered {
  const strict = readDocument(written, limits);
  if (strict.status) return { document: strict.value, slips: [], guesses: [] };
  const closed = closeString(written);
  const recovery = new Recovery(closed?.text ?? written);
  startParse(limits);
  const readList: ReadList = (...list) => new ListReader(recovery, ...list).read();
  budget.readList = readList;
  const result = readStatements(recovery);
  budget.readList = undefined;
  if (!("kind" in result)) {
    const body = hole(0, written.length);
    return {
      document: { kind: "document", start: 0, end: body.end, statements: [], body },
      slips: [result],
      guesses: [],
    };
  }
  let { slips } = recovery;
  if (closed) {
    const { start, end } = closed.span;
    const follows = (slip: SyntaxFault): boolean => slip.start >= start && slip.start <= skipTrivia(recovery.text, end);
    slips = [
      { start, end: start + 1, message: "this string is never closed" },
      ...slips.filter((slip) => !follows(slip)),
    ];
    recovery.guesses.push(closed.span, { start: end, end });
    for (const { kind, start: at } of piecesOf(recovery.text, end)) {
      if (kind === "mark" && CLOSERS.includes(written[at])) recovery.guesses.push({ start: at + 1, end: at + 1 });
      if (kind === "mark" && written[at] !== ",") break;
    }
  }
  return {
    document: result,
    slips: slips.length ? slips.slice(0, MOST_SLIPS) : [strict.value],
    guesses: recovery.guesses,
  };
}
