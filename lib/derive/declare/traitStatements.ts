import type { ts } from "ts-morph";
import { isCallable, visibleProperties } from "../find/findExports.js";
import { isMethodOfNode } from "../find/isBuiltIn.js";
import { callbackCode } from "../translate/callbacks.js";
import type { Types } from "../translate/Types.js";
import { type Builder, type Call, fitsCalls } from "./builders.js";
import { memberOf } from "./declarations.js";

const MANY_METHODS = 30;

/** The methods of the interfaces that results have, and what each result may stand for. */
export class TraitStatements {
  readonly #methods = new Map<string, Call[]>();
  readonly #bases = new Map<string, string>();
  readonly #byMethods = new Map<string, string>();

  constructor(readonly types: Types) {}

  /** Writes the methods of the traits that have been met since the last call. They may bring up more. */
  catchUp(): void {
    const { types } = this;
    const { project } = types.module;
    for (const [code, result] of types.results) {
      types.results.delete(code);
      if ("base" in result) {
        if (result.base !== code && !result.base.startsWith("t.")) this.#bases.set(code, result.base);
        continue;
      }
      const { type } = result;
      const name = (type.aliasSymbol ?? type.symbol)?.name.replace(/^__.*/, code) ?? code;
      const methods = visibleProperties(project, type, (one) => isMethodOfNode(project, one)).filter((one) =>
        isCallable(project.checker.getNonNullableType(project.checker.getTypeOfSymbol(one))),
      );
      const twin = this.#twinOf(code, type, methods);
      if (twin) {
        this.#bases.set(code, twin);
        continue;
      }
      const members = methods.flatMap((one) => memberOf(types, { name }, one, false) ?? []);
      this.#methods.set(
        code,
        members.filter((member) => member.code.startsWith(".method")),
      );
    }
  }

  /** An earlier trait with the same long list of methods, declared in the same places. It is another instantiation of one type. */
  #twinOf(code: string, type: ts.Type, methods: readonly ts.Symbol[]): string | undefined {
    if (methods.length < MANY_METHODS || !type.isIntersection()) return undefined;
    const places = methods
      .map(({ name, declarations }) => `${name} ${declarations?.[0]?.pos}`)
      .sort()
      .join();
    const twin = this.#byMethods.get(places);
    if (!twin) this.#byMethods.set(places, code);
    return twin;
  }

  builders(): Builder[] {
    const { types } = this;
    return [...types.relations.given].flatMap(([code, { type }]) => {
      const callback = isCallable(type)
        ? [callbackCode(types, type, { label: code, declaration: undefined, isInput: false })]
        : [];
      const fitted = [...types.relations.fittedBy(code, type, ["class", "trait", "struct"]), ...callback];
      const calls = [
        ...(this.#bases.has(code) ? [{ code: `.extends(${this.#bases.get(code)})`, home: code }] : []),
        ...(this.#methods.get(code) ?? []),
        ...fitsCalls(fitted),
      ];
      return calls.length ? { opening: `registry.type(${code})`, calls, guarded: [] } : [];
    });
  }
}
