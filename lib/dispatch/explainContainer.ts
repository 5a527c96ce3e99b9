import { printPath } from "../../grammar/printPath.js";
import { clip } from "../diagnostics/wording.js";
import type { Shape, Type } from "../types/type.js";
import { describeTerm } from "./describe.js";
import { closestOverload, explainCall } from "./explainCall.js";
import type { Explainer } from "./Explainer.js";
import { fit } from "./fit.js";
import { constructionOf, naturalType, repeatIn } from "./fitContainer.js";
import { keyText, plainTerm, problem } from "./makeTerm.js";
import { type Place, subjectOf } from "./place.js";
import type { ListTerm, MapTerm, Term } from "./term.js";

/** Explains the parts of a list or map under the alternative that has its outward shape. */
export function explainContainer(
  explainer: Explainer,
  term: ListTerm | MapTerm,
  members: readonly Shape[] | undefined,
  place: Place,
): void {
  const { cx } = explainer;
  const type = members
    ?.map((member) => (member.kind === "any" ? naturalType(term) : member))
    .find((member) =>
      term.kind === "map"
        ? member.kind === "map" || member.kind === "record"
        : member.kind === "tuple"
          ? member.items.length === term.items.length
          : "item" in member,
    );
  if (members && !type) {
    const hasOneClass = members.filter((member) => member.kind === "instance").length === 1;
    const [call] = members
      .flatMap((member) => (member.kind === "instance" && !hasOneClass ? [] : (constructionOf(cx, term, member) ?? [])))
      .map((found) => ({ ...found, ...closestOverload(cx, found.overloads, found.args) }))
      .sort((a, b) => a.distance - b.distance);
    if (call) return explainCall(explainer, call.overloads, call.args, term, place, call.overload.label);
    // The container itself is what does not fit, unless a conversion takes it; then its parts hold the fault.
    if (!members.some((member) => fit(cx, term, member))) return;
  }
  for (const edit of type ? term.edits : []) {
    explainer.report(
      problem("bad-path", edit, () => ({
        message: `${subjectOf(place)} has no part ${clip(printPath([edit.step]))} to change`,
      })),
      place,
    );
  }
  const noRepeats = (terms: readonly Term[], of: Type): void => {
    const repeated = terms[repeatIn(terms.map((part) => fit(cx, part, of)?.plan))] as Term | undefined;
    if (repeated)
      explainer.report(
        problem("duplicate", repeated, () => ({
          message: `${subjectOf(place)} has ${describeTerm(cx, repeated)} twice`,
        })),
        place,
      );
  };
  if (term.kind === "list") {
    term.items.forEach((item, step) =>
      explainer.explain(item, type && ("item" in type ? type.item : "items" in type ? type.items[step] : undefined), {
        parent: place,
        step,
      }),
    );
    if (type?.kind === "set") noRepeats(term.items, type.item);
    return;
  }
  const map = type?.kind === "map" || type?.kind === "record" ? type : undefined;
  const ofKeys: Place = { parent: place, isKey: true };
  for (const { key, value } of term.entries) {
    const plain = plainTerm(key);
    explainer.explain(key, map?.key, ofKeys);
    explainer.explain(value, map?.value, {
      parent: place,
      step: keyText(key) ?? (plain.kind === "value" && typeof plain.value === "number" ? plain.value : undefined),
    });
  }
  if (map)
    noRepeats(
      term.entries.map(({ key }) => key),
      map.key,
    );
}
