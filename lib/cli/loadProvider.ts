import { createRequire } from "node:module";
import { describeThrown } from "../diagnostics/wording.js";
import { fromModule } from "../providers/fromModule.js";
import type { TypeProvider } from "../types/provider.js";
import { type Exports, importHere } from "./importHere.js";
import { UsageError } from "./terminal.js";
import { unlessStalled } from "./unlessStalled.js";
import { useTsx } from "./useTsx.js";

/** The name of a TypeScript file, or the failure to find a file that may exist only as TypeScript. */
const SIGN_OF_TYPESCRIPT = /\.[mc]?tsx?\b|^Cannot find module '.*\.[mc]?js'/m;

/** The module that a file's types come from. */
export interface Types {
  readonly name: string;
  readonly folder: string | undefined;
  readonly exports: Exports;
  readonly provider: TypeProvider;
}

export function isProvider(value: unknown): value is TypeProvider {
  return ["find", "findByInstance", "names"].every(
    (method) => typeof (value as Record<string, unknown> | undefined)?.[method] === "function",
  );
}

/** Any module may import TypeScript at any time, so the project's own tsx is used whenever it has one. */
async function importModule(name: string, folder: string | undefined, label: string): Promise<Exports> {
  let hasTsx = false;
  let exports: Exports | undefined;
  try {
    hasTsx = await useTsx(name, folder);
    exports = await importHere(name, folder);
  } catch (cause) {
    const reason = describeThrown(cause);
    const needsTsx = !hasTsx && SIGN_OF_TYPESCRIPT.test(`${name}\n${reason}`);
    const remedy = needsTsx ? "; if it is TypeScript, compile it or run npm install --save-dev tsx" : "";
    throw new UsageError(`${label} cannot be loaded: ${reason}${remedy}`, { cause });
  }
  if (!exports) throw new UsageError(`${label}: there is no such file, and no such package is installed here`);
  return exports;
}

/** The default export of a module if that is a provider, and otherwise `fromModule` of it. `folder` is that of the package.json which names it. */
export async function loadTypes(name: string, folder?: string): Promise<Types> {
  const label = folder === undefined ? `--types ${name}` : `the registry ${name}`;
  const exports = await unlessStalled(importModule(name, folder, label), () => label);
  const main = exports.default as Exports | undefined;
  const provider = [main, main?.default].find(isProvider);
  // A CommonJS module's exports are all in its default, and only some of them beside it.
  const isCommonJs = Object.values(createRequire(import.meta.url).cache).some((module) => module?.exports === main);
  return { name, folder, exports, provider: provider ?? fromModule(isCommonJs ? { ...main, ...exports } : exports) };
}

export async function loadProvider(name: string, folder?: string): Promise<TypeProvider> {
  return (await loadTypes(name, folder)).provider;
}
