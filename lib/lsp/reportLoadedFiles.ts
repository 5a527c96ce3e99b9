import { writeSync } from "node:fs";
import Module, { register } from "node:module";
import { pathToFileURL } from "node:url";
import { LOADED_FILES } from "./messages.js";

/** It runs on Node's loader thread, and so reports even if the registry never gives the main one back. */
const HOOK = `
  import { writeSync } from "node:fs";
  const report = (url) => url.startsWith("file:") && writeSync(${LOADED_FILES}, url + "\\n");
  export async function resolve(specifier, context, next) {
    try {
      const found = await next(specifier, context);
      report(found.url);
      return found;
    } catch (error) {
      if (specifier.startsWith(".") && context.parentURL) report(new URL(specifier, context.parentURL).href);
      throw error;
    }
  }`;

/** Writes the URL of each module that this process looks for from now on, a line each, for the server to watch. */
export function reportLoadedFiles(): void {
  register(`data:text/javascript,${encodeURIComponent(HOOK)}`);
  // Hooks do not see what `require` loads.
  const prototype = Module.prototype as unknown as { load(file: string): void };
  const { load } = prototype;
  prototype.load = function (file) {
    writeSync(LOADED_FILES, `${pathToFileURL(file).href}\n`);
    load.call(this, file);
  };
}
