import { printWord } from "../../grammar/words.js";
import type { ClassInfo } from "../catalog/classInfo.js";
import { CtorError } from "../diagnostics/CtorError.js";
import { NOWHERE } from "../diagnostics/source.js";
import type { Place } from "../explain/place.js";
import { resolve } from "../match/resolve.js";
import { fieldsOfConstructor } from "../match/settableFields.js";
import { callTerm, liveTerm, wordTerm } from "../terms/makeTerm.js";
import { type Arguments, type Entry, NONE, type Term } from "../terms/term.js";
import type { Param } from "../types/param.js";
import { isSpellable, literal, unrepresentable } from "./leaves.js";
import { candidatesOf, readArguments, type Recipe, recipesOf, unreadable } from "./readBack.js";
import { type FieldsView, isOpaque, undeclaredState } from "./view.js";
import { writeFields } from "./writeFields.js";
import type { Writer } from "./Writer.js";

/** Each parameter that is written, with its terms: several for a rest parameter. */
type Given = readonly { readonly slot: Param; readonly index: number; readonly terms: readonly Term[] }[];

/** Arguments after one that is left out need their names. Those before a rest parameter's can have none. */
function arrange(given: Given, byName: boolean): Arguments | undefined {
  const positional: Term[] = [];
  const named: Entry[] = [];
  const hasRest = given.at(-1)?.slot.rest;
  for (const { slot, index, terms } of given) {
    const canName = !hasRest && printWord(slot.name) !== undefined;
    if (index === positional.length && !(byName && canName)) for (const term of terms) positional.push(term);
    else if (canName) named.push({ key: literal(slot.name), value: terms[0] });
    else return undefined;
  }
  return { positional, named, changes: NONE };
}

function follow(
  writer: Writer,
  object: object,
  view: FieldsView,
  recipe: Recipe,
  owner: ClassInfo,
  parent: Place,
): Term {
  const { overload, readers } = recipe;
  const given = readArguments(object, view, recipe, parent).flatMap((value, index) => {
    const slot = overload.signature.params[index];
    const place = { parent, step: slot.name, field: slot.secret ? slot : view.fields.get(slot.name) };
    if (!readers[index] || (slot.rest ? !(value as unknown[]).length : writer.omits(slot, value))) return [];
    const terms = slot.rest
      ? (value as unknown[]).map((item, step) =>
          writer.write(item, slot.type, { parent: place, step, field: place.field }),
        )
      : [writer.write(value, slot.type, place)];
    return { slot, index, terms };
  });
  const isStatic = overload.mode === "method";
  const overloads = isStatic
    ? (owner.statics.get(overload.label.slice(owner.name.length + 1)) ?? [])
    : owner.constructors;
  const receiver = isStatic ? liveTerm(owner.type.class, NOWHERE) : undefined;
  const settable = fieldsOfConstructor(writer.cx.catalog, overload);
  const fields = writeFields(writer, object, settable, parent);
  writer.hasSettable ||= settable.length > 0;
  for (const byName of writer.options.names ? [true] : [false, true]) {
    const own = arrange(given, byName);
    const args = own && { ...own, named: [...own.named, ...fields] };
    const call = args && callTerm(overload.label, overloads, receiver, args, NOWHERE);
    const plan = call && resolve(writer.cx, call).plan;
    if (plan?.kind !== "call" || plan.action.declaration !== overload.declaration) continue;
    if (overload.mode !== "new") writer.factories.push({ overload, place: parent });
    const hasUnseenState = undeclaredState(object, view).length > 0 || isOpaque(object, view);
    if (isStatic || !recipe.isEvident || recipe.uncovered.length || hasUnseenState) writer.needsTrial = true;
    return wordTerm(overload.label, args, call, NOWHERE);
  }
  return unrepresentable(
    parent,
    `its arguments would not select the overload of ${overload.label} that they were read for`,
  );
}

/** The call that makes an object of a declared class again. */
export function writeCall(writer: Writer, object: object, view: FieldsView, place: Place): Term {
  const info = view.info as ClassInfo;
  const owner = info.type.typeArguments ? (info.parent as ClassInfo) : info;
  if (Object.getPrototypeOf(object) !== info.type.class.prototype)
    unrepresentable(place, `it belongs to a subclass of ${info.name} that is not declared`);
  if (writer.cx.catalog.lookup(info.name) !== owner || !info.name.split(".").every(isSpellable))
    unrepresentable(place, `text cannot name its class, ${info.name}`);
  let firstError: CtorError | undefined;
  for (const recipe of recipesOf(view)) {
    if (writer.distrusted.has(recipe.overload)) continue;
    try {
      return follow(writer, object, view, recipe, owner, place);
    } catch (error) {
      if (!(error instanceof CtorError) || error.diagnostics[0].code !== "unrepresentable") throw error;
      firstError ??= error;
    }
  }
  if (firstError) throw firstError;
  const slot = candidatesOf(info)
    .map((overload) => unreadable(overload, view))
    .find(Boolean);
  return unrepresentable(
    place,
    slot
      ? `${info.name}'s parameter ${slot.name} cannot be read back; declare a saved field of that name, or give the parameter a getter`
      : `${info.name} has no declared constructor`,
  );
}
