// How a module names the user's classes, functions and constants.
import type { Catalog } from "../catalog/Catalog.js";
import { isObject } from "../types/guards.js";
import type { Definition } from "../types/provider.js";
import { isIdentifier, listCode, memberCode, stringCode } from "./code.js";
import type { Names } from "./Names.js";

/** Where a declaration is exported. `isNew` marks a constructor that is declared as a function. */
export interface Export {
  readonly specifier: string;
  readonly path: readonly string[];
  readonly isNew?: boolean | undefined;
}

/** Where a module finds what the provider declares. */
export interface Origins {
  /** By declared name. */
  readonly exports: ReadonlyMap<string, Export>;
  /** The provider itself, for whatever has no export of its own. */
  readonly registry: Export | undefined;
}

/** The search for a validator or a default looks at this many objects of one definition. */
const MOST_SEARCHED = 20_000;

/** The code that leads from a definition to one of its parts. */
function routeTo(definition: Definition, wanted: unknown): string | undefined {
  const routes = new Map<unknown, string>([[definition, ""]]);
  for (const [object, route] of routes) {
    if (object === wanted) return route;
    if (!isObject(object) || routes.size > MOST_SEARCHED || "~standard" in object) continue;
    const parts: [string, unknown][] =
      object instanceof Map
        ? [...object].flatMap(([key, part]) => (typeof key === "string" ? [[`.get(${stringCode(key)})`, part]] : []))
        : Object.entries(object).map(([key, part]) => [
            memberCode("", Array.isArray(object) ? Number(key) : key),
            part,
          ]);
    const { kind, resolve } = object as { kind?: string; resolve?: () => unknown };
    if (kind === "lazy") parts.push([".resolve()", resolve?.()]);
    for (const [step, part] of parts) if (!routes.has(part)) routes.set(part, route + step);
  }
  return undefined;
}

export class Imports {
  /** The constants of the module that take something out of the registry. */
  readonly constants: string[] = [];
  /** The code of each class that the module names. */
  readonly classes = new Set<string>();
  readonly #locals = new Map<string, Map<string, string>>();
  readonly #found = new Map<unknown, string>();

  constructor(
    readonly catalog: Catalog,
    readonly origins: Origins,
    readonly names: Names,
  ) {}

  /** The code of a declaration that has an export of its own. */
  exported(name: string): string | undefined {
    const found = this.origins.exports.get(name);
    const code = found && this.#codeOf(found, name);
    if (code && this.catalog.peek(name)?.kind === "class") this.classes.add(code);
    return code;
  }

  /** The code of a class, a function, a validator or any other live value that the provider holds. */
  live(value: unknown, wish: string): string | undefined {
    if (!this.#found.has(value)) {
      const code = this.#named(value) ?? this.#inRegistry(value, wish);
      if (code === undefined) return undefined;
      this.#found.set(value, code);
    }
    return this.#found.get(value);
  }

  statements(isCommonJs: boolean): string[] {
    return [...this.#locals].map(([specifier, locals]) => {
      const names = [...locals].sort().map(([name, local]) => {
        const written = isIdentifier(name) ? name : stringCode(name);
        return name === local ? name : isCommonJs ? `${written}: ${local}` : `${written} as ${local}`;
      });
      const from = stringCode(specifier);
      if (!isCommonJs)
        return `import ${locals.size === 1 && locals.has("default") ? locals.get("default") : listCode("{", names, "}")} from ${from};`;
      const whole = locals.get("default");
      const others = names.filter((name) => !name.startsWith("default:"));
      const ofDefault = whole ? [`const ${whole} = require(${from}).default ?? require(${from});`] : [];
      return [...ofDefault, ...(others.length ? [`const ${listCode("{", others, "}")} = require(${from});`] : [])].join(
        "\n",
      );
    });
  }

  #codeOf({ specifier, path: [first, ...rest] }: Export, name: string): string {
    const locals = this.#locals.get(specifier) ?? new Map<string, string>();
    const wish = first !== "default" ? first : rest.length ? specifier.replace(/.*\/|\..*/g, "") : name;
    if (!locals.has(first)) this.#locals.set(specifier, locals.set(first, this.names.take(wish)));
    return rest.reduce(memberCode, locals.get(first) as string);
  }

  #named(value: unknown): string | undefined {
    const { name = "" } = value as { name?: string };
    if (typeof value === "function" && Reflect.get(globalThis, name) === value) return name;
    const isIt = (one: Definition): boolean =>
      one.kind === "class" ? one.class === value : one.kind === "constant" && one.value === value;
    const info =
      typeof value === "function" && value.prototype ? this.catalog.classOf({ class: value as never }) : undefined;
    const definition = info ?? this.catalog.definitions().find(isIt);
    return definition && this.exported(definition.name);
  }

  #inRegistry(value: unknown, wish: string): string | undefined {
    const { registry } = this.origins;
    if (!registry) return undefined;
    const constant = (route: string): string => {
      const name = this.names.take(wish);
      this.constants.push(`const ${name} = «(»${this.#codeOf(registry, "registry")}« as any)»${route};`);
      return name;
    };
    const conversion = this.catalog.conversions.findIndex(({ fn }) => fn === value);
    if (conversion >= 0) {
      const name = this.names.take(wish);
      this.constants.push(
        `const ${name} = [...«(»${this.#codeOf(registry, "registry")}« as any)».conversions()][${conversion}].fn;`,
      );
      return name;
    }
    const info =
      typeof value === "function" && value.prototype ? this.catalog.classOf({ class: value as never }) : undefined;
    const own = info && this.catalog.peek(info.name);
    const definitions = [...(own ? [own] : []), ...this.catalog.definitions()];
    for (const definition of definitions) {
      const route = routeTo(definition, value);
      if (route !== undefined) return constant(`.find(${stringCode(definition.name)})${route}`);
    }
    return undefined;
  }
}
