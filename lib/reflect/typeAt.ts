import type { KeyPath, PathStep } from "../../grammar/ast.js";
import type { Catalog } from "../catalog/Catalog.js";
import { instanceScore } from "../catalog/subtype.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip } from "../diagnostics/wording.js";
import { type Place, ROOT } from "../explain/place.js";
import { itemTypeAt, membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Shape, StructType, Type } from "../types/type.js";
import { failStep } from "./paths.js";
import { fieldsOfType } from "./view.js";

function stepInto(catalog: Catalog, type: Shape, step: PathStep): Type | undefined {
  if (typeof step === "object") {
    if (type.kind === "enum") return type.variants.get(step.variant)?.struct;
    const found = catalog.lookup(step.variant);
    return found?.kind === "class" && (type.kind === "any" || instanceScore(catalog, found.type, type))
      ? found.type
      : undefined;
  }
  switch (type.kind) {
    case "any":
      return type;
    case "array":
    case "typedArray":
      return typeof step === "number" && step >= 0 ? type.item : undefined;
    case "tuple":
      return typeof step === "number" ? itemTypeAt(type, step) : undefined;
    case "map":
    case "record":
      return type.value;
    default:
      return (
        fieldsOfType(catalog, type).find((field) => field.name === String(step))?.type ?? (type as StructType).others
      );
  }
}

/** The declared type at a path. Through a union, it is that of the members which have the step. */
export function typeAt(catalog: Catalog, root: Type, path: KeyPath): Type {
  let [type, place]: [Type, Place] = [root, ROOT];
  for (const step of path) {
    const members = membersOf(type);
    const next = [...new Set(members.flatMap((member) => stepInto(catalog, member, step) ?? []))];
    if (!next.length) {
      const name = typeof step === "object" ? step.variant : String(step);
      const known = members.flatMap((member) =>
        member.kind === "enum" ? [...member.variants.keys()] : fieldsOfType(catalog, member).map((field) => field.name),
      );
      const isOpen =
        typeof step !== "object" &&
        members.some((member) => member.kind === "trait" || (member.kind === "enum" && member.tag !== undefined));
      const noun = typeof step === "object" ? "variant or class" : typeof step === "number" ? "item" : "declared field";
      const reason = isOpen
        ? "depends on its variant or class; name one first, as in ::Name"
        : `has no ${noun} ${clip(name)}`;
      failStep(
        typeof step === "number" || isOpen ? "bad-path" : "unknown-name",
        place,
        step,
        `${catalog.typeName(type)} ${reason}`,
        suggest(name, known),
      );
    }
    type = next.length > 1 ? t.union(next) : next[0];
    place = { parent: place, step };
  }
  return type;
}
