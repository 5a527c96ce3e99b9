import { relative } from "node:path";
import { entryFor } from "../project/projectFiles.js";
import { Reflector } from "../reflect/Reflector.js";
import type { TypeProvider } from "../types/provider.js";
import type { Type } from "../types/type.js";
import { type InputFlags, named } from "./input.js";
import { loadProvider } from "./loadProvider.js";
import { UsageError } from "./terminal.js";

/** What a file is checked or built with. */
export interface Settings {
  readonly provider: TypeProvider | undefined;
  readonly as: Type | undefined;
  readonly root: string | undefined;
  /** The file that this one is a layer of. */
  readonly base: string | undefined;
  readonly partial: boolean | undefined;
}

export function expectedType(
  provider: TypeProvider | undefined,
  name: string | undefined,
  label = "--as",
): Type | undefined {
  if (name === undefined) return undefined;
  if (!provider) throw new UsageError("--as needs --types");
  return named(label, () => new Reflector(provider).type(name).descriptor);
}

/** The flags, and where they say nothing, the file's entry in the project. Each provider is loaded once. */
export function settingsFrom(flags: InputFlags): (file: string | undefined) => Promise<Settings> {
  const providers = new Map<string, Promise<TypeProvider>>();
  const load = (name: string, folder?: string): Promise<TypeProvider> => {
    const key = JSON.stringify([name, folder]);
    if (!providers.has(key)) providers.set(key, loadProvider(name, folder));
    return providers.get(key) as Promise<TypeProvider>;
  };
  return async (file) => {
    const entry = file === undefined || file === "-" ? undefined : await entryFor(file);
    const provider = await (flags.types === undefined ? entry && load(entry.types, entry.folder) : load(flags.types));
    const as =
      flags.as === undefined
        ? expectedType(provider, entry?.as, '"as" in package.json')
        : expectedType(provider, flags.as);
    return {
      provider,
      as,
      root: flags.root ?? (entry?.root && (relative(".", entry.root) || ".")),
      base: entry?.base && relative(".", entry.base),
      partial: entry?.partial,
    };
  };
}
