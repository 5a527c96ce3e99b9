// Which types may stand for which. Text has no type arguments, so a generic type counts for any of its instantiations.
import type { ts } from "ts-morph";
import type { Project } from "../open/openProject.js";
import { isCallable } from "./findExports.js";
import { isNonPublic } from "./tags.js";

const allNames = new WeakMap<ts.Type, Set<string>>();
const requiredNames = new WeakMap<ts.Type, string[]>();

/** The names of the properties that every value of a type has. */
export function requiredOf({ ts }: Project, type: ts.Type): string[] {
  const names =
    requiredNames.get(type) ??
    type
      .getProperties()
      .flatMap(({ flags, name, escapedName }) =>
        flags & ts.SymbolFlags.Optional || /^__[@#]/.test(String(escapedName)) ? [] : name,
      );
  requiredNames.set(type, names);
  return names;
}

export function typeArgumentsOf(type: ts.Type): readonly ts.Type[] {
  return type.aliasTypeArguments ?? (type as ts.TypeReference).typeArguments ?? [];
}

/** Whether a type mentions a type parameter among its arguments. */
export function isOpen(project: Project, type: ts.Type, depth = 0): boolean {
  if (type.flags & project.ts.TypeFlags.Instantiable) return true;
  const parts = [...typeArgumentsOf(type), ...(type.isUnionOrIntersection() ? type.types : [])];
  return depth < 3 && parts.some((part) => isOpen(project, part, depth + 1));
}

/** Compares only what does not depend on type arguments: which properties are private, which are functions, and plain values. */
function looksAssignable(project: Project, from: ts.Type, to: ts.Type): boolean {
  const { ts, checker } = project;
  const plain = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike;
  return to.getProperties().every((wanted) => {
    const own = from.getProperty(wanted.name);
    if (!own || wanted.flags & ts.SymbolFlags.Optional) return true;
    if (wanted.declarations?.some((node) => isNonPublic(project, node)))
      return own.valueDeclaration === wanted.valueDeclaration;
    const [a, b] = [checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(wanted)];
    if (isCallable(b)) return isCallable(a) || !!(a.flags & ts.TypeFlags.Any);
    return (
      !(a.flags & plain && b.flags & plain) || checker.isTypeAssignableTo(a, b) || checker.isTypeAssignableTo(b, a)
    );
  });
}

/** Whether `to` has only optional functions, as a plug-in's hooks are, and `from` has one of them. */
function hasHookOf({ checker }: Project, from: ts.Type, to: ts.Type): boolean {
  const isFunction = (one?: ts.Symbol): boolean =>
    !!one && isCallable(checker.getNonNullableType(checker.getTypeOfSymbol(one)));
  const hooks = to.getProperties();
  return hooks.some(({ name }) => isFunction(from.getProperty(name))) && hooks.every(isFunction);
}

/** Whether a value of `from` may stand for a `to`. A type that requires nothing would take everything, so it takes only what has one of its hooks. */
export function isAssignable(project: Project, from: ts.Type, to: ts.Type): boolean {
  const required = requiredOf(project, to);
  const names = allNames.get(from) ?? new Set(from.getProperties().map(({ name }) => name));
  allNames.set(from, names);
  if (required.length ? !required.every((name) => names.has(name)) : !hasHookOf(project, from, to)) return false;
  if (isCallable(to) && !isCallable(from)) return false;
  if (isOpen(project, from) || isOpen(project, to)) return looksAssignable(project, from, to);
  return project.checker.isTypeAssignableTo(from, to);
}

/** Whether a type is, or may be, an object of options: it has fields, and no functions that it must have. */
export function takesOptions({ ts, checker }: Project, type: ts.Type): boolean {
  return (type.isUnion() ? type.types : [type]).some((member) => {
    const properties = member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) ? member.getProperties() : [];
    const isData = (one: ts.Symbol): unknown =>
      one.flags & ts.SymbolFlags.Optional || !isCallable(checker.getTypeOfSymbol(one));
    return properties.length && properties.every(isData);
  });
}
