import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { resolve as resolveImport } from "import-meta-resolve";
import { describeThrown } from "../diagnostics/wording.js";
import { fromModule } from "../providers/fromModule.js";
import type { TypeProvider } from "../types/provider.js";
import { UsageError } from "./terminal.js";

function isProvider(value: unknown): value is TypeProvider {
  return ["find", "findByInstance", "names"].every(
    (method) => typeof (value as Record<string, unknown> | undefined)?.[method] === "function",
  );
}

/** The URL of a file or a package, as code in the working folder would find it. */
function locate(name: string): string | undefined {
  if (existsSync(name) && statSync(name).isFile()) return pathToFileURL(resolve(name)).href;
  const here = pathToFileURL(resolve("index.js")).href;
  for (const find of [() => resolveImport(name, here), () => pathToFileURL(createRequire(here).resolve(name)).href]) {
    try {
      const url = find();
      if (url.startsWith("node:") || statSync(new URL(url)).isFile()) return url;
    } catch {
      // Not found this way.
    }
  }
  return undefined;
}

/** Whether the module is TypeScript, or imports a file that may exist only as TypeScript. */
function needsTypeScript(url: string, error?: unknown): boolean {
  return /\.[mc]?ts$/.test(url) || /^Cannot find module '.*\.[mc]?js'/.test(describeThrown(error));
}

/** Uses the project's own tsx, if it has one, and only where that is needed. */
async function importModule(url: string): Promise<Record<string, unknown>> {
  const tsx = locate("tsx");
  if (tsx && needsTypeScript(url)) await import(tsx);
  try {
    return await import(url);
  } catch (error) {
    if (!tsx || needsTypeScript(url) || !needsTypeScript(url, error)) throw error;
    await import(tsx);
    // Node remembers a failed import by its URL.
    return import(`${url}?again`);
  }
}

/** The default export of a module if that is a provider, and otherwise `fromModule` of it. */
export async function loadProvider(name: string): Promise<TypeProvider> {
  const url = locate(name);
  if (!url) throw new UsageError(`--types ${name}: there is no such file, and no such package is installed here`);
  const exports = await importModule(url).catch((error: unknown) => {
    const remedy =
      needsTypeScript(url, error) && !locate("tsx")
        ? "; if it is TypeScript, compile it or run npm install --save-dev tsx"
        : "";
    throw new UsageError(`--types ${name} cannot be loaded: ${describeThrown(error)}${remedy}`, { cause: error });
  });
  const main = exports.default as Record<string, unknown> | undefined;
  const provider = [main, main?.default].find(isProvider);
  // A CommonJS module's exports are all in its default, and only some of them beside it.
  const isCommonJs =
    url.startsWith("file:") && Object.values(createRequire(url).cache).some((module) => module?.exports === main);
  return provider ?? fromModule(isCommonJs ? { ...main, ...exports } : exports);
}
