import { createRequire } from "node:module";
import { join } from "node:path";
import type * as Morph from "ts-morph";
import { DeriveError } from "../DeriveError.js";

/** It is no peer dependency, since npm would keep one in a production install. */
export function loadMorph(cwd: string): typeof Morph {
  let remedy = "derive needs ts-morph; run: npm install --save-dev ts-morph";
  for (const from of [import.meta.url, join(cwd, "index.js")]) {
    try {
      const morph = createRequire(from)("ts-morph") as typeof Morph;
      if (Number.parseInt(morph.ts.version) >= 6) return morph;
      remedy = "derive needs ts-morph 28 or later; run: npm install --save-dev ts-morph@latest";
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new DeriveError(remedy);
}
