// Parameters, fields and whole signatures.
import type { ts } from "ts-morph";
import { takesOptions } from "../find/assignability.js";
import { UNKNOWN, valueOf } from "../find/defaults.js";
import { runningParameter } from "../find/implementation.js";
import { annotationsOf, isNonPublic, rangeCode, tagsOf, Unsupported } from "../find/tags.js";
import type { Project } from "../open/openProject.js";
import { bracketed, literal, member, optionalLiteral, options, valueCode } from "../write/code.js";
import { isPromiseType, type Parameter, parametersOf } from "./parameters.js";
import type { Site, Types } from "./Types.js";
import { hasOwnText, reportStrayTags } from "./vetSignature.js";

type Settings = Parameters<typeof options>[0];

interface Slot {
  readonly isOptional: boolean;
  /** The type, where it is not the symbol's own. */
  readonly type?: ts.Type;
  readonly initializer?: ts.Expression | undefined;
}

function defaultSettings(project: Project, { isOptional, initializer }: Slot): Settings {
  const value = isOptional && initializer ? valueOf(project, initializer) : undefined;
  if (value === undefined) return { optional: isOptional };
  return value === UNKNOWN ? { computesDefault: true } : { ownDefault: valueCode(value) };
}

/** The defaults in a parameter's pattern: `{ port = 80 }`. */
function defaultsIn({ ts }: Project, node: ts.ParameterDeclaration | undefined): Site["defaults"] {
  const elements = node && ts.isObjectBindingPattern(node.name) ? node.name.elements : [];
  const given = elements.flatMap(({ name, propertyName = name, initializer }): [string, ts.Expression][] =>
    initializer && "text" in propertyName ? [[propertyName.text, initializer]] : [],
  );
  return given.length ? new Map(given) : undefined;
}

/** The type and options of a parameter or field. One that is left out stays `undefined`, so the code's own default applies. */
export function slotCode(
  types: Types,
  symbol: ts.Symbol,
  site: Site,
  slot: Slot,
): { type: string; settings: Settings } {
  const { isOptional, type: given } = slot;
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
      ...defaultSettings(project, slot),
      secret: isSecret,
      attributes: range === undefined ? undefined : `[${rangeCode(range)}]`,
      ...annotationsOf(project, symbol),
    },
  };
}

function namesOf(parameters: readonly Parameter[]): string[] {
  return parameters.map(({ name }, index) =>
    parameters.findIndex((other) => other.name === name) < index ? `${name}${index + 1}` : name,
  );
}

function paramsCode(
  types: Types,
  parameters: readonly Parameter[],
  label: string,
  hasOptions: (index: number) => boolean,
): string {
  const { module } = types;
  const { project } = module;
  const names = namesOf(parameters);
  const codes = parameters.map(({ symbol, type: given, isOptional, isRest }, index) => {
    const node = symbol.declarations?.find(project.ts.isParameter);
    const running = node && !node.dotDotDotToken ? runningParameter(project, node) : undefined;
    const site = {
      defaults: defaultsIn(project, running),
      label: `${label}(${names[index]})`,
      declaration: symbol.declarations?.[0],
      isInput: true,
      hasOptions: hasOptions(index),
    };
    const make = (): string => {
      const { type, settings } = slotCode(types, symbol, site, {
        isOptional,
        type: given,
        initializer: running?.initializer,
      });
      // A parameter property that is not public is no field, but still says what the argument was.
      const isKept =
        running && project.ts.isParameterPropertyDeclaration(running, running.parent) && isNonPublic(project, running);
      const get = isKept && `(self) => Object(self)${member(running.name.getText())}`;
      return `param(${literal(names[index])}, ${type}${options({ rest: isRest, get, ...settings })})`;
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

/** What some signatures belong to. */
export interface Callee {
  readonly label: string;
  readonly symbol: ts.Symbol;
  readonly hasResult: boolean;
  /** Whether it is called on an object. */
  readonly isMethod?: boolean;
  /** Its property, if a tag has renamed it. */
  readonly property?: string | undefined;
}

function resultCode(types: Types, signature: ts.Signature, { label, isMethod }: Callee): string {
  const { ts, checker } = types.module.project;
  const { declaration } = signature;
  const declared =
    isMethod && declaration && !ts.isJSDocSignature(declaration) && checker.getSignatureFromDeclaration(declaration);
  if (declared && "isThisType" in declared.getReturnType()) return "t.self";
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
  callee: Callee,
): [head: string, tail: string][] {
  const { module } = types;
  const { label, hasResult, property } = callee;
  const overloads = new Map<string, Settings>();
  const hasOptions = (index: number): boolean =>
    signatures.length > 1 &&
    signatures.some(
      ({ parameters }) =>
        parameters[index] && takesOptions(module.project, module.project.checker.getTypeOfSymbol(parameters[index])),
    );
  for (const signature of signatures) {
    const { declaration } = signature;
    if (declaration && tagsOf(module.project, [declaration]).isHidden) continue;
    if (declaration && !module.project.ts.isJSDocSignature(declaration)) reportStrayTags(module, declaration, label);
    for (const parameters of module.attempt(declaration, label, () => parametersOf(types, signature)) ?? []) {
      const head = module.attempt(
        declaration,
        label,
        () =>
          paramsCode(types, parameters, label, hasOptions) +
          (hasResult ? `, ${resultCode(types, signature, callee)}` : ""),
      );
      const checksOrder =
        signatures.length === 1 && hasOwnText(module.project, signature, callee.symbol, namesOf(parameters));
      const own = annotationsOf(module.project, signature);
      // A function that a constant holds has its tags there.
      const deprecated =
        own.deprecated ?? (hasResult ? annotationsOf(module.project, callee.symbol).deprecated : undefined);
      const tagged = [signature.declaration ?? [], callee.symbol.declarations ?? []].flat();
      const borrowed = hasResult && tagsOf(module.project, tagged).isBorrowed;
      if (head && !overloads.has(head)) overloads.set(head, { checksOrder, borrowed, ...own, deprecated });
    }
  }
  // Overloads share one implementation, so a tie between them is harmless; as in TypeScript, the earlier wins.
  return [...overloads].map(([head, settings], index) => [
    head,
    options({ preference: index ? -index : undefined, property: optionalLiteral(property), ...settings }),
  ]);
}
