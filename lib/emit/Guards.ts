// Guards as code. Each is a constant of the module, which the portable functions make.
import type { Catalog } from "../catalog/Catalog.js";
import { keyOf } from "../catalog/classInfo.js";
import { composeGuard, type Maker, type PortableName, type Provenance } from "../plan/composeGuard.js";
import { membersOf } from "../types/shapes.js";
import type { Shape, Type } from "../types/type.js";
import { callCode, listCode, scalarCode, stringCode } from "./code.js";
import type { Imports } from "./Imports.js";
import type { Names } from "./Names.js";

/** Thrown for a type whose guard cannot be written. */
export class NoGuard extends Error {}

class Code {
  constructor(readonly text: string) {}
}

function noGuard(): never {
  throw new NoGuard();
}

export class Guards implements Maker<Code> {
  readonly constants: string[] = [];
  readonly #byCode = new Map<string, string>();
  readonly ofBest = noGuard;
  readonly own = noGuard;

  constructor(
    readonly catalog: Catalog,
    readonly imports: Imports,
    readonly names: Names,
  ) {}

  nameOf(type: Type, provenance: Provenance): string {
    const { text } = composeGuard(this.catalog, type, provenance, this) ?? noGuard();
    if (/^\w+$/.test(text)) return text;
    if (!this.#byCode.has(text)) {
      const [{ kind, name = kind }] = membersOf(type);
      const word = name.replace(/.*\./, "");
      this.#byCode.set(text, this.names.take(`as${word[0].toUpperCase()}${word.slice(1)}`));
      this.constants.push(`const ${this.#byCode.get(text)} = ${text};`);
    }
    return this.#byCode.get(text) as string;
  }

  named(name: PortableName): Code {
    return new Code(name);
  }

  made(name: PortableName, ...args: unknown[]): Code {
    const given = args.slice(0, args.findLastIndex((one) => one !== undefined) + 1);
    return new Code(callCode(name, ...given.map((one) => this.#argument(one))));
  }

  value(value: unknown): Code {
    return new Code(scalarCode(value) ?? this.imports.live(value, "constant") ?? noGuard());
  }

  #argument(value: unknown): string {
    if (value instanceof Code) return value.text;
    if (Array.isArray(value))
      return listCode(
        "[",
        value.map((one) => this.#argument(one)),
        "]",
      );
    if (value instanceof RegExp) return `new RegExp(${stringCode(value.source)}, "${value.flags}")`;
    return value === URL ? "URL" : value === RegExp ? "RegExp" : this.value(value).text;
  }

  ofObjects(type: Shape): Code | undefined {
    const tests = this.#testsOf(type);
    return tests.length ? new Code(`(value«: any») => (${tests.join(" || ")} ? value : REFUSED)`) : undefined;
  }

  /** A class fits if it is among those that are declared now. */
  #testsOf(type: Shape): string[] {
    const { catalog } = this;
    if (type.kind === "promise") return ["isPromise(value)"];
    if (type.kind === "fn")
      return ['typeof value === "function" && !/^class\\b/.test(Function.prototype.toString.call(value))'];
    const isKnown =
      type.kind === "instance" ? !catalog.classOf(type)?.definition.standIn : /^(trait|struct)$/.test(type.kind);
    if (!isKnown) noGuard();
    const fitting = catalog.entities().flatMap((one) => {
      const isIt = one.kind === "class" && (one.definition.traits?.includes(type) || one.fits.has(keyOf(type)));
      return isIt ? [one.definition.class] : [];
    });
    const tests = [...(type.kind === "instance" ? [type.class] : []), ...fitting].map(
      (one) => `value instanceof ${this.value(one).text}`,
    );
    if (type.kind === "trait" && type.has)
      tests.push(["Object(value) === value", ...type.has.map((name) => `${stringCode(name)} in value`)].join(" && "));
    return tests;
  }
}
