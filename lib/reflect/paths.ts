// Key paths over live values.
import type { KeyPath, PathStep } from "../../grammar/ast.js";
import { printPath } from "../../grammar/printPath.js";
import { describeValue } from "../catalog/describe.js";
import { raise } from "../diagnostics/CtorError.js";
import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import { NOWHERE } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip, count, quote } from "../diagnostics/wording.js";
import { isSecret, pathOf, type Place } from "../explain/place.js";
import { fit } from "../match/fit.js";
import type { Context } from "../terms/context.js";
import { liveTerm } from "../terms/makeTerm.js";
import { getOwn } from "../types/guards.js";
import { isCalled } from "../types/param.js";
import type { Type } from "../types/type.js";
import { itemType, type Part, readField, type View, viewOf } from "./view.js";

/** A value reached by a path. */
export interface Cursor extends Part {
  readonly parent: Cursor | undefined;
  /** The view of the parent, and the key in it. */
  readonly within?: View;
  readonly key?: unknown;
  /** The read-only field that covers it: its own, or that of the list, map or struct that it is in. */
  readonly lockedBy?: string;
}

export function rootCursor(value: unknown, type: Type): Cursor {
  return { parent: undefined, step: undefined as unknown as PathStep, value, type };
}

/** Names the step that failed, and why. */
export function failStep(
  code: DiagnosticCode,
  parent: Place,
  step: PathStep,
  reason: string,
  suggestions?: string[],
): never {
  const path = pathOf({ parent, step });
  return raise(code, `cannot follow ${clip(printPath(path), 200)}: ${reason}`, undefined, { path, suggestions });
}

/** Takes one step. With `mayAdd`, a map's key need not be there yet. */
export function follow(cx: Context, parent: Cursor, step: PathStep, mayAdd = false): Cursor {
  const { value } = parent;
  const within = viewOf(cx, value, parent.type);
  const { lockedBy } = parent;
  if (typeof step === "object") return narrowed(cx, parent, within, step);
  if (within.kind === "fields") {
    const field = within.fields.get(String(step)) ?? [...within.fields.values()].find((one) => isCalled(one, step));
    if (!field || field.ignored) {
      const names = [...within.fields.values()].filter((other) => !other.ignored).map((other) => other.name);
      failStep(
        "unknown-name",
        parent,
        step,
        `${within.variant?.name ?? cx.catalog.typeName(within.type)} has no declared field ${clip(String(step))}`,
        suggest(String(step), names),
      );
    }
    const lock = field.readonly ? field.name : within.info ? undefined : lockedBy;
    return {
      parent,
      step,
      value: readField(value as object, within, field, parent),
      type: field.type,
      field,
      within,
      key: (within.info && field.property) ?? field.name,
      lockedBy: lock,
    };
  }
  if (within.kind === "list") {
    const items = value as ArrayLike<unknown>;
    if (typeof step !== "number") failStep("bad-path", parent, step, "a list's items are named by index, such as [0]");
    if (!(Number.isInteger(step) && step >= 0 && step < items.length))
      failStep("bad-path", parent, step, `the list has ${count(items.length, "item")}, counted from 0`);
    return {
      parent,
      step,
      value: items[step],
      type: itemType(within.type, step, items.length),
      field: undefined,
      within,
      key: step,
      lockedBy,
    };
  }
  if (within.kind !== "map" && within.kind !== "record") {
    failStep(
      "bad-path",
      parent,
      step,
      within.kind === "set"
        ? "a set's items have no paths"
        : `${isSecret(parent) ? "this secret" : describeValue(cx.catalog, value)} has no parts`,
    );
  }
  const map = within.kind === "map" ? (value as Map<unknown, unknown>) : undefined;
  const key = !map ? String(step) : map.has(step) ? step : mapKey(cx, parent, step, within.type.key);
  if (!mayAdd && !(map ? map.has(key) : Object.hasOwn(value as object, key as string))) {
    const keys = map ? [...map.keys()].filter((other) => typeof other === "string") : Object.keys(value as object);
    failStep(
      "bad-path",
      parent,
      step,
      `the map has no key ${typeof step === "string" ? quote(step) : step}`,
      suggest(String(step), keys),
    );
  }
  return {
    parent,
    step,
    value: map ? map.get(key) : getOwn(value as object, key as string),
    type: within.type.value,
    field: undefined,
    within,
    key,
    lockedBy,
  };
}

/** A step is converted as an argument would be, so `["true"]` and `.SMA` reach bool and enum keys. */
function mapKey(cx: Context, parent: Cursor, step: string | number, type: Type): unknown {
  const plan = fit(cx, liveTerm(step, NOWHERE), type)?.plan;
  return plan?.kind === "value"
    ? plan.value
    : failStep("bad-path", parent, step, `the map's keys are of type ${cx.catalog.typeName(type)}`);
}

/** `::Circle` stays on the value, and asserts its variant or its class. */
function narrowed(cx: Context, parent: Cursor, view: View, step: { readonly variant: string }): Cursor {
  const found = cx.catalog.lookup(step.variant);
  const variant = view.kind === "fields" ? view.variant : undefined;
  const holds = variant
    ? variant.name === step.variant
    : found?.kind === "class" && parent.value instanceof found.definition.class;
  if (!holds)
    failStep(
      "bad-path",
      parent,
      step,
      `the value is ${variant ? `the variant ${variant.name}` : isSecret(parent) ? "a secret" : describeValue(cx.catalog, parent.value)}`,
    );
  return { parent, step, value: parent.value, type: parent.type, lockedBy: parent.lockedBy };
}

export function followPath(cx: Context, root: unknown, type: Type, path: KeyPath, mayAdd = false): Cursor {
  let cursor = rootCursor(root, type);
  for (let index = 0; index < path.length; index++)
    cursor = follow(cx, cursor, path[index], mayAdd && index === path.length - 1);
  return cursor;
}
