import { printPath } from "../../grammar/printPath.js";
import { clip } from "../diagnostics/wording.js";
import { fit } from "../match/fit.js";
import { repeatIn } from "../match/fitContainer.js";
import type { Context } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { fault } from "../terms/makeTerm.js";
import type { Container, Fault } from "../terms/term.js";
import type { Shape } from "../types/type.js";
import { isSecret, type Place, subjectOf } from "./place.js";

/** What is wrong with a list or map itself: changes that reach no part of it, and a key or a set's item that repeats. */
export function dataFaults(cx: Context, container: Container, type: Shape, place: Place): Fault[] {
  const faults = container.changes
    .flat()
    .map((change) =>
      fault("bad-path", change, () => ({
        message: `${subjectOf(place)} has no part ${clip(printPath([change.step]))} to change`,
      })),
    );
  const distinct = container.kind === "list" ? container.items : container.entries.map(({ key }) => key);
  const of = type.kind === "set" ? type.item : "key" in type ? type.key : undefined;
  const repeated = of && distinct[repeatIn(distinct.map((part) => fit(cx, part, of)?.plan))];
  if (!repeated) return faults;
  const twice = (): { message: string } => ({
    message: `${subjectOf(place)} has ${describeTerm(cx, repeated, isSecret(place))} twice`,
  });
  return [...faults, fault("duplicate", repeated, twice)];
}
