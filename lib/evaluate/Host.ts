import type { Source } from "../diagnostics/source.js";

/** What only `load` and the command line may give a build. Text alone reads no files. */
export interface Host {
  /** The file that `specifier` means in `from`: the same object each time. Throws a `CtorError` if it cannot be had. */
  read?(specifier: string, from: Source | undefined): Source;
  /** The absolute folder of a file that `read` gave, or of the entry. */
  folderOf?(source: Source | undefined): string;
  /** The source of the entry file, so that importing it is seen to be a cycle. */
  readonly entry?: Source;
  /** Variables given as expressions. */
  readonly variables?: ReadonlyMap<string, string>;
}

/** The option that carries a host. Every installed copy of the package knows it by the same symbol. */
export const HOST = Symbol.for("ctorlang.host");
