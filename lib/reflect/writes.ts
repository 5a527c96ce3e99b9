// Checked writes to a live value: all of them are made, or none.
import { printPath } from "../../grammar/printPath.js";
import { raise } from "../diagnostics/CtorError.js";
import { NOWHERE } from "../diagnostics/source.js";
import { pathOf } from "../explain/place.js";
import { planRoot, rootOf, runtimeOf } from "../explain/root.js";
import { fitSlot } from "../match/fitSlot.js";
import { makeFrame } from "../plan/frame.js";
import { build } from "../run/build.js";
import type { Context } from "../terms/context.js";
import { isSound } from "../terms/fitted.js";
import { liveTerm } from "../terms/makeTerm.js";
import type { Cursor } from "./paths.js";
import { attempt, type FieldsView } from "./view.js";

export interface Write {
  readonly at: Cursor;
  readonly value: unknown;
}

function refuseWrite(at: Cursor, reason: string): never {
  const path = pathOf(at);
  return raise("read-only", `${printPath(path) || "the root"} cannot be changed: ${reason}`, undefined, { path });
}

export function prepareWrite(cx: Context, at: Cursor, value: unknown): Write {
  const { field } = at;
  if (!at.within) raise("bad-path", "the path must end at a field, an item or a key", undefined, { path: pathOf(at) });
  if (at.lockedBy !== undefined) refuseWrite(at, `${at.lockedBy} is read-only`);
  if (value === undefined && field?.optional) return { at, value: field.default?.() };
  const root = rootOf(cx, liveTerm(value, { ...NOWHERE, node: { start: 0, end: 0 } }), at.type, at);
  const found = field && fitSlot(cx, root.term, field);
  const plan = isSound(found) ? found.plan : planRoot(root);
  return { at, value: build(plan, makeFrame(runtimeOf(root), [value])) };
}

type Undo = () => unknown;

/** Makes a write, and returns how to undo it. */
function perform({ at, value }: Write): Undo {
  const target = at.parent?.value as object;
  const key = at.key as string;
  if (target instanceof Map && at.within?.kind === "map") {
    const had = target.has(key);
    const before: unknown = target.get(key);
    target.set(key, value);
    return () => (had ? target.set(key, before) : target.delete(key));
  }
  const had = isOfClass(at) ? key in target : Object.hasOwn(target, key);
  const put = (next: unknown): boolean =>
    had
      ? Reflect.set(target, key, next)
      : Reflect.defineProperty(target, key, { value: next, writable: true, enumerable: true, configurable: true });
  if (!attempt("its setter", at, () => put(value)))
    refuseWrite(at, "the object is frozen, or the property has no setter");
  return () => (had ? put(at.value) : Reflect.deleteProperty(target, key));
}

function isOfClass({ within }: Cursor): boolean {
  return within?.kind === "fields" && within.info !== undefined;
}

function usesSetter({ at }: Write): boolean {
  return isOfClass(at) && !("value" in (Object.getOwnPropertyDescriptor(at.parent?.value, at.key as string) ?? {}));
}

/** A setter that refuses an old value, or a getter that throws, must not keep the rest from being restored. */
function ignoringErrors(action: () => unknown): void {
  try {
    action();
  } catch {
    return;
  }
}

/** How to give an object back the fields and the own properties that it has now. */
function snapshot(object: object, view: FieldsView): Undo[] {
  const properties = Object.getOwnPropertyDescriptors(object);
  const undos: Undo[] = [
    () => Object.defineProperties(object, properties),
    () => Reflect.ownKeys(object).map((key) => Object.hasOwn(properties, key) || Reflect.deleteProperty(object, key)),
  ];
  for (const { name, property = name, get } of view.fields.values()) {
    if (get) continue;
    ignoringErrors(() => {
      const before: unknown = Reflect.get(object, property);
      undos.push(() => Object.is(Reflect.get(object, property), before) || Reflect.set(object, property, before));
    });
  }
  return undos;
}

/** A setter can move other fields, of its own object or of those on the path to it. */
function snapshotsFor(writes: readonly Write[]): Undo[] {
  const owners = new Map<object, FieldsView>();
  for (const write of writes.filter(usesSetter)) {
    for (let at = write.at; at.parent; at = at.parent)
      if (isOfClass(at)) owners.set(at.parent.value as object, at.within as FieldsView);
  }
  return [...owners].flatMap(([object, view]) => snapshot(object, view));
}

/** Makes all the writes or, if one fails, none. */
export function commit(writes: readonly Write[]): void {
  const undos = snapshotsFor(writes);
  try {
    for (const write of writes) undos.push(perform(write));
  } catch (error) {
    undos.reverse().forEach(ignoringErrors);
    throw error;
  }
}
