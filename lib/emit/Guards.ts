// The guards of a module, each a constant that its helpers make.
import type { Catalog } from "../catalog/Catalog.js";
import { keyOf } from "../catalog/classInfo.js";
import { spellingOf } from "../plan/spelling.js";
import { isOptional } from "../types/param.js";
import { isNullish, membersOf } from "../types/shapes.js";
import type { Shape, StructType, Type } from "../types/type.js";
import { callCode, listCode, scalarCode, stringCode } from "./code.js";
import type { Imports } from "./Imports.js";
import type { Names } from "./Names.js";

/** Thrown for a type whose guard cannot be written. */
export class NoGuard extends Error {}

/** The members of a union in the order of their scores, so that the first to take a value is the best. */
const TURNS: readonly Shape["kind"][] = [
  "literal",
  "string",
  "void",
  "instance",
  "trait",
  "classOf",
  "fn",
  "promise",
  "enum",
];
const turnOf = ({ kind }: Shape): number =>
  TURNS.includes(kind) ? TURNS.indexOf(kind) : /date|url|regexp/.test(kind) ? TURNS.length - 1 : TURNS.length;

export class Guards {
  readonly constants: string[] = [];
  readonly #byCode = new Map<string, string>();

  constructor(
    readonly catalog: Catalog,
    readonly imports: Imports,
    readonly names: Names,
  ) {}

  /** The name of the guard of a type, for a value that may come from `variable`. */
  nameOf(type: Type, variable: string | undefined): string {
    const code = this.#code(type, variable);
    if (/^\w+$/.test(code)) return code;
    if (!this.#byCode.has(code)) {
      const [{ kind, name = kind }] = membersOf(type);
      const word = name.replace(/.*\./, "");
      this.#byCode.set(code, this.names.take(`as${word[0].toUpperCase()}${word.slice(1)}`));
      this.constants.push(`const ${this.#byCode.get(code)} = ${code};`);
    }
    return this.#byCode.get(code) as string;
  }

  #code(type: Type, variable: string | undefined): string {
    const members = membersOf(type).toSorted((a, b) => turnOf(a) - turnOf(b));
    const has = (pattern: RegExp): boolean => members.some(({ kind }) => pattern.test(kind));
    const others = members.filter((member) => member.kind !== "any" && !isNullish(member));
    if ((has(/^any$/) && others.length) || (has(/^bigint$/) && has(/^(int|float|enum)$/))) throw new NoGuard();
    const inTurn = members.toSorted((a, b) => Number(a.kind === "any") - Number(b.kind === "any"));
    const guards = inTurn.map((member) => this.#ofMember(member, variable));
    const plain = guards.length > 1 ? callCode("eitherGuard", ...guards) : guards[0];
    const spellers = new Set(
      variable === undefined ? [] : membersOf(type).flatMap((member) => spellerOf(member, variable)),
    );
    return [...spellers].reduce((guard, speller) => callCode("speltGuard", guard, speller), plain);
  }

  #value(value: unknown): string {
    const code = scalarCode(value) ?? this.imports.live(value, "constant");
    if (code === undefined) throw new NoGuard();
    return code;
  }

  /** The test of whether an object fits a class or a trait, by the classes that are declared now. */
  #ofObjects(type: Shape): string {
    const { catalog } = this;
    const info = type.kind === "instance" ? catalog.classOf(type) : undefined;
    if (info?.definition.standIn) throw new NoGuard();
    const fitting = catalog.entities().flatMap((one) => {
      const isIt = one.kind === "class" && (one.definition.traits?.includes(type) || one.fits.has(keyOf(type)));
      return isIt ? [one.definition.class] : [];
    });
    const tests = [...(type.kind === "instance" ? [type.class] : []), ...fitting].map(
      (one) => `value instanceof ${this.#value(one)}`,
    );
    if (type.kind === "trait" && type.has)
      tests.push(["Object(value) === value", ...type.has.map((name) => `${stringCode(name)} in value`)].join(" && "));
    return `testGuard((value) => ${tests.join(" || ") || "!value && !!value"})`;
  }

  #ofStruct(type: StructType, variable: string | undefined): string {
    const isStoodFor = this.catalog.entities().some((one) => one.kind === "class" && one.fits.has(keyOf(type)));
    if (type.isInterface || type.patterns || isStoodFor) throw new NoGuard();
    const fields = type.fields.map((field) => {
      const need = field.optional ? "optional" : isOptional(field) ? "void" : "required";
      const fallback = field.default ? [scalarCode(field.default())] : [];
      if (fallback.includes(undefined)) throw new NoGuard();
      return listCode(
        "[",
        [stringCode(field.name), this.#code(field.type, variable), `"${need}"`, ...(fallback as string[])],
        "]",
      );
    });
    return `structGuard(${listCode("[", fields, "]")})`;
  }

  #ofMember(type: Shape, variable: string | undefined): string {
    switch (type.kind) {
      case "any":
        return "testGuard(() => true)";
      case "int":
      case "float":
      case "bigint": {
        const bounds = [type.min, type.max].map(scalarCode) as string[];
        return callCode(
          `${type.kind}Guard`,
          ...bounds.slice(0, bounds.findLastIndex((bound) => bound !== "undefined") + 1),
        );
      }
      case "string":
        return `stringGuard(${type.pattern ? `new RegExp(${stringCode(type.pattern.source)}, "${type.pattern.flags}")` : ""})`;
      case "bool":
      case "void":
      case "date":
        return `${type.kind}Guard`;
      case "url":
      case "regexp":
        return `parsedGuard(${type.kind === "url" ? "URL" : "RegExp"})`;
      case "literal":
        return `testGuard((value) => value === ${scalarCode(type.value)})`;
      case "enum": {
        const variants = [...type.variants.values()].map(
          ({ name, value }) => `[${stringCode(name)}, ${this.#value(value)}]`,
        );
        return `enumGuard(${listCode("[", variants, "]")})`;
      }
      case "instance":
      case "trait":
        return this.#ofObjects(type);
      case "fn":
        return 'testGuard((value) => typeof value === "function" && !/^class\\b/.test(Function.prototype.toString.call(value)))';
      case "promise":
        return "testGuard((value) => value instanceof Promise)";
      case "array":
        return callCode("listGuard", this.#code(type.item, variable));
      case "record":
        return callCode("recordGuard", this.#code(type.value, variable));
      case "struct":
        return this.#ofStruct(type, variable);
      default:
        throw new NoGuard();
    }
  }
}

/** The code that reads a variable's string for one member of a type. */
function spellerOf(type: Shape, variable: string): string | [] {
  const spelling = spellingOf(type);
  const like = type.kind === "literal" ? type.value : 0;
  if (spelling === "list" || spelling === "json") return `dataIn(${stringCode(variable)}, ${spelling === "list"})`;
  if (spelling === "bool" || (spelling && typeof like === "boolean")) return "boolIn";
  if (!spelling) return [];
  if (like === null) return '(text) => (text === "null" ? null : undefined)';
  return typeof like === "bigint" ? "bigintGuard()" : "(text) => plain(numberIn(text))";
}
