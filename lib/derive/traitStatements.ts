import { callbackCode } from "./callbacks.js";
import { bracketed, indent } from "./code.js";
import { memberCode } from "./declarations.js";
import { isCallable, visibleProperties } from "./findExports.js";
import type { Types } from "./Types.js";

/** The methods of the interfaces that results have, and what each result may stand for. */
export class TraitStatements {
  readonly #links = new Map<string, string[]>();

  constructor(
    readonly types: Types,
    readonly withMethods: boolean,
  ) {}

  /** Writes the methods of the traits that have been met since the last call. They may bring up more. */
  catchUp(): void {
    const { types } = this;
    const { project } = types.module;
    for (const [code, result] of types.results) {
      types.results.delete(code);
      if ("base" in result) {
        this.#links.set(code, result.base === code || result.base.startsWith("t.") ? [] : [`.extends(${result.base})`]);
        continue;
      }
      const { type } = result;
      const name = (type.aliasSymbol ?? type.symbol)?.name.replace(/^__.*/, code) ?? code;
      const methods = visibleProperties(project, type).filter((one) =>
        isCallable(project.checker.getNonNullableType(project.checker.getTypeOfSymbol(one))),
      );
      const codes = methods.map((one) => memberCode(types, { name }, one, false, this.withMethods));
      this.#links.set(
        code,
        codes.filter((link): link is string => !!link?.startsWith(".method")),
      );
    }
  }

  write(): string[] {
    const { types } = this;
    return [...types.relations.given].flatMap(([code, { type }]) => {
      const callback = isCallable(type)
        ? [callbackCode(types, type, { label: code, declaration: undefined, isInput: false })]
        : [];
      const fitted = [...types.relations.fittedBy(code, type, ["class", "trait", "struct"]), ...callback];
      const links = [
        ...(this.#links.get(code) ?? []),
        ...(fitted.length ? [`.fits${bracketed("(", fitted, ")")}`] : []),
      ];
      return links.length ? `${[`registry.type(${code})`, ...links.map(indent)].join("\n")};` : [];
    });
  }
}
