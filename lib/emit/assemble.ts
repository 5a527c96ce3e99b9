// The text of a module: its imports, its one function, and the helpers that those use.
import PORTABLE from "#portable";
import { listCode, stringCode, withoutStrings } from "./code.js";
import type { Emitter } from "./Emitter.js";
import { buildClass, BUILDING_HELPERS } from "./helpers/building.js";
import type { Helpers } from "./helpers/helper.js";
import { VALUE_HELPERS } from "./helpers/values.js";

export interface Style {
  readonly isTypeScript: boolean;
  readonly isCommonJs: boolean;
}

export const HEADER = "// Written by `ctorlang build`. Change the config and build again, rather than edit this.";

const allHelpers = (isTypeScript: boolean): Helpers => ({
  ...BUILDING_HELPERS,
  ...VALUE_HELPERS,
  ...Object.fromEntries(Object.entries(PORTABLE).map(([name, { ts, js }]) => [name, isTypeScript ? ts : js])),
});

/** The names that a module may need for itself. */
export function helperNames(): string[] {
  return [...Object.keys(allHelpers(true)), "Build", "Link", "VARIABLES", "build"];
}

const namesIn = (code: string): string[] => withoutStrings(code).match(/(?<![\w$]|(?<!\.)\.)[A-Za-z_$][\w$]*/g) ?? [];

/** A check whose value nothing uses needs no name. */
function withoutUnusedNames(code: string): string {
  const counts = new Map<string, number>();
  // A template may hold quotes, so here the words in strings count too.
  const inTemplates =
    code
      .match(/\$\{.*/g)
      ?.join(" ")
      .match(/[\w$]+/g) ?? [];
  for (const name of [...namesIn(code.replace(/(?<=[{,]\s+)[\w$]+(?=: )/g, "")), ...inTemplates])
    counts.set(name, (counts.get(name) ?? 0) + 1);
  const pruned = code.replace(/^( +)const ([\w$]+)(?:«: any»)? = (?!\{)/gm, (whole, indent: string, name: string) =>
    counts.get(name) === 1 ? indent : whole,
  );
  return pruned.replace(/^ +variable\(vars, "[^"\n]*"\);\n/gm, "");
}

/** The text of the helpers that some code uses, at any remove. */
function helpersFor(code: string, helpers: Helpers): string[] {
  const used = new Set(namesIn(code));
  for (const name of used)
    if (Object.hasOwn(helpers, name)) for (const inner of namesIn(helpers[name])) used.add(inner);
  return Object.entries(helpers).flatMap(([name, text]) => (used.has(name) ? text : []));
}

export function assemble(
  emitter: Emitter,
  main: string,
  variables: readonly string[],
  held: readonly string[],
  style: Style,
): string {
  const { imports, guards } = emitter;
  const { isTypeScript, isCommonJs } = style;
  // TypeScript follows the type of a plain `let`, unless a function uses it.
  const own = withoutUnusedNames(
    main.replaceAll("«¿: any»", main.includes("=> ") && /=> (?!any)/.test(main) ? "«: any»" : ""),
  );
  const constants = [
    ...imports.constants,
    ...guards.constants,
    `const VARIABLES«: string[]» = ${listCode("[", variables.map(stringCode), "]")};`,
  ];
  const helpersOf = (code: string): string[] => helpersFor(code, allHelpers(isTypeScript));
  const used = [own, ...constants].join("\n");
  const build = buildClass(
    [withoutStrings(used), ...helpersOf(used).filter((one) => !one.includes("function equal"))].join("\n"),
    held,
  );
  const usesRequire = isCommonJs && !isTypeScript;
  const parts = [
    [HEADER, ...(usesRequire ? ['"use strict";'] : []), ...imports.statements(usesRequire)].join("\n"),
    constants.join("\n"),
    usesRequire ? `${own}\nmodule.exports = build;\nmodule.exports.default = build;` : `export default ${own}`,
    "// The helpers below are the same in every such module.",
    build,
    ...helpersOf(`${used}\n${build}`),
  ];
  const typed = parts.map((part) => (isTypeScript ? part.replace(/[«»]/g, "") : part.replace(/«[^»]*»/g, "")));
  return `${typed.filter(Boolean).join("\n\n")}\n`;
}
