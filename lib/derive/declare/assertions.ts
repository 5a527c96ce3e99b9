// Types that make the user's own compiler fail once a declaration differs from what was derived.
import type { ts } from "ts-morph";
import { typeArgumentsOf } from "../find/assignability.js";
import { type Export, isCallable, visibleProperties } from "../find/findExports.js";
import { tagsOf } from "../find/tags.js";
import { isOwn } from "../open/openProject.js";
import { exportedName, Sketcher } from "../translate/sketch.js";
import { literal } from "../write/code.js";
import type { Module } from "../write/Module.js";

const HOLE = "Unnamed";

const HELPERS = `// The compiler fails below if a declaration has changed since this module was derived.
type Holds<T extends "as derived"> = T;
type Is<A, B> = [A] extends [B] ? "as derived" : "changed; run ctorlang derive";
type Same<A, B> = Is<[A, B, Outline<A>, Outline<B>], [B, A, Outline<B>, Outline<A>]>;
type Outline<T, Above extends 0[] = []> = Above["length"] extends 5 ? 0
  : T extends (...args: infer A) => unknown ? Outline<A, [...Above, 0]>
  : T extends object ? { [K in keyof T]-?: Outline<T[K], [...Above, 0]> } : T;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type ${HOLE} = any;`;

class Asserter {
  readonly #sketch: Sketcher;

  constructor(readonly module: Module) {
    this.#sketch = new Sketcher(module, HOLE);
  }

  ofValue(one: Export): string[] {
    const value = `typeof ${[this.module.importOf(one.entry), ...one.path].join(".")}`;
    if (one.kind === "constant") return [`Same<${value}, ${this.#sketch.of(one.type)}>`];
    if (one.kind === "function") return this.#function(value, one.type);
    const signatures = one.type.getConstructSignatures().map((signature) => this.#sketch.parameters(signature));
    const constructors =
      signatures.length === 1
        ? [`Same<ConstructorParameters<${value}>, Parameters<(${signatures[0]}) => void>>`]
        : signatures.map((list) => `Is<${value}, new (${list}) => unknown>`);
    if (!one.instance) return constructors;
    const name = typeArgumentsOf(one.instance).length > 1 ? undefined : exportedName(this.module, one.symbol);
    const instance = name ?? `(${value})["prototype"]`;
    return [...constructors, ...this.#members(instance, one.instance), ...this.#members(`(${value})`, one.type)];
  }

  /** The values of an enum are written into the module, so they must stay as they are. */
  ofType(symbol: ts.Symbol): string[] {
    const { ts, checker } = this.module.project;
    const name = exportedName(this.module, symbol);
    if (!name) return [];
    const members = (symbol.declarations ?? []).filter(ts.isEnumDeclaration).flatMap((node) => node.members);
    if (!members.length) return [`Same<${name}, ${this.#sketch.expanded(checker.getDeclaredTypeOfSymbol(symbol))}>`];
    return members.map((node) => {
      const member = `(typeof ${name})[${literal(checker.getSymbolAtLocation(node.name)?.name ?? "")}]`;
      return `Same<\`\${${member}}\`, ${literal(String(checker.getConstantValue(node)))}>`;
    });
  }

  #function(code: string, type: ts.Type): string[] {
    const signatures = type.getCallSignatures();
    const written = signatures.map(
      (one) => `(${this.#sketch.parameters(one)}) => ${this.#sketch.of(one.getReturnType())}`,
    );
    return written.map((one) => `${signatures.length === 1 ? "Same" : "Is"}<${code}, ${one}>`);
  }

  /** What is inherited from a class that is derived too is looked at there. */
  #members(code: string, type: ts.Type): string[] {
    const { project, settings } = this.module;
    return visibleProperties(project, type).flatMap((property) => {
      const [declaration] = property.declarations ?? [];
      const home = (project.ts.findAncestor(declaration, project.ts.isClassLike) as { symbol?: ts.Symbol })?.symbol;
      const isInherited = home !== type.symbol && home && this.module.typeExportOf(home);
      if (!declaration || !isOwn(declaration) || isInherited || tagsOf(project, [declaration]).isHidden) return [];
      const [member, own] = [`${code}[${literal(property.name)}]`, project.checker.getTypeOfSymbol(property)];
      if (!isCallable(own)) return `Same<${member}, ${this.#sketch.of(own)}>`;
      return settings.methods ? this.#function(member, own) : [];
    });
  }
}

/** The statements for TypeScript output. Each assertion is tried first, so that only a change can make one fail. */
export function assertions(module: Module, declared: readonly Export[]): string[] {
  if (!module.isTypeScript) return [];
  const asserter = new Asserter(module);
  const isChecked = ({ entry }: Export): boolean => isOwn(entry.file) && !entry.isPackage;
  const types = [...module.usedTypes].flatMap((symbol) => module.typeExportOf(symbol) ?? []);
  const all = [
    ...declared.filter(isChecked).flatMap((one) => asserter.ofValue(one)),
    ...types.filter((one) => isChecked(one) && !one.instance).flatMap(({ symbol }) => asserter.ofType(symbol)),
  ].filter((one) => !one.endsWith(`, ${HOLE}>`));
  const lines = [...new Set(all)].map((one) => `Holds<${one}>`);
  if (!lines.length) return [];
  const imports = [...module.imports].map(([{ specifier }, name]) => `import * as ${name} from ${literal(specifier)};`);
  const trial = lines.map((line, index) => `export type T${index} = ${line};`);
  const faulty = module.project.faultyLines([...trial, ...imports, HELPERS].join("\n"));
  const sound = lines.filter((_, index) => !faulty.has(index));
  return sound.length ? [HELPERS, `export type Unchanged = [\n${sound.map((line) => `  ${line},\n`).join("")}];`] : [];
}
