// `with` and overrides. Lists and maps are changed at once. A call keeps its changes until an overload binds
// its arguments, since only then is it known which argument a parameter's name means.
import { printPath } from "../../grammar/printPath.js";
import { exceed } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import { clip, count } from "../diagnostics/wording.js";
import { copyDefault } from "../types/copyDefault.js";
import { isObject } from "../types/guards.js";
import type { Param } from "../types/param.js";
import { t } from "../types/t.js";
import { resolveCall } from "./call.js";
import { describeTerm } from "./describe.js";
import { NO_ARGUMENTS } from "./fit.js";
import {
  contentsOf,
  faultTerm,
  keyText,
  listTerm,
  literalTerm,
  liveTerm,
  mapTerm,
  plainTerm,
  problem,
  typedTerm,
  withProblems,
  wordTerm,
} from "./makeTerm.js";
import { callPlan } from "./plan.js";
import type { Arguments, Context, Edit, Entry, ListTerm, MapTerm, Problem, Term } from "./term.js";

/** Counts values that exist only because others are repeated. */
export function charge(cx: Context, amount: number, origin: Origin): void {
  if ((cx.expanded += amount) > cx.limits.expansion) exceed("expansion", cx.limits, origin);
}

function noPart(edit: Edit, reason: () => string): Problem {
  return problem("bad-path", edit, () => ({
    message: `${clip(printPath([edit.step]))} cannot be changed: ${reason()}`,
  }));
}

/** What stands at an edit's step afterwards. `slot` lends its default if nothing stood there. */
export function applyEdit(cx: Context, current: Term | undefined, edit: Edit, slot?: Param): Term {
  if (!edit.below.length) return edit.value as Term;
  const key = edit.value ?? current ?? slot;
  let result = edit.results.get(key);
  if (!result)
    edit.results.set(key, (result = applyEdits(cx, edit.value ?? current ?? defaultTerm(edit, slot), edit.below)));
  return result;
}

function defaultTerm(edit: Edit, slot: Param | undefined): Term {
  if (!slot?.default) return mapTerm("struct", [], edit.node, edit.source);
  const written = (value: unknown): Term => {
    if (!isObject(value)) return liveTerm(value, edit);
    const contents = contentsOf(value, edit, written);
    return contents
      ? { ...contents, original: undefined }
      : typedTerm(
          t.any,
          callPlan("a default", () => copyDefault(value), [], edit),
          edit,
        );
  };
  const term = slot.computed ? undefined : written(slot.default());
  if (term && term.kind !== "typed")
    return term.kind === "value" ? mapTerm("struct", [], edit.node, edit.source) : term;
  return faultTerm("bad-path", edit, () => ({
    message: `the default of ${slot.name} is made by code, so it has no parts to change; replace ${slot.name} as a whole`,
  }));
}

export function applyEdits(cx: Context, term: Term, all: readonly Edit[]): Term {
  if (term.kind === "ref") return applyEdits(cx, term.binding.template, all);
  if (term.kind === "fault") return term;
  const problems: Problem[] = [];
  // `::Circle` asserts the variant; what follows it applies to the same term.
  const edits = all.flatMap((edit) => {
    if (typeof edit.step !== "object") return edit;
    const { variant } = edit.step;
    const name = term.kind === "word" ? term.name : term.kind === "typed" ? term.call?.label : undefined;
    if (!edit.value && name?.split(".").at(-1) === variant) return edit.below;
    problems.push(
      noPart(edit, () =>
        edit.value ? "a path must end at a field, not at a variant" : `the value here is ${describeTerm(cx, term)}`,
      ),
    );
    return [];
  });
  return withProblems(changed(cx, term, edits, problems), problems);
}

function changed(cx: Context, term: Term, edits: readonly Edit[], problems: Problem[]): Term {
  const extend = (args: Arguments): Arguments => ({ ...args, edits: [...args.edits, ...edits] });
  if (!edits.length) return term;
  if (term.kind === "list") return changedList(cx, term, edits, problems);
  if (term.kind === "map") return changedMap(cx, term, edits);
  if (term.kind === "typed" && term.call) return resolveCall(cx, { ...term.call, args: extend(term.call.args) }, term);
  if (term.kind === "word" && (term.args || !term.meaning)) {
    return wordTerm(
      term.name,
      extend(term.args ?? NO_ARGUMENTS),
      term.meaning && applyEdits(cx, term.meaning, edits),
      term.node,
      term.source,
    );
  }
  problems.push(noPart(edits[0], () => `${describeTerm(cx, term)} is not a call, a list or a map written in the text`));
  return term;
}

function changedList(cx: Context, list: ListTerm, edits: readonly Edit[], problems: Problem[]): Term {
  charge(cx, list.items.length, list);
  const items = [...list.items];
  const waiting = [...list.edits];
  for (const edit of edits) {
    const { step } = edit;
    if (typeof step === "number" && step >= 0 && step < items.length) items[step] = applyEdit(cx, items[step], edit);
    else if (typeof step === "string" && list.form !== "list" && list.form !== "array") waiting.push(edit);
    else
      problems.push(
        noPart(edit, () =>
          typeof step === "number"
            ? `the list has ${count(items.length, "item")}, counted from 0`
            : "a list's items are named by index, such as [0]",
        ),
      );
  }
  return { ...listTerm(list.form, items, list.node, list.source), edits: waiting };
}

function changedMap(cx: Context, map: MapTerm, edits: readonly Edit[]): Term {
  charge(cx, map.entries.length, map);
  const entries: Entry[] = [...map.entries];
  const waiting = [...map.edits];
  const awaited = new Set(waiting.map(({ step }) => step));
  const indexes = new Map(
    entries.map(({ key }, index) => {
      const plain = plainTerm(key);
      return [keyText(key) ?? (plain.kind === "value" ? plain.value : plain), index];
    }),
  );
  for (const edit of edits) {
    const index = indexes.get(edit.step);
    if (index !== undefined)
      entries[index] = { key: entries[index].key, value: applyEdit(cx, entries[index].value, edit) };
    else if (!edit.value || awaited.has(edit.step)) waiting.push(edit);
    else
      entries.push({
        key: literalTerm(edit.step, false, edit.node, edit.source),
        value: applyEdit(cx, undefined, edit),
      });
  }
  return { ...mapTerm(map.form, entries, map.node, map.source), edits: waiting };
}
