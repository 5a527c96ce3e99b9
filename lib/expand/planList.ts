// The short cut for a list that stands outside a planned call.
import type { CallNode, ListNode, NameNode } from "../../grammar/ast.js";
import { arrayStep, type Late, type Plan, type Spot } from "../plan/plan.js";
import { literalTerm } from "../terms/makeTerm.js";
import { PlannedWord } from "../terms/PlannedCall.js";
import { PlannedList } from "../terms/PlannedList.js";
import { NONE, type Term } from "../terms/term.js";
import { LONG, type Planner } from "./Planner.js";

/** The plans of a long list are made again when it is built, this many at a time. */
const RUN = 256;

function ofLiterals(planner: Planner, node: ListNode, origin: Spot): PlannedList | undefined {
  const samples = new Map<string, Term>();
  let size = 1;
  for (const item of node.items) {
    if (item.kind === "string") size += item.value.length >> 6;
    else if (
      item.kind !== "float" &&
      item.kind !== "boolean" &&
      (item.kind !== "int" || typeof item.value !== "number")
    )
      return undefined;
    if (!samples.has(item.kind))
      samples.set(item.kind, literalTerm(item.value, item.kind === "float", item, origin.source));
    size++;
  }
  const step = { kind: "literals", origin, nodes: node.items as readonly { value: unknown }[] } as const;
  return new PlannedList(node, step, [...samples.values()], NONE, size, 1, planner);
}

function plannedAgain(planner: Planner, nodes: readonly CallNode[], from: number, origin: Spot): Late {
  const again = planner.withoutHoles();
  const planOf = (node: CallNode): Plan => again.call(node)?.plan as Plan;
  const decide = (): Plan => arrayStep(nodes.slice(from, from + RUN).map(planOf), origin);
  return { kind: "late", origin, reason: "length", options: NONE, isOfCells: false, decide };
}

function ofCalls(planner: Planner, node: ListNode, origin: Spot, isRunOnce: boolean): PlannedList | undefined {
  const nodes = node.items as readonly CallNode[];
  const inRuns = isRunOnce && nodes.length > LONG;
  const samples = new Map<string, Term>();
  const [holes, runs]: [Term[], Plan[]] = [[], []];
  let plans: Plan[] = [];
  let [size, height, holesBefore] = [1, 0, 0];
  for (let index = 0; index < nodes.length; index++) {
    const call = planner.call(nodes[index]);
    if (!call) return undefined;
    const { name } = call.node.callee as NameNode;
    if (!samples.has(name)) samples.set(name, new PlannedWord(call));
    for (const hole of call.holes) holes.push(hole);
    size += call.size;
    height = Math.max(height, call.height + 1);
    plans.push(call.plan);
    if (!inRuns || (plans.length < RUN && index < nodes.length - 1)) continue;
    const from = index + 1 - plans.length;
    runs.push(holes.length > holesBefore ? arrayStep(plans, origin) : plannedAgain(planner, nodes, from, origin));
    plans = [];
    holesBefore = holes.length;
  }
  const step = inRuns ? ({ kind: "concat", origin, items: runs, order: undefined } as const) : arrayStep(plans, origin);
  return new PlannedList(node, step, [...samples.values()], holes, size, height, planner);
}

/** A list of only literals, or of only calls that the Planner takes; otherwise undefined. */
export function planList(planner: Planner, node: ListNode, isRunOnce: boolean): PlannedList | undefined {
  const origin = { node, source: planner.source, owner: undefined };
  if (!node.items.length) return undefined;
  return node.items.every(({ kind }) => kind === "call")
    ? ofCalls(planner, node, origin, isRunOnce)
    : ofLiterals(planner, node, origin);
}
