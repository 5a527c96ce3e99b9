import type { StructType } from "../types/type.js";
import type { Context } from "../terms/context.js";
import { termsOfArguments } from "../terms/parts.js";
import { afterCells, objectStep, type Plan, UNDEFINED, valuePlan } from "../plan/plan.js";
import type { Arguments, Term } from "../terms/term.js";
import type { Caller } from "./bind.js";
import { cellsInAll } from "./cellsIn.js";
import type { Choice } from "./rank.js";

/** The indexes of `items` by their written `positions`; undefined if that changes nothing. Defaults have none, and go last. */
function orderOf(items: readonly Plan[], positions: readonly (number | undefined)[]): number[] | undefined {
  const positionOf = (index: number): number => positions[index] ?? Number.MAX_SAFE_INTEGER;
  let latest = -1;
  for (let index = 0; index < items.length; index++) {
    if (items[index].kind === "value") continue;
    if (positionOf(index) < latest) return [...items.keys()].sort((a, b) => positionOf(a) - positionOf(b));
    latest = positionOf(index);
  }
  return undefined;
}

type Chosen = Pick<Choice, "overload" | "items" | "defaults">;

function structPlan({ overload, items }: Chosen, written: readonly number[] | undefined, caller: Term): Plan {
  const { tag } = overload.target as StructType;
  const keys = tag ? [tag[0]] : [];
  const given: Plan[] = tag ? [valuePlan(tag[1])] : [];
  const positions: (number | undefined)[] = tag ? [0] : [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!item) continue;
    keys.push(overload.params[index].name);
    given.push(item);
    positions.push(written?.[index]);
  }
  return objectStep(keys, given, caller, orderOf(given, positions));
}

/** The step that calls an overload. `positions` has the place of each argument in the written order, if any is named. */
export function stepOfChoice(
  choice: Chosen,
  positions: readonly number[] | undefined,
  origin: Term,
  receiver?: Plan,
): Plan {
  const { overload } = choice;
  if (overload.mode === "struct") return structPlan(choice, positions, origin);
  const given = choice.defaults > 0 ? choice.items.map((item) => item ?? UNDEFINED) : (choice.items as Plan[]);
  const items = receiver ? [receiver, ...given] : given;
  const order = positions && orderOf(items, receiver ? [-1, ...positions] : positions);
  return { kind: "call", origin, items, order, action: overload };
}

/** The plan of a call under one overload. Its arguments run in the order in which they are written. */
export function planOfChoice(cx: Context, choice: Choice, args: Arguments, caller: Caller, receiver?: Plan): Plan {
  const { overload, bound } = choice;
  if (overload.async) cx.hasPromise = true;
  const plan = stepOfChoice(choice, bound?.positions, caller, receiver);
  if (!bound?.isInterleaved) return plan;
  // In `f(loose1: a(), named: b(), loose2: c())`, no order of the two arguments puts b between a and c.
  const written = [...(caller.kind === "call" && caller.receiver ? [caller.receiver] : []), ...termsOfArguments(args)];
  return afterCells(cellsInAll(cx, written), plan);
}
