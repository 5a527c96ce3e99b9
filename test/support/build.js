import { fileURLToPath } from "node:url";

export const IS_INSTRUMENTED = "NYC_CONFIG" in process.env;
export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const DIST = new URL("../../dist/", import.meta.url);
/** The compiled modules, for the few tests of what the package does not export. */
export const MODULES = new URL("../../build/", import.meta.url);
export const BUILD = IS_INSTRUMENTED ? new URL("../../.instrumented/", import.meta.url) : DIST;
export const BIN = fileURLToPath(new URL("lib/cli/bin.js", BUILD));

/** What the counts of generated cases are multiplied by. `npm test` takes a sample, and `npm run test:slow` many more. */
export const EFFORT = IS_INSTRUMENTED ? 0.2 : process.env.npm_lifecycle_event === "test:slow" ? 10 : 1;
/** For a test that is cheap, and whose rare cases a sample would miss. */
export const AMPLE_EFFORT = Math.max(1, EFFORT);
