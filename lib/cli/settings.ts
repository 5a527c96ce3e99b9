import { relative } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { EmptyProjectError, type ProjectEntry } from "../project/findProject.js";
import { entryFor } from "../project/projectFiles.js";
import { type Staleness, staleRegistries } from "../project/staleRegistries.js";
import { Reflector } from "../reflect/Reflector.js";
import type { TypeProvider } from "../types/provider.js";
import type { Type } from "../types/type.js";
import { type InputFlags, named } from "./input.js";
import { loadTypes, type Types } from "./loadProvider.js";
import { UsageError } from "./terminal.js";

/** What a file is checked or built with. */
export interface Settings {
  readonly provider: TypeProvider | undefined;
  readonly types: Loaded | undefined;
  readonly as: Type | undefined;
  /** Where imports may come from. */
  readonly reach: Pick<InputFlags, "root" | "package">;
  /** The file that this one is a layer of. */
  readonly base: string | undefined;
  readonly partial: boolean | undefined;
  /** What is wrong with the registry. */
  readonly warnings: readonly Diagnostic[];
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

export interface Loaded extends Staleness, Types {}

async function loadRegistry(name: string, folder: string | undefined): Promise<Loaded> {
  const staleness = await staleRegistries(name, folder);
  try {
    return { ...staleness, ...(await loadTypes(name, folder)) };
  } catch (error) {
    if (!(error instanceof UsageError) || !staleness.warnings.length) throw error;
    throw new UsageError(`${error.message}. ${staleness.warnings[0].message}`, { cause: error });
  }
}

/** An empty package.json matters only if the types were to come from it. */
function entryOf(file: string, { types }: InputFlags): ProjectEntry | undefined {
  try {
    return entryFor(file);
  } catch (error) {
    if (error instanceof EmptyProjectError && types !== undefined) return undefined;
    throw error;
  }
}

/** The flags, and where they say nothing, the file's entry in the project. Each provider is loaded once. */
export function settingsFrom(flags: InputFlags): (file: string | undefined) => Promise<Settings> {
  const registries = new Map<string, Promise<Loaded>>();
  const load = (name: string, folder?: string): Promise<Loaded> => {
    const key = JSON.stringify([name, folder]);
    if (!registries.has(key)) registries.set(key, loadRegistry(name, folder));
    return registries.get(key) as Promise<Loaded>;
  };
  return async (file) => {
    const entry = file === undefined || file === "-" ? undefined : entryOf(file, flags);
    const loaded = await (flags.types === undefined ? entry && load(entry.types, entry.folder) : load(flags.types));
    const provider = loaded?.provider;
    const as =
      flags.as === undefined
        ? expectedType(provider, entry?.as, '"as" in package.json')
        : expectedType(provider, flags.as);
    return {
      provider,
      types: loaded,
      as,
      reach: {
        root: flags.root ?? (entry?.root && (relative(".", entry.root) || ".")),
        package: flags.package ?? entry?.packages,
      },
      base: entry?.base && relative(".", entry.base),
      partial: entry?.partial,
      warnings: loaded?.warnings ?? [],
    };
  };
}
