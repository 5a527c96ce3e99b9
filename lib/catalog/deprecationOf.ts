import type { Found } from "./Catalog.js";

function isEnding(name: string, whole: string): boolean {
  return whole === name || whole.endsWith(`.${name}`);
}

/** The advice for a text that uses a name, if that is deprecated or a former one. An overload has its own. */
export function deprecationOf(found: Found, name: string): string | true | undefined {
  if (found.kind === "constant") return found.deprecated;
  if (found.kind !== "class" && found.kind !== "function") return undefined;
  const { formerly, deprecated } = found.kind === "class" ? found.definition : found;
  const isFormer = formerly?.some((old) => isEnding(name, old)) && !isEnding(name, found.name);
  return isFormer ? `it is now called ${found.name}` : deprecated;
}
