// `table[key]`, where the key is no literal. Each entry of a written table is an arm of a branch.
import type { Origin } from "../diagnostics/source.js";
import { cellsInAll } from "../match/cellsIn.js";
import { lookUpPart, noKey, NO_TABLE } from "../plan/plainData.js";
import { valuePlan } from "../plan/plan.js";
import { charge, type Context, leaveUnused } from "../terms/context.js";
import { branchOf, isUnread, keyValue, reduce, takenArm } from "../terms/known.js";
import {
  branchTerm,
  brokenTerm,
  mapArms,
  operationTerm,
  pendingTerm,
  refTerm,
  refusedTerm,
  typedTerm,
} from "../terms/makeTerm.js";
import type { Container, OperationTerm, Term, TypedTerm } from "../terms/term.js";
import { membersOf, partsOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import { mayBePlainData, open, settled, termOfPart } from "./open.js";
import { faultyPart, operandOf, planOfOperand, refused } from "./operand.js";
import { readTerm } from "./read.js";
import { termInRole } from "./role.js";

function keyRule(cx: Context, operation: OperationTerm): Term {
  return termInRole(cx, operation, operation.operands[0], "key", t.string);
}

/** `isArgument` says that the table is read from a call, whose parameter may convert its parts. */
function chooseEntry(
  cx: Context,
  operation: OperationTerm,
  subject: OperationTerm,
  written: Container,
  isArgument: boolean,
): Term {
  const table = settled(cx, written);
  if (table.kind === "fault") return table;
  const unread = table.kind === "map" ? table.entries.map(({ key }) => key).filter((key) => isUnread(cx, key)) : [];
  if (unread.length) return pendingTerm(operation, "spread", t.any, cellsInAll(cx, unread), { mayBeWritten: true });
  const all: [unknown, Term][] =
    table.kind === "list"
      ? [...table.items.entries()]
      : table.entries.map(({ key, value }) => [keyValue(cx, key)?.value, value]);
  const entries = all.filter((entry): entry is [string | number, Term] =>
    ["string", "number"].includes(typeof entry[0]),
  );
  charge(cx, entries.length, operation);
  leaveUnused(cx, table);
  cx.hasChoice = true;
  const keys = entries.map(([key]) => String(key));
  const arms = entries.map(([key, part]): Term =>
    isArgument ? readTerm(operation.operands[0], key, subject, operation) : refTerm(part, part),
  );
  arms.push(refusedTerm(noKey(table.kind === "list" ? keys.length : keys), subject));
  const key = reduce(cx, subject);
  if (key.kind !== "value")
    return branchTerm({ test: keys, subject, isDecided: false, isStrict: true }, arms, operation);
  const [taken] = arms.splice(keys.indexOf(key.value as string), 1);
  return branchTerm({ test: keys, subject, isDecided: true, isStrict: true }, [taken, ...arms], operation);
}

function lookUpLive(cx: Context, operation: OperationTerm, subject: OperationTerm): Term {
  const [object] = operation.operands;
  const operand = operandOf(cx, object);
  const { term, known, types, variable } = operand;
  if (term.kind === "pending") return pendingTerm(operation, term.reason, t.any, term.first, { mayBeWritten: true });
  if (term.kind !== "value" && !mayBePlainData(types)) return refused(cx, NO_TABLE, object);
  const key = reduce(cx, subject);
  if (known && key.kind === "value")
    return termOfPart(cx, lookUpPart(known.value, key.value as string), known, operation, subject);
  const parts = types.flatMap((type) =>
    type.kind === "record" ? type.value : type.kind === "array" ? partsOf(type) : mayBePlainData([type]) ? t.any : [],
  );
  const items = [
    known ? valuePlan(known.value) : planOfOperand(cx, operand),
    key.kind === "value" ? key : (key as TypedTerm).plan,
  ];
  const plan = {
    kind: "lookup",
    origin: operation,
    items,
    order: undefined,
    at: subject,
    mayBeAbsent: false,
    isFloat: false,
    variable,
  } as const;
  const type = parts.length ? t.union(parts.flatMap(membersOf)) : t.any;
  return typedTerm("computed", type, plan, { node: operation.node, source: operation.source, variable }, operation);
}

function lookUpRule(cx: Context, operation: OperationTerm): Term {
  const [object, index] = operation.operands;
  const subject = operationTerm("key", keyRule, [index], index);
  const faulty = reduce(cx, subject).kind === "fault" ? subject : undefined;
  if (faulty) {
    leaveUnused(cx, object);
    return brokenTerm(operation, [faulty]);
  }
  const branch = branchOf(cx, object);
  if (branch && !takenArm(cx, branch)) return mapArms(branch, operation, (arm) => lookUpTerm(arm, index, operation));
  for (const arm of branch?.isStrict ? branch.arms.slice(1) : []) leaveUnused(cx, arm);
  const { term, type } = open(cx, object);
  if (term.kind === "list" || term.kind === "map") return chooseEntry(cx, operation, subject, term, type !== undefined);
  const broken = faultyPart(cx, object);
  return broken ? brokenTerm(operation, [broken]) : lookUpLive(cx, operation, subject);
}

export function lookUpTerm(object: Term, index: Term, origin: Origin): Term {
  return operationTerm("lookup", lookUpRule, [object, index], origin);
}
