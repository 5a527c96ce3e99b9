// Named arguments of a constructor that set its object's fields.
import { t } from "ctorlang";
import { membersOf } from "../reference/types.js";
import { joined, labelled, pathsAt, piece } from "./piece.js";

/** The fields of the Point that a read-only field holds, by name or in the order of its constructor. */
function writePoint({ random, features }, write) {
  features.add("held object");
  const [x, y] = [write(t.float), write(t.float)];
  const parts = random.pick([
    [x, y],
    [labelled("y", y), labelled("x", x)],
    [labelled("x", x), labelled("y", y)],
  ]);
  return piece(`(${joined(parts)})`, parts);
}

/** Sets some fields that no parameter or option of `slots` is named as. The paths lead to the others too. Text reads none. */
export function writeFields(document, fields, slots, write) {
  const { random, features } = document;
  const types = slots.flatMap(({ type }) => membersOf(type));
  const taken = [...slots, ...types.flatMap((type) => type.fields ?? [])].map(({ name }) => name);
  const takesAnyName = ({ type }) => ["struct", "record|map|any"].every((kinds) => membersOf(type).some(({ kind }) => kinds.split("|").includes(kind)));
  if (slots.some(takesAnyName)) return undefined;
  const [named, paths] = [[], []];
  for (const { name, type } of fields.filter((field) => !taken.includes(field.name))) {
    const part = random.chance(50) ? write(type) : undefined;
    if (part) named.push([name, part]);
    paths.push(...pathsAt(name, type, part).map((path) => ({ ...path, isOptional: path.isOptional ?? path.path === name })));
  }
  if (random.chance(40)) named.push(["at", writePoint(document, write)]);
  paths.push({ path: random.pick(["at.x", "at.y"]), type: t.float });
  if (named.length) features.add("settable field");
  return { named, paths: paths.map((path) => ({ ...path, isUnreadable: true })) };
}
