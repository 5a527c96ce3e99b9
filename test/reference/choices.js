// Conditions, comparisons and look-ups (docs/choices.md). Each function takes the interpreter's `Operations`.
import { spellsBool } from "./spellings.js";
import { literal, refuse } from "./tree.js";
import { spellsNumber } from "./types.js";

const COMPARISONS = {
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};
const isSpelt = ({ value, variable }) => typeof value === "string" && variable !== undefined;
const valueOf = (node) => (node.kind === "value" || node.kind === "absent" ? node.value : node);

export function isTrue(operations, tree) {
  const logic = operations.logicIn(tree);
  if (logic) return isTrue(operations, logic.left) === logic.isOr ? logic.isOr : isTrue(operations, logic.right);
  const node = operations.known(tree);
  if (!isSpelt(node)) return !!valueOf(node);
  return /^(no|off)$/i.test(node.value) ? refuse("this may be data") : !/^(|0|false)$/i.test(node.value);
}

export function resultOfLogic(operations, { isOr, left, right }) {
  if (isOr) return valueOf(operations.known(left)) ? left : right;
  if (isTrue(operations, left)) return right;
  const node = operations.known(left);
  return node.kind === "absent" ? literal(undefined) : isSpelt(node) && node.value ? literal(false) : left;
}

export function compared(operations, { operator, operands }) {
  const nodes = operands.map((tree) => operations.known(tree));
  const beside = { number: (text) => spellsNumber(text)?.value, boolean: spellsBool };
  const [a, b] = nodes.map((node, index) => (isSpelt(node) ? beside[typeof nodes[1 - index].value]?.(node.value) : undefined) ?? valueOf(node));
  if (!operator.endsWith("==") && (typeof a !== "number" || typeof b !== "number")) refuse(`${operator} takes numbers`);
  return literal(COMPARISONS[operator](a, b));
}

export function entryOf(operations, { table, key }) {
  const wanted = String(operations.keyOf(key));
  return table.parts.find((entry) => operations.keyOf(entry.key) === wanted)?.to ?? { kind: "absent" };
}

/** The arms that must fit whichever is taken. */
export function armsOf(tree) {
  if (tree.kind === "choice") return tree.arms;
  // `{ ...(c && entries) }` must fit with those entries.
  const optional = tree.kind === "map" && tree.parts.find(({ kind, of }) => kind === "spread" && of.kind === "logic");
  if (optional) return [{ ...tree, parts: tree.parts.map((part) => (part === optional ? { ...part, of: part.of.right } : part)) }];
  return tree.kind === "lookup" ? tree.table.parts.map(({ to }) => to) : tree.kind === "logic" ? [tree.right] : [];
}
