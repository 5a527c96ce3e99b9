// A type as TypeScript, for the derived module to hold against the source. What cannot be named there becomes a hole.
import type { ts } from "ts-morph";
import { isWord } from "../../../grammar/words.js";
import { typeArgumentsOf } from "../find/assignability.js";
import { isBuiltIn } from "../find/isBuiltIn.js";
import { isNonPublic } from "../find/tags.js";
import { key, literal } from "../write/code.js";
import type { Module } from "../write/Module.js";

const DEEPEST = 4;
const MOST_PARTS = 40;
const GLOBALS = ["Promise", "Map", "Set", "ReadonlyMap", "ReadonlySet", "Date", "RegExp"];

/** The name by which the module knows a class or a type that an entry exports. */
export function exportedName(module: Module, symbol: ts.Symbol | undefined): string | undefined {
  const found = symbol?.flags && symbol.flags & module.project.ts.SymbolFlags.Type && module.typeExportOf(symbol);
  if (!found || found.isNested || !found.path.every(isWord)) return undefined;
  return found.entry.isPromised && found.path[0] === "default"
    ? undefined
    : `${module.importOf(found.entry)}.${found.path.join(".")}`;
}

export class Sketcher {
  #depth = 0;

  constructor(
    readonly module: Module,
    readonly hole: string,
  ) {}

  /** By its name where it has one. */
  of(type: ts.Type): string {
    const { ts, checker } = this.module.project;
    const symbol = type.aliasSymbol ?? type.symbol;
    const isDeclared = symbol?.flags & ts.SymbolFlags.Type && checker.getDeclaredTypeOfSymbol(symbol) === type;
    const name =
      isDeclared && !typeArgumentsOf(type).some((one) => !("isThisType" in one)) && exportedName(this.module, symbol);
    if (name) return name;
    this.#depth++;
    const code = this.#depth > DEEPEST ? this.hole : this.expanded(type);
    this.#depth--;
    return code;
  }

  expanded(type: ts.Type): string {
    const { ts, checker } = this.module.project;
    const F = ts.TypeFlags;
    if (type.flags & F.EnumLike) return this.hole;
    if (type.isStringLiteral()) return literal(type.value);
    const isSimple = F.String | F.NumberLike | F.BigIntLike | F.BooleanLike | F.VoidLike | F.Null | F.Unknown | F.Never;
    if (type.flags & isSimple) return checker.typeToString(type);
    if (type.isUnion()) return this.#union(type.types);
    if (!(type.flags & (F.Object | F.Intersection))) return this.hole;
    const parts = (): string[] => checker.getTypeArguments(type as ts.TypeReference).map((one) => this.of(one));
    if (checker.isArrayType(type)) {
      const list = parts()[0].includes(" ") ? `(${parts()[0]})[]` : `${parts()[0]}[]`;
      return type.symbol.name === "Array" ? list : `readonly ${list}`;
    }
    if (checker.isTupleType(type)) {
      const { elementFlags, readonly } = (type as ts.TupleTypeReference).target;
      const isPlain = elementFlags.every((flags) => flags & ts.ElementFlags.Required);
      return isPlain
        ? `${readonly ? "readonly " : ""}[${parts().slice(0, elementFlags.length).join(", ")}]`
        : this.hole;
    }
    if (!type.symbol || type.symbol.name.startsWith("__") || !isBuiltIn(type.symbol)) return this.#data(type);
    if (!GLOBALS.includes(type.symbol.name)) return this.hole;
    return `${type.symbol.name}${typeArgumentsOf(type).length ? `<${parts().join(", ")}>` : ""}`;
  }

  /** The parameters of a signature, as in a tuple. */
  parameters({ parameters }: ts.Signature): string {
    const { ts, checker } = this.module.project;
    const codes = parameters.map((symbol, index) => {
      const node = symbol.declarations?.find(ts.isParameter);
      const name = node && ts.isIdentifier(node.name) ? symbol.name : `options${index + 1}`;
      const type = this.of(checker.getTypeOfSymbol(symbol));
      if (node?.dotDotDotToken) return `...${name}: ${type === this.hole ? `${type}[]` : type}`;
      const isOptional = node && checker.isOptionalParameter(node);
      return `${name}${isOptional ? "?" : ""}: ${node?.initializer && !isOptional ? `${type} | undefined` : type}`;
    });
    return codes.join(", ");
  }

  #union(members: readonly ts.Type[]): string {
    const { ts, checker } = this.module.project;
    const whole = (member: ts.Type): ts.Type => {
      const base =
        member.flags & (ts.TypeFlags.EnumLike | ts.TypeFlags.BooleanLike) && checker.getBaseTypeOfLiteralType(member);
      const isThere = (part: ts.Type): boolean => members.some((one) => checker.isTypeAssignableTo(part, one));
      return base && base.isUnion() && base.types.every(isThere) ? base : member;
    };
    const codes = [...new Set(members.map(whole).map((member) => this.of(member)))].sort(
      (a, b) => Number(a === "undefined") - Number(b === "undefined") || (a < b ? -1 : 1),
    );
    return codes.includes(this.hole) || codes.length > MOST_PARTS ? this.hole : codes.join(" | ");
  }

  #data(type: ts.Type): string {
    const { project } = this.module;
    const { ts, checker } = project;
    const properties = type.getProperties();
    const isData = (one: ts.Symbol): boolean =>
      !String(one.escapedName).startsWith("__@") && !one.declarations?.some((node) => isNonPublic(project, node));
    const isCode = type.getCallSignatures().length || type.getConstructSignatures().length;
    if (
      isCode ||
      type.symbol?.flags & ts.SymbolFlags.Class ||
      properties.length > MOST_PARTS ||
      !properties.every(isData)
    )
      return this.hole;
    const members = [
      ...properties.map((one) => {
        const [isOptional, code] = [one.flags & ts.SymbolFlags.Optional, this.of(checker.getTypeOfSymbol(one))];
        const saysUndefined = one.declarations?.some((node) => /\bundefined\b/.test(node.getText()));
        return `${key(one.name)}${isOptional ? "?" : ""}: ${isOptional && !saysUndefined ? code.replace(/ \| undefined$/, "") : code}`;
      }),
      ...checker
        .getIndexInfosOfType(type)
        .map(({ keyType, type: value }) => `[key: ${this.of(keyType)}]: ${this.of(value)}`),
    ];
    const isIndexUnclear = members.some((one) => one.startsWith(`[key: ${this.hole}]`));
    return members.length && !isIndexUnclear ? `{ ${members.join("; ")} }` : this.hole;
  }
}
