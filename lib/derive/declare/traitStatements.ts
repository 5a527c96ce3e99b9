import type { ts } from "ts-morph";
import { callbackCode } from "../translate/callbacks.js";
import { bracketed, chained, indent, later } from "../write/code.js";
import { memberCode } from "./declarations.js";
import { isCallable, visibleProperties } from "../find/findExports.js";
import type { Types } from "../translate/Types.js";

const MANY_METHODS = 30;
const SHORTEST_SHARED = 150;

/** The methods of the interfaces that results have, and what each result may stand for. */
export class TraitStatements {
  readonly #links = new Map<string, string[]>();
  readonly #byMethods = new Map<string, string>();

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
      const twin = this.#twinOf(code, type, methods);
      if (twin) {
        this.#links.set(code, [`.extends(${twin})`]);
        continue;
      }
      const codes = methods.map((one) => memberCode(types, { name }, one, false, this.withMethods));
      this.#links.set(
        code,
        codes.filter((link): link is string => !!link?.startsWith(".method")),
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

  /** The methods that several traits have alike, in groups by which traits those are. Each group is written once. */
  #groups(): { readonly owners: readonly string[]; readonly links: string[] }[] {
    const ownersOf = new Map<string, string[]>();
    for (const [code, links] of this.#links)
      for (const link of links) ownersOf.set(link, [...(ownersOf.get(link) ?? []), code]);
    const groups = new Map<string, { owners: string[]; links: string[] }>();
    for (const [link, owners] of ownersOf) {
      const group = groups.get(owners.join()) ?? { owners, links: [] };
      group.links.push(link);
      groups.set(owners.join(), group);
    }
    return [...groups.values()].filter(
      ({ owners, links }) => owners.length > 1 && links.join().length > SHORTEST_SHARED,
    );
  }

  write(): string[] {
    const { types } = this;
    const groups = this.#groups();
    const parameter = types.module.isTypeScript ? "it: TypeBuilder" : "it";
    const shared = groups.map(
      ({ links }, index) => `function methods$${index + 1}(${parameter}) {\n${indent(chained(links))}\n}`,
    );
    const isShared = new Set(groups.flatMap(({ links }) => links));
    const own = [...types.relations.given].flatMap(([code, { type }]) => {
      const callback = isCallable(type)
        ? [callbackCode(types, type, { label: code, declaration: undefined, isInput: false })]
        : [];
      const fitted = [...types.relations.fittedBy(code, type, ["class", "trait", "struct"]), ...callback];
      const links = [
        ...(this.#links.get(code) ?? []).filter((link) => !isShared.has(link)),
        ...(fitted.length ? [`.fits${bracketed("(", fitted, ")")}`] : []),
      ];
      const statements = [
        ...groups.flatMap(({ owners }, index) => (owners.includes(code) ? `methods$${index + 1}(it);` : [])),
        ...(links.length ? [chained(links)] : []),
      ];
      return statements.length ? later(`registry.type(${code})`, statements) : [];
    });
    return [...shared, ...own];
  }
}
