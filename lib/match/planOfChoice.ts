import { looseIndexOf, type Overload } from "../catalog/overload.js";
import {
  afterPlan,
  callStep,
  LEFT_OUT,
  objectStep,
  orderOf,
  type Plan,
  type Spot,
  UNDEFINED,
  valuePlan,
} from "../plan/plan.js";
import { cellsOf } from "../plan/walk.js";
import type { Context } from "../terms/context.js";
import { MAY_BE_LEFT_OUT } from "../terms/fitted.js";
import { keyText } from "../terms/known.js";
import type { Arguments } from "../terms/term.js";
import type { Param } from "../types/param.js";
import type { StructType } from "../types/type.js";
import type { Caller } from "./bind.js";
import type { Choice } from "./rank.js";

type Chosen = Pick<Choice, "overload" | "items" | "defaults" | "flags">;

/** The indexes of the items that go into secret slots, and whose values the check does not know. */
function secretsAmong(items: readonly Plan[], slotAt: (index: number) => Param | undefined): number[] | undefined {
  const secrets = [...items.keys()].filter(
    (index) => slotAt(index)?.secret && !["value", "input"].includes(items[index].kind),
  );
  return secrets.length ? secrets : undefined;
}

function structPlan({ overload, items, flags }: Chosen, written: readonly number[] | undefined, origin: Spot): Plan {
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
  const fieldAt = (index: number): Param | undefined => overload.params.find(({ name }) => name === keys[index]);
  const secrets = overload.hasSecret ? secretsAmong(given, fieldAt) : undefined;
  return objectStep(keys, given, origin, orderOf(given, positions), (flags & MAY_BE_LEFT_OUT) !== 0, secrets);
}

function secretsOfCall({ params, rest }: Overload, items: readonly Plan[], first: number): number[] | undefined {
  return secretsAmong(items, (index) => (index < first ? undefined : (params[index - first] ?? rest)));
}

const orLeftOut = (item: Plan | undefined): Plan => item ?? LEFT_OUT;
const orUndefined = (item: Plan | undefined): Plan => item ?? UNDEFINED;

/** The step that calls an overload. `positions` has the place of each argument in the written order, if any is named. */
export function stepOfChoice(
  choice: Chosen,
  positions: readonly number[] | undefined,
  origin: Spot,
  receiver?: Plan,
): Plan {
  const { overload } = choice;
  if (overload.mode === "struct") return structPlan(choice, positions, origin);
  if (overload.mode === "argument") return choice.items[0] as Plan;
  // Fields stand after the parameters, so those that are left out at the end must say so.
  const mayLeaveOut = (choice.flags & MAY_BE_LEFT_OUT) !== 0 || overload.fields !== undefined;
  const given =
    choice.defaults > 0 ? choice.items.map(mayLeaveOut ? orLeftOut : orUndefined) : (choice.items as Plan[]);
  const items = receiver ? [receiver, ...given] : given;
  const order = positions && orderOf(items, receiver ? [-1, ...positions] : positions);
  const secrets = overload.hasSecret ? secretsOfCall(overload, items, receiver ? 1 : 0) : undefined;
  return callStep(overload, items, origin, order, mayLeaveOut, secrets);
}

/** The plan of one field in that of a struct, which a validator or a conversion may hold; the whole if it has no such part. */
function planOfField(plan: Plan | undefined, name: string): Plan | undefined {
  if (plan?.kind === "call" && plan.action.declaration && "slot" in plan.action.declaration)
    return planOfField(plan.items[0], name);
  return plan?.kind === "object" ? plan.items[plan.keys.indexOf(name)] : plan;
}

function cellsInWrittenOrder(
  cx: Context,
  { overload, bound, items }: Choice,
  args: Arguments,
  receiver?: Plan,
): Plan[] {
  const named = args.named
    .toSorted((a, b) => (a.position ?? 0) - (b.position ?? 0))
    .map(({ key }) => {
      const name = keyText(cx, key) as string;
      const index = overload.indexes.get(name);
      const isGiven = (at: number): boolean => !bound?.gathered.includes(at) && !!bound?.terms[at];
      return index === undefined ? planOfField(items[looseIndexOf(overload, name, isGiven)], name) : items[index];
    });
  return [receiver, ...items.slice(0, args.positional.length), ...named].flatMap((plan) => (plan ? cellsOf(plan) : []));
}

export function noteDeprecated(cx: Context, { signature }: Overload, items: Chosen["items"]): void {
  cx.mayBeDeprecated ||=
    !!signature.deprecated ||
    signature.params.some(({ deprecated, formerly }, index) => (deprecated ?? formerly) && items[index]);
}

/** The plan of a call under one overload. Its arguments run in the order in which they are written. */
export function planOfChoice(cx: Context, choice: Choice, args: Arguments, caller: Caller, receiver?: Plan): Plan {
  const { overload, bound } = choice;
  if (overload.async) cx.hasPromise = true;
  if (overload.hasDeprecated) noteDeprecated(cx, overload, choice.items);
  const plan = stepOfChoice(choice, bound?.positions, caller, receiver);
  // In `f(loose1: a(), named: b(), loose2: c())`, no order of the two arguments puts b between a and c.
  return bound?.isInterleaved ? afterPlan(cellsInWrittenOrder(cx, choice, args, receiver), plan) : plan;
}
