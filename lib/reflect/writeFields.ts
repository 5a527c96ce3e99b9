// The named arguments that set an object's fields, where a trial copy has shown that its constructor does not.
import { printPath } from "../../grammar/printPath.js";
import { NOWHERE } from "../diagnostics/source.js";
import { pathOf, type Place } from "../explain/place.js";
import { mapTerm } from "../terms/makeTerm.js";
import type { Entry } from "../terms/term.js";
import type { Field } from "../types/param.js";
import { shapeOf } from "../types/shapes.js";
import type { StructType } from "../types/type.js";
import { literal } from "./leaves.js";
import type { Writer } from "./Writer.js";

/** Whether a path is `start`, or goes on from it. */
function isAt(path: string, start: string): boolean {
  return path.startsWith(start) && /^([.[]|$)/.test(path.slice(start.length, start.length + 1));
}

export function writeFields(writer: Writer, object: object, fields: readonly Field[], parent: Place): Entry[] {
  return fields.flatMap((field) => {
    const place = { parent, step: field.name, field };
    const path = writer.lost.size ? printPath(pathOf(place)) : "";
    if (![...writer.lost].some((one) => isAt(one, path))) return [];
    const value: unknown = Reflect.get(object, field.property ?? field.name);
    if (value === undefined || (field.readonly && Object(value) !== value)) return [];
    const parts =
      field.readonly && writeFields(writer, value as object, (shapeOf(field.type) as StructType).fields, place);
    if (parts && !parts.length) return [];
    return {
      key: literal(field.name),
      value: parts
        ? mapTerm(writer.isValue ? "either" : "struct", parts, NOWHERE)
        : writer.write(value, field.type, place),
    };
  });
}
