import { createRequire } from "node:module";
import { join } from "node:path";
import type * as Morph from "ts-morph";
import { DeriveError } from "../DeriveError.js";

export function loadMorph(cwd: string): typeof Morph {
  for (const from of [import.meta.url, join(cwd, "index.js")]) {
    try {
      return createRequire(from)("ts-morph") as typeof Morph;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new DeriveError("derive needs ts-morph; run: npm install --save-dev ts-morph");
}
