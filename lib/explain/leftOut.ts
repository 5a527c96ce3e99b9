import { clip } from "../diagnostics/wording.js";
import type { Context } from "../terms/context.js";

/** The note for a name that the code has and the provider left out, in place of any suggestions; undefined for any other. */
export function leftOut({ catalog }: Context, name: string): { suggestions: string[]; notes: string[] } | undefined {
  const found = catalog.lookup(name);
  const isStandIn = found?.kind === "class" && found.definition.standIn;
  const reason =
    catalog.provider.whyLeftOut?.(name) ?? (isStandIn ? "it is declared, but the code has no such class" : undefined);
  return reason === undefined
    ? undefined
    : { suggestions: [], notes: [`${clip(name)} was left out of the registry: ${reason}`] };
}
