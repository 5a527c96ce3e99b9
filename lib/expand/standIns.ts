// The short cut for overrides. Where each puts a literal or a word in place of a scalar that is written by name, their terms
// stand in for those scalars while the entry is checked. Nothing is then changed afterwards, so the Planner can take it all.
import type { DocumentNode, Expression, KeyPath, Node } from "../../grammar/ast.js";
import { readDocument, readTarget } from "../../grammar/read.js";
import type { Origin, Source } from "../diagnostics/source.js";
import { listTerm, withFaults } from "../terms/makeTerm.js";
import type { Binding, Fault, Term } from "../terms/term.js";
import type { Bindings } from "./Bindings.js";
import { letFinder } from "./changeLet.js";
import { Checker } from "./Checker.js";
import { keyOf } from "./Part.js";
import { isLiteralNode, isScalarNode, isScalarTerm } from "./scalars.js";
import type { StandIn } from "./Walk.js";

/** One override: where its key is, and its text. */
export interface Override {
  readonly origin: Origin & { readonly source: Source };
  readonly source: Source;
}

/** The value that is written under a name, if nothing else in those brackets could give that name one. */
function partNamed(node: Expression, name: unknown): Expression | undefined {
  const isCall = node.kind === "call" && node.callee.kind === "name";
  const parts = isCall ? node.args : node.kind === "struct" ? node.fields : node.kind === "map" ? node.entries : [];
  let found: Expression | undefined;
  for (const part of parts) {
    if (part.kind === "spread") return undefined;
    if (part.kind !== "named" && part.kind !== "entry") continue;
    const key = keyOf(part);
    if (key === undefined || (key === name && (found || "isShorthand" in part))) return undefined;
    if (key === name) found = part.value;
  }
  return found;
}

function scalarAt({ statements, body }: DocumentNode, path: KeyPath, isLet: boolean): Expression | undefined {
  const statement = isLet ? statements.find(({ name }) => name.name === path[0]) : undefined;
  // An import may have a `let` of the same name.
  if (isLet && (statement?.kind !== "let" || statements.some(({ kind }) => kind === "import"))) return undefined;
  let node: Expression | undefined = statement?.kind === "let" ? statement.value : body;
  for (let at = isLet ? 1 : 0; node && at < path.length; at++) node = partNamed(node, path[at]);
  return node && isScalarNode(node, () => true) ? node : undefined;
}

/** Whether a value means the same wherever it stands. The word `undefined` removes what is there. */
function isClosed(node: Expression, { statements }: DocumentNode): boolean {
  if (node.kind !== "name") return isLiteralNode(node);
  return node.name !== "undefined" && !statements.some(({ name }) => name.name === node.name);
}

/** Each override looks through the entry's statements, so this bounds the work. */
const MOST = 64;

/** The term of an entry with its overrides; undefined if the general rules must apply them. */
export function termWithStandIns(entry: Checker, document: DocumentNode, all: readonly Override[]): Term | undefined {
  const { bindings } = entry;
  const { limits } = bindings.cx;
  if (all.length > MOST) return undefined;
  const standIns = new Map<Node, StandIn>();
  const texts: [Source, DocumentNode][] = [];
  const lets: [string, Origin][] = [];
  for (const { origin, source } of all) {
    const key = origin.source.text;
    const { text } = source;
    if (typeof text !== "string" || key.length + text.length > limits.textLength) return undefined;
    const target = readTarget(key, limits);
    if (!target.status || target.value.end < key.length) return undefined;
    const { steps, isLet = false } = target.value;
    const node = scalarAt(document, steps, isLet);
    const given = node && !standIns.has(node) ? readDocument(text, limits) : undefined;
    if (!given?.status || given.value.statements.length || !isClosed(given.value.body, document)) return undefined;
    const term = new Checker(bindings, source).expression(given.value.body);
    if (!isScalarTerm(term)) return undefined;
    standIns.set(node as Node, { term, replaced: undefined });
    texts.push([source, given.value]);
    if (isLet) lets.push([steps[0] as string, origin]);
  }
  entry.standIns = standIns;
  const term = entry.document(document);
  for (const [source, given] of texts) bindings.parse(source, given);
  return lets.length ? withFaults(term, unusedLets(bindings, term, [...standIns.values()], lets)) : term;
}

/** A fault for each `let` that is changed, but that the entry does not use. */
function unusedLets({ cx, all }: Bindings, term: Term, standIns: StandIn[], lets: [string, Origin][]): Fault[] {
  // Only a `let` that is not used itself can keep the body from reaching one that is.
  const isIdle = ({ name, target }: Binding): boolean => target.kind === "value" && lets.every(([one]) => one !== name);
  if (all?.every((binding) => binding.isUsed || isIdle(binding))) return [];
  const find = letFinder(cx, listTerm("list", [term, ...standIns.flatMap(({ replaced }) => replaced ?? [])], term));
  return [...new Map(lets.toReversed())].map(([name, origin]) => find(name, origin)).filter((found) => "code" in found);
}
