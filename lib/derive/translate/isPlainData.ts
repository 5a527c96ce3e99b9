import type { ts } from "ts-morph";
import { isCallable } from "../find/findExports.js";
import { isBuiltIn } from "../find/isBuiltIn.js";
import { isNonPublic } from "../find/tags.js";
import type { Types } from "./Types.js";

const verdicts = new WeakMap<ts.Type, boolean>();

/** Plain data needs no function. It may have an optional one. */
export function isPlainData(types: Types, type: ts.Type): boolean {
  const verdict = verdicts.get(type) ?? hasOnlyData(types, type);
  verdicts.set(type, verdict);
  return verdict;
}

function hasOnlyData({ module, classes }: Types, type: ts.Type): boolean {
  const { ts, checker } = module.project;
  const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  if (!isObject || classes.of(type) || isCallable(type) || type.getConstructSignatures().length) return false;
  // A class that is not exported, and has only public fields, is used as an interface would be.
  const isPublic = (property: ts.Symbol): boolean =>
    !property.declarations?.some((node) => isNonPublic(module.project, node));
  // A table of functions, such as a logger's serializers, is data too.
  const entry = checker.getIndexTypeOfType(type, ts.IndexKind.String);
  const isOwnInterface = type.symbol?.flags & ts.SymbolFlags.Interface && !isBuiltIn(type.symbol);
  if (entry && isOwnInterface && isCallable(entry)) return true;
  return type
    .getProperties()
    .every(
      (property) =>
        isPublic(property) &&
        (property.flags & ts.SymbolFlags.Optional || !isCallable(checker.getTypeOfSymbol(property))),
    );
}
