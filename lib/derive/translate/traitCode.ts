import type { ts } from "ts-morph";
import { isBuiltIn } from "../find/isBuiltIn.js";
import type { Project } from "../open/openProject.js";
import { genericOf } from "./generics.js";
import { declaredName, nameAt } from "./nameAt.js";
import type { Site, Types } from "./Types.js";

/** The generic type that an instantiation comes from. Its methods serve for all, which keeps their number finite. */
function erased(project: Project, type: ts.Type): ts.Type {
  const generic = genericOf(project, type);
  if (!type.aliasTypeArguments) return generic;
  // What `Omit<T, K>` has depends on its arguments.
  return !generic.isUnion() && type.getProperties().every(({ name }) => generic.getProperty(name)) ? generic : type;
}

/** The trait of a type. As a result it gets its methods, which `traitStatements` declares. */
export function traitCode(types: Types, given: ts.Type, site: Site): string {
  const { module, classes, relations } = types;
  const { project } = module;
  const { ts } = project;
  const isClass = given.symbol?.flags & ts.SymbolFlags.Class;
  const isPlatform = given.symbol && isBuiltIn(given.symbol) && !given.aliasSymbol;
  const generic = erased(project, given);
  const type = isClass || isPlatform || (module.isLate && !site.isInput) ? generic : given;
  if (!site.isInput && type === given && types.isWornOut(type)) return "t.any";
  const name = isClass ? declaredName(project, type.symbol) : (types.nameOf(type) ?? nameAt(site));
  const code = types.trait(type, name, () => classes.implementers(type), isClass ? type.symbol : type, site);
  // Text reads no field, so a narrowed registry does without the methods of what only fields hold.
  const needsMethods = !site.isInput && !isPlatform && !(site.isField && module.settings.isNarrowed);
  if (needsMethods && types.withMethods.size < types.withMethods.add(code).size)
    module.later(() =>
      types.results.set(code, type === generic ? { type } : { base: traitCode(types, generic, site) }),
    );
  relations.note(code, { type, kind: "trait" }, site.isInput);
  // A field is also set, by `set` and `patch`.
  if (site.isField) relations.note(code, { type, kind: "trait" }, true);
  return code;
}
