import type { Found } from "./Catalog.js";

/** The advice for a text that uses a name, if that is deprecated. A function's is that of the overload which is called. */
export function deprecationOf(found: Found): string | true | undefined {
  return found.kind === "class" ? found.definition.deprecated : found.kind === "constant" ? found.deprecated : undefined;
}
