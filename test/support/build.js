import { fileURLToPath } from "node:url";

export const IS_INSTRUMENTED = "NYC_CONFIG" in process.env;
export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const DIST = new URL("../../dist/", import.meta.url);
export const BUILD = IS_INSTRUMENTED ? new URL("../../.instrumented/", import.meta.url) : DIST;
export const BIN = fileURLToPath(new URL("lib/cli/bin.js", BUILD));
