import { raise } from "../diagnostics/CtorError.js";
import { exceed } from "../diagnostics/limits.js";
import { pathOf, type Place, ROOT } from "../explain/place.js";
import { invoke } from "../run/callPolicy.js";
import type { Context } from "../terms/context.js";
import { copyEntries, copyTypedArray, emptyLike } from "../types/emptyLike.js";
import { isObject, isTypedArray } from "../types/guards.js";
import { hidesState, openClassOf } from "../types/hidesState.js";
import { isOptional } from "../types/param.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { Comparison } from "./compare.js";
import { hasOwnClosure } from "./evidence.js";
import { readArguments, recipesOf } from "./readBack.js";
import {
  attempt,
  behaviorOf,
  fieldAt,
  type FieldsView,
  isBlind,
  itemType,
  partsOfValue,
  readField,
  textualIn,
  type View,
  viewOf,
} from "./view.js";

const UNFINISHED = Symbol("unfinished");

/**
 * Copies a graph, keeping its sharing and its cycles. Objects start as empty shells that are filled from a
 * work list, so no constructor runs and depth costs no stack. Only a class with private state is constructed.
 */
export function clone(cx: Context, root: unknown, rootType: Type): unknown {
  const copies = new Map<object, unknown>();
  let work: (() => void)[] = [];
  let depth = 0;
  const checks: (() => void)[] = [];

  function finished<T>(start: () => T): T {
    const outer = work;
    work = [];
    depth++;
    if (depth > cx.limits.depth) exceed("depth", cx.limits);
    const result = start();
    while (work.length) work.pop()?.();
    work = outer;
    depth--;
    return result;
  }

  function copy(value: unknown, type: Type, place: Place): unknown {
    if (!isObject(value)) return value;
    if (copies.get(value) === UNFINISHED)
      raise(
        "cycle",
        "a cycle runs through the constructor of an object with private state; give its type its own clone",
        undefined,
        { path: pathOf(place) },
      );
    if (!copies.has(value)) copies.set(value, start(value, viewOf(cx, value, type), place));
    return copies.get(value);
  }

  function start(value: object, view: View, parent: Place): unknown {
    const own = behaviorOf(view);
    if (own?.clone) return attempt("its own clone", parent, () => own.clone?.(value));
    if (view.kind === "leaf")
      return value instanceof Date ? emptyLike(value) : (textualIn(view, value)?.copy(value as never) ?? value);
    if (isTypedArray(value)) return copyTypedArray(value);
    if (view.kind === "fields" && view.info && hasOwnClosure(value)) {
      const method = view.info.methods.get("clone")?.find(({ params, async }) => !async && params.every(isOptional));
      return method ? attempt(method.label, parent, () => invoke(method, [value])) : construct(value, view, parent);
    }
    if (view.kind === "fields" && view.info && hidesState(value)) return construct(value, view, parent);
    // A subclass of a list, a map or a set that is not declared, and cannot be copied, is shared as any other is.
    if (openClassOf(value)?.prototype !== Object.getPrototypeOf(value) && openClassOf(value) && hidesState(value))
      return value;
    const shell = emptyLike(value);
    work.push(() => fill(shell, value, view, parent));
    return shell;
  }

  function fill(shell: object, value: object, view: View, parent: Place): void {
    copyEntries(value, shell, (part, isKey) => {
      if (view.kind === "map") return copy(part, isKey ? view.type.key : view.type.value, parent);
      return copy(part, view.kind === "set" ? view.type.item : t.any, parent);
    });
    if (view.kind === "list" && Object.getPrototypeOf(value) === Array.prototype) {
      for (const [step, item] of (value as unknown[]).entries())
        (shell as unknown[])[step] = copy(item, itemType(view.type, step, (value as unknown[]).length), {
          parent,
          step,
        });
      return;
    }
    // Undeclared properties are copied too: they back accessors, and methods rely on them.
    for (const key of Reflect.ownKeys(value)) {
      const own = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      const field = fieldAt(view, key);
      const type = field?.type ?? (view.kind === "record" ? view.type.value : t.any);
      if ("value" in own && !field?.ignored) own.value = copy(own.value, type, { parent, step: String(key) });
      else if ("value" in own && field?.default) own.value = field.default();
      Object.defineProperty(shell, key, own);
    }
  }

  function construct(value: object, view: FieldsView, parent: Place): unknown {
    const refuse = (reason: string): never =>
      raise(
        "unrepresentable",
        `${view.info?.name} has private state and ${reason}; give its type its own clone`,
        undefined,
        { path: pathOf(parent) },
      );
    const recipe =
      recipesOf(view).find(({ overload }) => !overload.async && !isBlind(view)) ??
      refuse("no constructor whose arguments can be read back");
    if (Object.getPrototypeOf(value) !== view.info?.type.class.prototype)
      refuse("this object belongs to a subclass that is not declared");
    const { overload } = recipe;
    copies.set(value, UNFINISHED);
    const args = finished(() =>
      readArguments(value, view, recipe, parent).flatMap((argument, index) => {
        const slot = overload.signature.params[index];
        const each = (item: unknown): unknown => copy(item, slot.type, { parent, step: slot.name });
        return slot.rest
          ? (argument as unknown[]).map(each)
          : [argument === undefined ? slot.default?.() : each(argument)];
      }),
    );
    const made = attempt(overload.label, parent, () =>
      invoke(overload, overload.mode === "method" ? [view.info?.type.class, ...args] : args),
    ) as object;
    if (made === value) refuse(`${overload.label} gives the same object again`);
    // A static function may do anything with its arguments, and contents are not among them.
    checks.push(() => {
      const isDoubted = overload.mode !== "new" || !recipe.isEvident || openClassOf(value);
      if (isDoubted && !new Comparison(cx, true).equals(made, value, view.type))
        refuse(`${overload.label} does not make an equal one`);
    });
    for (const { step, value: part, type, field } of partsOfValue(value, view, parent)) {
      if (!field || recipe.readers.some((reader) => reader?.name === field.name)) continue;
      work.push(() => {
        const place = { parent, step };
        const isSet =
          !field.readonly &&
          attempt("its setter", place, () =>
            Reflect.set(
              made,
              field.property ?? field.name,
              finished(() => copy(part, type, place)),
            ),
          );
        if (
          !isSet &&
          field.saved !== false &&
          !new Comparison(cx).equals(readField(made, view, field, parent), part, type)
        )
          refuse(`its ${field.name} cannot be set`);
      });
    }
    return made;
  }

  const result = finished(() => copy(root, rootType, ROOT));
  for (const check of checks) check();
  return result;
}
