import { statSync } from "node:fs";
import { CtorError } from "../diagnostics/CtorError.js";
import type { Evaluator } from "../evaluate/Evaluator.js";
import { type LoadOptions, hostFor, opened } from "./load.js";

/** Options of `watch`. */
export interface WatchOptions<T = unknown> extends LoadOptions<T> {
  /** Called after each good rebuild. Disposing of `previous` is up to you. */
  readonly onChange?: (current: T, previous: T) => void;
  /** Called when an edit is broken; `current` stays as it was. By default the message goes to stderr. */
  readonly onError?: (error: CtorError) => void;
  /** Milliseconds between looks at the files. 100 by default. */
  readonly interval?: number;
}

/** A file that is being watched. */
export interface Watcher<T> {
  /** The last good object. */
  readonly current: T;
  /** Why the files as they are now do not build; undefined if they do. */
  readonly error: CtorError | undefined;
  /** Stops watching, and lets the process exit. */
  close(): void;
}

/** What tells one saved state of a file from another, also when it is replaced by a rename or through a link. */
function stampOf(path: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  } catch {
    return "missing";
  }
}

/**
 * Loads a file, and builds it again whenever it or an import changes. The first build throws as `load` does.
 * It polls, because file events miss renames of folders, swapped links and network mounts.
 */
export function watch<T = unknown>(
  file: string | URL,
  evaluator: Evaluator,
  options: WatchOptions<T> = {},
): Watcher<T> {
  const { onChange, onError = (error) => console.error(error.message), interval = 100 } = options;
  let built = new Map<string, string>();
  let unsettled: string | undefined;

  function build(): T {
    const host = hostFor(evaluator, options);
    const stamps = new Map<string, string>();
    built = stamps;
    // Stamped before it is read, so that a save during the build is not missed.
    host.onTouch = (path) => stamps.set(path, stamps.get(path) ?? stampOf(path));
    return evaluator.create(...opened(host, file, options));
  }

  function look(): void {
    const now = [...built.keys()].map(stampOf).join();
    if (now === [...built.values()].join()) return;
    // A save may take several writes; wait until two looks agree.
    const isSettled = now === unsettled;
    unsettled = now;
    if (!isSettled) return;
    const previous = watcher.current;
    try {
      watcher.current = build();
      watcher.error = undefined;
    } catch (error) {
      if (!(error instanceof CtorError)) throw error;
      watcher.error = error;
      return onError(error);
    }
    onChange?.(watcher.current, previous);
  }

  const watcher = { current: build(), error: undefined as CtorError | undefined, close: () => clearInterval(timer) };
  const timer = setInterval(look, interval);
  return watcher;
}
