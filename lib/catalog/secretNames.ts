import { unicodePattern } from "../../grammar/unicodePattern.js";
import type { Param } from "../types/param.js";
import type { Definition } from "../types/provider.js";
import { partsOf, shapeOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import type { Catalog } from "./Catalog.js";

/** A generic type can make new lazy parts without end. */
const MOST_TYPES = 200_000;

function slotsOf(definition: Definition): Param[] {
  if (definition.kind === "function") return definition.signatures.flatMap(({ params }) => params);
  if (definition.kind === "type")
    return [...(definition.methods?.values() ?? [])].flat().flatMap(({ params }) => params);
  if (definition.kind !== "class") return [];
  const { constructors = [], methods, statics, fields, instantiations = [] } = definition;
  const signatures = [constructors, ...(methods?.values() ?? []), ...(statics?.values() ?? [])].flat();
  return [
    ...signatures.flatMap(({ params }) => params),
    ...(fields?.values() ?? []),
    ...instantiations.flatMap(slotsOf),
  ];
}

function namesIn(slots: readonly Param[], types: readonly Type[]): Set<string> {
  const names = new Set<string>();
  const all = new Set(types);
  const add = ({ name, formerly = [], secret, type, convert }: Param): void => {
    if (secret) for (const one of [name, ...formerly]) names.add(one);
    all.add(type).add(convert?.from ?? type);
  };
  slots.forEach(add);
  for (const type of all) {
    if (all.size > MOST_TYPES) break;
    const shape = shapeOf(type);
    if (shape.kind === "struct") shape.fields.forEach(add);
    for (const part of partsOf(shape)) all.add(part);
  }
  return names;
}

const ofCatalogs = new WeakMap<Catalog, ReadonlySet<string>>();

/** What may be the name of a call, also in a text that does not parse. */
const calledName = unicodePattern(String.raw`[\p{ID_Start}_][\p{ID_Continue}.:]{0,200}(?=\s*\()`, "g");

/**
 * The names of all secret parameters and fields: of what a provider declares, and of the type that a root must have. Of a
 * lazy provider they are those of what it has loaded, and of what `text` calls.
 */
export function secretNamesOf(catalog: Catalog, root: Type, text = ""): ReadonlySet<string> {
  const { lazy } = catalog.provider;
  let declared = ofCatalogs.get(catalog);
  if (!declared) {
    for (const name of new Set(lazy ? text.match(calledName()) : [])) catalog.peek(name.replaceAll("::", "."));
    const definitions = catalog.definitions();
    const types = definitions.flatMap((definition) => ("type" in definition ? [definition.type] : []));
    declared = namesIn(definitions.flatMap(slotsOf), types);
    if (!lazy) ofCatalogs.set(catalog, declared);
  }
  return new Set([...declared, ...namesIn([], [root])]);
}

/** False only if it is sure that nothing is secret. */
export function mayHaveSecrets(catalog: Catalog, root: Type): boolean {
  return !!catalog.provider.lazy || secretNamesOf(catalog, root).size > 0;
}
