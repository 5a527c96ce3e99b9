// Parameters, fields and whole signatures.
import type { ts } from "ts-morph";
import { takesOptions } from "../find/assignability.js";
import { bracketed, literal, optionalLiteral, options } from "../write/code.js";
import { isPromiseType, type Parameter, parametersOf } from "./parameters.js";
import { docOf, rangeCode, tagsOf, Unsupported } from "../find/tags.js";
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

function paramsCode(
  types: Types,
  parameters: readonly Parameter[],
  label: string,
  hasOptions: (index: number) => boolean,
): string {
  const { module } = types;
  const names = parameters.map(({ name }, index) =>
    parameters.findIndex((other) => other.name === name) < index ? `${name}${index + 1}` : name,
  );
  const codes = parameters.map(({ symbol, type: given, isOptional, isRest }, index) => {
    const site = {
      label: `${label}(${names[index]})`,
      declaration: symbol.declarations?.[0],
      isInput: true,
      hasOptions: hasOptions(index),
    };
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
  const code = types.code(
    (type.isUnion() ? type.types : [type]).some(isPromiseType) ? (checker.getAwaitedType(type) ?? type) : type,
    site,
  );
  return isPromiseType(type) ? `t.promise(${code})` : code;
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
  const hasOptions = (index: number): boolean =>
    signatures.length > 1 &&
    signatures.some(
      ({ parameters }) =>
        parameters[index] && takesOptions(module.project, module.project.checker.getTypeOfSymbol(parameters[index])),
    );
  for (const signature of signatures) {
    const { declaration } = signature;
    if (declaration && tagsOf(module.project, [declaration]).isHidden) continue;
    for (const parameters of module.attempt(declaration, label, () => parametersOf(types, signature)) ?? []) {
      const head = module.attempt(
        declaration,
        label,
        () =>
          paramsCode(types, parameters, label, hasOptions) +
          (hasResult ? `, ${resultCode(types, signature, label)}` : ""),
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
