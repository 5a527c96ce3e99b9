import { mayHaveSecrets } from "../catalog/secretNames.js";
import { ROOT } from "../explain/place.js";
import type { Context } from "../terms/context.js";
import { isObject } from "../types/guards.js";
import { reachableFrom } from "../types/reachable.js";
import { membersOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import { partsOfValue, viewOf } from "./view.js";

function isOfSecretClass({ catalog }: Context, object: unknown): boolean {
  const info = isObject(object) ? catalog.classAt(Object.getPrototypeOf(object)) : undefined;
  const slots = [
    ...(info?.fields.values() ?? []),
    ...(info?.constructors ?? []).flatMap(({ signature }) => signature.params),
  ];
  const isIn = (type: Type): boolean =>
    membersOf(type).some((member) => member.kind === "struct" && member.fields.some(({ secret }) => secret));
  return slots.some(({ secret, type }) => secret || isIn(type));
}

/** Whether logging a value could show a secret: it has a secret field, or holds an object whose class takes a secret. */
export function holdsSecret(cx: Context, root: unknown, rootType: Type): boolean {
  if (!isObject(root) || !mayHaveSecrets(cx.catalog, rootType)) return false;
  if ([...reachableFrom([root])].some((object) => isOfSecretClass(cx, object))) return true;
  const types = new Map<unknown, Type>([[root, rootType]]);
  for (const [value, type] of types) {
    for (const part of partsOfValue(value, viewOf(cx, value, type), ROOT)) {
      if (part.field?.secret) return true;
      if (isObject(part.value) && !types.has(part.value)) types.set(part.value, part.type);
    }
  }
  return false;
}
