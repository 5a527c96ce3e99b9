import { fileURLToPath } from "node:url";

export const IS_INSTRUMENTED = "NYC_CONFIG" in process.env;
export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const DIST = new URL("../../dist/", import.meta.url);
/** The compiled modules, for the few tests of what the package does not export. */
export const MODULES = new URL("../../build/", import.meta.url);
export const BUILD = IS_INSTRUMENTED ? new URL("../../.instrumented/", import.meta.url) : DIST;
export const BIN = fileURLToPath(new URL("lib/cli/bin.js", BUILD));

/** How many times over the property tests run. `npm run test:slow` runs them again, for longer. */
export const EFFORT = process.env.npm_lifecycle_event === "test:slow" ? 10 : 1;
