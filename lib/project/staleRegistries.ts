import { relative, resolve } from "node:path";
import { derivedModulesIn } from "../derive/record/derivedModules.js";
import { rememberedVerdict, rememberVerdict } from "../derive/record/verdicts.js";
import { warning } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { append } from "../types/longLists.js";

export interface Staleness {
  /** A warning for each derived module whose sources now declare something else. */
  readonly warnings: readonly Diagnostic[];
  /** The files and folders that those modules are derived from. */
  readonly inputs: readonly string[];
}

/** Looks at the derived modules that the registry `types` is made of. */
export async function staleRegistries(types: string, folder = "."): Promise<Staleness> {
  const warnings: Diagnostic[] = [];
  const inputs: string[] = [];
  for (const { path, text, recipe } of derivedModulesIn(resolve(folder, types))) {
    let verdict = recipe && rememberedVerdict(path);
    if (recipe && !verdict) {
      const since = Date.now();
      verdict = (await import("../derive/record/judge.js")).judge(path, text, recipe);
      if (verdict) rememberVerdict(path, verdict, since);
    }
    append(inputs, verdict?.inputs ?? []);
    if (!verdict?.isStale) continue;
    const file = relative(".", path);
    const message = `${file} is older than the code that it was derived from; run: ctorlang derive --out ${file}`;
    warnings.push(warning("stale-registry", message));
  }
  return { warnings, inputs };
}
