import type { ts } from "ts-morph";
import { isBuiltIn } from "../find/isBuiltIn.js";
import { tagsOf } from "../find/tags.js";
import type { Types } from "./Types.js";

export interface Parameter {
  readonly symbol: ts.Symbol;
  readonly name: string;
  readonly type: ts.Type;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

/** A signature's parameters. A rest parameter of tuples is spelt out, and gives a list for each tuple. */
export function parametersOf(types: Types, signature: ts.Signature): Parameter[][] {
  const { project } = types.module;
  const { ts, checker } = project;
  const all = signature.parameters.map((symbol): Parameter => {
    const node = symbol.declarations?.find(ts.isParameter);
    const name =
      tagsOf(project, symbol.declarations).name ?? (node && !ts.isIdentifier(node.name) ? "options" : symbol.name);
    const isOptional = node !== undefined && (node.initializer !== undefined || checker.isOptionalParameter(node));
    return {
      symbol,
      name,
      type: checker.getTypeOfSymbol(symbol),
      isOptional,
      isRest: node?.dotDotDotToken !== undefined,
    };
  });
  const rest = all.at(-1);
  if (!rest?.isRest) return [all];
  const bound = checker.getBaseConstraintOfType(rest.type) ?? rest.type;
  return (bound.isUnion() ? bound.types : [bound]).map((list) => {
    if (!checker.isTupleType(list))
      return [
        ...all.slice(0, -1),
        { ...rest, isOptional: false, type: list.getNumberIndexType() ?? checker.getAnyType() },
      ];
    const { elementFlags, labeledElementDeclarations } = (list as ts.TupleTypeReference).target;
    if (elementFlags.slice(0, -1).some((flags) => flags & ts.ElementFlags.Variable))
      return [
        ...all.slice(0, -1),
        { ...rest, isOptional: false, type: list.getNumberIndexType() ?? checker.getAnyType() },
      ];
    return [
      ...all.slice(0, -1),
      ...checker
        .getTypeArguments(list as ts.TypeReference)
        .slice(0, elementFlags.length)
        .map((type, index) => ({
          symbol: rest.symbol,
          type: elementFlags[index] & ts.ElementFlags.Variadic ? checker.getAnyType() : type,
          name: labeledElementDeclarations?.[index]?.name.getText() ?? `${rest.name}${index}`,
          isOptional: (elementFlags[index] & ts.ElementFlags.Optional) !== 0,
          isRest: (elementFlags[index] & ts.ElementFlags.Variable) !== 0,
        })),
    ];
  });
}

export function isPromiseType({ symbol }: ts.Type): boolean {
  return (symbol?.name === "Promise" || symbol?.name === "PromiseLike") && isBuiltIn(symbol);
}
