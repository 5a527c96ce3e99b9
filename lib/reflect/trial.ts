// Where the declarations cannot show that a written term is faithful, building it does.
import { printPath } from "../../grammar/printPath.js";
import type { Overload } from "../catalog/overload.js";
import { CtorError } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import { pathOf, ROOT } from "../explain/place.js";
import { errorOf, planRoot, type Root, rootOf, runtimeOf } from "../explain/root.js";
import { type Built, type Frame, makeFrame } from "../plan/frame.js";
import type { Plan } from "../plan/plan.js";
import { dispose, isDisposable, madeIn, resultsIn } from "../run/dispose.js";
import { run } from "../run/run.js";
import type { Context } from "../terms/context.js";
import type { Term } from "../terms/term.js";
import { reachableFrom } from "../types/reachable.js";
import type { Type } from "../types/type.js";
import { Comparison } from "./compare.js";
import { USE_NORMALIZE } from "./leaves.js";
import { type WriteOptions, Writer } from "./Writer.js";

/**
 * Disposes of a trial copy, and of nothing that is in use. A function may hand out an object that exists already,
 * which a second trial shows by getting it too. A copy that holds such an object might close it, and is left alone.
 */
function discard(plan: Plan, first: Frame): void {
  const frames = [first];
  const disposablesIn = (frame: Frame): Built[] => resultsIn(frame).filter(({ value }) => isDisposable(value));
  if (!disposablesIn(first).length) return;
  const inUse = reachableFrom(first.inputs);
  if (disposablesIn(first).some(({ mode }) => mode !== "new")) {
    const second = makeFrame(first.runtime, first.inputs);
    frames.push(second);
    try {
      run(plan, second);
      const again = new Set(disposablesIn(second).map(({ value }) => value));
      for (const { value } of disposablesIn(first)) if (again.has(value)) inUse.add(value);
    } catch {
      for (const { value, mode } of frames.flatMap(disposablesIn)) if (mode !== "new") inUse.add(value);
    }
  }
  const holdsLive = (object: unknown): boolean =>
    [...reachableFrom([object])].some((part) => isDisposable(part) && inUse.has(part));
  dispose(frames.flatMap(madeIn).filter((object) => !holdsLive(object)));
}

/** How many differences one trial may make good by setting fields. */
const MOST_SET = 1000;

/** The paths of the first saved parts that building `plan` does not give back. */
function lostIn(root: Root, plan: Plan, value: unknown, most: number): string[] {
  const frame = makeFrame(runtimeOf(root), [value]);
  try {
    return new Comparison(root.cx, true).diff(value, run(plan, frame), root.type, most).map(({ path }) => path);
  } catch (thrown) {
    throw errorOf(thrown, root, frame);
  } finally {
    discard(plan, frame);
  }
}

function lostError(path: string): CtorError {
  const message = `${path || "the value"} cannot be written: no argument carries it, and building the object again gives another value`;
  const notes = ["make it a parameter, or declare the field with saved: false", USE_NORMALIZE];
  return new CtorError([{ ...diagnose("unrepresentable", message, undefined, { notes }), path }]);
}

/** The term that builds `value` again. A factory that turns out to build something else gives way to the next recipe. */
export function writeFaithfully(
  cx: Context,
  value: unknown,
  type: Type,
  options: WriteOptions,
  isValue: boolean,
): Term {
  const distrusted = new Set<Overload>();
  const toSet = new Set<string>();
  let firstError: unknown;
  for (;;) {
    const writer = new Writer(cx, options, isValue, distrusted, toSet);
    let lost: string;
    try {
      const root = rootOf(cx, writer.write(value, type, ROOT), type);
      if (!writer.needsTrial) return root.term;
      const plan = planRoot(root);
      const all = lostIn(root, plan, value, writer.hasSettable ? MOST_SET : 1);
      if (!all.length) return root.term;
      [lost] = all;
      const { size } = toSet;
      if (writer.hasSettable && size < MOST_SET) for (const path of all) toSet.add(path);
      if (toSet.size > size) continue;
    } catch (error) {
      throw firstError ?? error;
    }
    firstError ??= lostError(lost);
    // Inner objects are written first, so this is the nearest one around what was lost.
    const suspect = writer.factories.find(({ place }) => lost.startsWith(printPath(pathOf(place))));
    if (!suspect) throw firstError;
    distrusted.add(suspect.overload);
  }
}
