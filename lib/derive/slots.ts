// Parameters, fields and whole signatures.
import type { ts } from "ts-morph";
import { bracketed, literal, optionalLiteral, options } from "./code.js";
import { isBuiltIn } from "./isBuiltIn.js";
import { Unsupported, docOf, rangeCode, tagsOf } from "./tags.js";
import type { Site, Types } from "./Types.js";

type Settings = Parameters<typeof options>[0];

/** The type and options of a parameter or field. An optional one has no default, so the class's own applies. */
export function slotCode(
  types: Types,
  symbol: ts.Symbol,
  site: Site,
  isOptional: boolean,
  given?: ts.Type,
): { type: string; settings: Settings } {
  const { project } = types.module;
  const { isInteger, isSecret, range } = tagsOf(project, symbol.declarations);
  const type = types.code(
    given ?? project.checker.getTypeOfSymbol(symbol),
    { ...site, isInteger },
    isOptional ? project.ts.TypeFlags.Undefined : 0,
  );
  if (
    (range !== undefined || isInteger) &&
    !/^(t\.(array|set|tuple|optional|nullable|union|record|map)\([^{]*)?t\.(int|float|bigint|typedArray)\b/.test(type)
  ) {
    throw new Unsupported(`it has ${isInteger ? "@integer" : "@range"}, but holds no numbers`);
  }
  return {
    type,
    settings: {
      optional: isOptional,
      secret: isSecret,
      attributes: range === undefined ? undefined : `[${rangeCode(range)}]`,
      doc: optionalLiteral(docOf(project, symbol)),
    },
  };
}

interface Parameter {
  readonly symbol: ts.Symbol;
  readonly name: string;
  readonly type: ts.Type;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

/** A signature's parameters. A rest parameter of tuples is spelt out, and gives a list for each tuple. */
function parametersOf(types: Types, signature: ts.Signature): Parameter[][] {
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
      return [...all.slice(0, -1), { ...rest, isOptional: false, type: list.getNumberIndexType() ?? list }];
    const { elementFlags, labeledElementDeclarations } = (list as ts.TupleTypeReference).target;
    if (elementFlags.slice(0, -1).some((flags) => flags & ts.ElementFlags.Variable))
      types.refuse(list, "is a tuple of no fixed length");
    return [
      ...all.slice(0, -1),
      ...checker
        .getTypeArguments(list as ts.TypeReference)
        .slice(0, elementFlags.length)
        .map((type, index) => ({
          symbol: rest.symbol,
          type,
          name: labeledElementDeclarations?.[index]?.name.getText() ?? `${rest.name}${index}`,
          isOptional: (elementFlags[index] & ts.ElementFlags.Optional) !== 0,
          isRest: (elementFlags[index] & ts.ElementFlags.Variable) !== 0,
        })),
    ];
  });
}

function paramsCode(types: Types, parameters: readonly Parameter[], label: string): string {
  const { module } = types;
  const names = parameters.map(({ name }, index) =>
    parameters.findIndex((other) => other.name === name) < index ? `${name}${index + 1}` : name,
  );
  const codes = parameters.map(({ symbol, type: given, isOptional, isRest }, index) => {
    const site = { label: `${label}(${names[index]})`, declaration: symbol.declarations?.[0], isInput: true };
    const make = (): string => {
      const { type, settings } = slotCode(types, symbol, site, isOptional, given);
      return `param(${literal(names[index])}, ${type}${options({ rest: isRest, ...settings })})`;
    };
    if (!isOptional && !isRest) return make();
    return tagsOf(module.project, symbol.declarations).isHidden
      ? undefined
      : module.attempt(site.declaration, site.label, make);
  });
  while (codes.length && !codes.at(-1)) codes.pop();
  // One that is left out before others keeps its position, and takes only None.
  return bracketed(
    "[",
    codes.map((code, index) => code ?? `param(${literal(names[index])}, t.void, { optional: true })`),
    "]",
  );
}

function resultCode(types: Types, signature: ts.Signature, label: string): string {
  const { ts, checker } = types.module.project;
  const site = { label: `${label} result`, declaration: signature.declaration, isInput: false };
  const type = signature.getReturnType();
  if (type.flags & ts.TypeFlags.Never) return "t.void";
  const isPromise = (one: ts.Type): boolean =>
    (one.symbol?.name === "Promise" || one.symbol?.name === "PromiseLike") && isBuiltIn(one.symbol);
  const code = types.code(
    (type.isUnion() ? type.types : [type]).some(isPromise) ? (checker.getAwaitedType(type) ?? type) : type,
    site,
  );
  return isPromise(type) ? `t.promise(${code})` : code;
}

/** The arguments of a builder call, for each overload that can be derived: before and after the function, if it has one. */
export function overloadsCode(
  types: Types,
  signatures: readonly ts.Signature[],
  label: string,
  hasResult: boolean,
  property?: string,
): [head: string, tail: string][] {
  const { module } = types;
  const docs = new Map<string, string | undefined>();
  for (const signature of signatures) {
    const { declaration } = signature;
    if (declaration && tagsOf(module.project, [declaration]).isHidden) continue;
    for (const parameters of module.attempt(declaration, label, () => parametersOf(types, signature)) ?? []) {
      const head = module.attempt(
        declaration,
        label,
        () => paramsCode(types, parameters, label) + (hasResult ? `, ${resultCode(types, signature, label)}` : ""),
      );
      if (head && !docs.has(head)) docs.set(head, optionalLiteral(docOf(module.project, signature)));
    }
  }
  // Overloads share one implementation, so a tie between them is harmless; as in TypeScript, the earlier wins.
  return [...docs].map(([head, doc], index) => [
    head,
    options({ preference: index ? -index : undefined, property: optionalLiteral(property), doc }),
  ]);
}
