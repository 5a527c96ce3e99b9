import { dirname } from "node:path";
import { CtorError } from "../../diagnostics/CtorError.js";
import { deriveFrom, outlineOf } from "../derive.js";
import { DeriveError } from "../DeriveError.js";
import { openProject } from "../open/openProject.js";
import { isSameModule, type Recipe } from "./recipe.js";
import type { Verdict } from "./verdicts.js";

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof DeriveError || error instanceof CtorError) return undefined;
    throw error;
  }
}

/**
 * A module is stale if its sources declare something else, and it would now be written otherwise. Undefined if they cannot be read,
 * as where only the compiled code is installed.
 */
export function judge(path: string, text: string, recipe: Recipe): Verdict | undefined {
  const project = unlessRefused(() => openProject(recipe.entries, path, dirname(path)));
  if (!project) return undefined;
  const isFresh = unlessRefused(() => {
    const outline = outlineOf(project, recipe.only);
    return outline.fingerprint === recipe.declared || isSameModule(deriveFrom(outline, recipe).code, text);
  });
  return { isStale: !isFresh, inputs: project.inputs };
}
