import type { Origin, Source } from "../diagnostics/source.js";

/** What stands around a text: its files, and what the command line gives. Text alone reads no files. */
export interface Host {
  /** The file that `specifier` means in `from`: the same object each time. Throws a `CtorError` if it cannot be had. */
  read?(specifier: string, from: Source | undefined): Source;
  /** The absolute folder of a file that `read` gave, or of the entry. */
  folderOf?(source: Source | undefined): string;
  /** The source of the entry file, so that importing it is seen to be a cycle. */
  readonly entry?: Source;
  /** The documents that follow the entry. */
  readonly layers?: readonly Source[];
  /** The command line's `--var`s, as text. */
  readonly variables?: ReadonlyMap<string, string>;
  /** The command line's `--set`s, each a key and a text. */
  readonly sets?: readonly (readonly [string, string])[];
  /** Whether the entry is a template, in which a missing argument is no fault. Only a check may say so. */
  readonly isPartial?: boolean;
  /** Whether the entry may be a layer that is checked without its base. Only a check may say so. */
  readonly mayBeLayer?: boolean;
  /** Whether each `with` and each `$base` must keep a term of its own, for an editor to ask about. */
  readonly needsEveryNode?: boolean;
  /** Told after a good check of the secrets in the text and its variables, and after `createAsync` of those that calls gave. */
  onSecrets?(secrets: readonly string[]): void;
  /** Told as a build starts how to list the disposable objects that it has made so far. */
  onStart?(made: () => unknown[]): void;
  /** Told of each call whose promise the build starts to wait for. */
  onAwait?(label: string, origin: Origin): void;
  /** The objects of other builds that are still in use. */
  inUse?(): readonly unknown[];
}

/** The option that carries a host. Every installed copy of the package knows it by the same symbol. */
export const HOST = Symbol.for("ctorlang.host");
