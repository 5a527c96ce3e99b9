import type { Node } from "../../../grammar/ast.js";
import { childrenOf } from "../../../grammar/visit.js";
import { itemTypeAt, membersOf } from "../../types/shapes.js";
import { t } from "../../types/t.js";
import type { Type } from "../../types/type.js";
import { argumentsIn, slotFor, viableOverloads } from "../calls.js";
import type { Cursor } from "../Cursor.js";
import { labelOf } from "../nodesAt.js";

const NUMBER = t.union([t.float, t.bigint]);
const KEY = t.union([t.string, t.int]);
const SCALAR = t.union([t.string, NUMBER, t.bool]);
const [LIST, MAP] = [t.array(t.any), t.record(t.any)];
const LIST_OR_MAP = t.union([LIST, MAP]);
const ARITHMETIC = ["+", "-", "*", "/", "%", "**"];

/** What an operation takes as this part of it, whatever is expected of its result. */
function operandType(owner: Node, part: Node, around: Node | undefined): Type | undefined {
  if (owner.kind === "binary" || owner.kind === "unary")
    return ARITHMETIC.includes(owner.operator) ? NUMBER : undefined;
  if (owner.kind === "lookup") return part === owner.key ? KEY : undefined;
  if (owner.kind === "spread") return around?.kind === "list" ? LIST : around?.kind === "map" ? MAP : LIST_OR_MAP;
  return owner.kind === "template" ? SCALAR : undefined;
}

/** Whether a part of an operation may be its result. */
function givesOwnType(owner: Node, part: Node): boolean {
  if (owner.kind === "conditional") return part !== owner.test;
  return (
    owner.kind === "binary" &&
    (["??", "||"].includes(owner.operator) || (owner.operator === "&&" && part === owner.right))
  );
}

/** The types that a value may have at the mark: under each overload that is still possible, or else as the check expects. */
export function typesAt({ analysis, nodes }: Cursor, value: Node): Type[] {
  const at = nodes.indexOf(value);
  const [item, owner] = labelOf(nodes[at + 1]) === undefined ? [value, nodes[at + 1]] : [nodes[at + 1], nodes[at + 2]];
  const items = argumentsIn(analysis, owner);
  const slots = items
    ? viableOverloads(analysis, owner, item).flatMap(
        (overload) => slotFor(analysis.cx.catalog, overload, items, item) ?? [],
      )
    : [];
  if (slots.length) return slots.flatMap(({ type, convert }) => (convert ? [type, convert.from] : type));
  const outer = nodes.findIndex(
    (node, depth) => depth > at && node.kind !== "group" && !givesOwnType(node, nodes[depth - 1]),
  );
  const operand = operandType(nodes[outer], nodes[outer - 1], nodes[outer + 1]);
  if (operand) return [operand];
  const expected =
    analysis.siteOf(value)?.type ?? (givesOwnType(owner, value) ? analysis.siteOf(owner)?.type : undefined);
  // A tuple that is still too short has not been read as one.
  const whole =
    !expected && (owner.kind === "tuple" || owner.kind === "list") ? analysis.siteOf(owner)?.type : undefined;
  const inTuples = (whole ? membersOf(whole) : []).flatMap(
    (type) => (type.kind === "tuple" && itemTypeAt(type, childrenOf(owner).indexOf(value))) || [],
  );
  return expected ? [expected] : inTuples;
}
