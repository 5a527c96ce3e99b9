/// <reference lib="esnext.disposable" preserve="true" />
import type { CtorError } from "../diagnostics/CtorError.js";
import type { Evaluator } from "../evaluate/Evaluator.js";
import { type Build, Reloader, type WatchOptions } from "./Reloader.js";

/** A file that is being watched. */
export interface Watcher<T> extends Disposable {
  /** The last good object. */
  readonly current: T;
  /** Why the files as they are now do not build; undefined if they do. */
  readonly error: CtorError | undefined;
  /** Stops watching, and lets the process exit. */
  close(): void;
}

/** A file that is being watched, and whose builds are awaited. */
export interface AsyncWatcher<T> extends Watcher<T>, AsyncDisposable {
  /** Stops watching, and waits for the last build's disposal. Builds and listeners that are under way get a second to end. */
  close(): Promise<void>;
}

/** How long `close` waits for code that may never end, in milliseconds. What ends later is still disposed of. */
const PATIENCE = 1000;

function watcherOf<T, R>(
  reloader: Reloader<T>,
  close: () => R,
): Omit<Watcher<T>, "close"> & AsyncDisposable & { close(): R } {
  return {
    get current() {
      return reloader.current.value;
    },
    get error() {
      return reloader.error;
    },
    close,
    [Symbol.dispose]: () => void close(),
    [Symbol.asyncDispose]: async () => void (await close()),
  };
}

/** Loads a file, and builds it again whenever it, a layer or an import changes. The first build throws as `load` does. */
export function watch<T = unknown>(
  file: string | URL,
  evaluator: Evaluator,
  options: WatchOptions<T> = {},
): Watcher<T> {
  const reloader = new Reloader(file, evaluator, options, false);
  const build = (): Build<T> => {
    const { args, finish, giveUp } = reloader.open();
    try {
      return finish(evaluator.create(...args));
    } catch (error) {
      giveUp();
      throw error;
    }
  };
  reloader.start(build(), () => {
    try {
      reloader.replace(build());
    } catch (error) {
      reloader.fail(error);
    }
  });
  return watcherOf(reloader, () => void reloader.close());
}

/** As `watch`, awaiting factories that return promises. Of builds that overlap, the newest wins, and the others are disposed of. */
export async function watchAsync<T = unknown>(
  file: string | URL,
  evaluator: Evaluator,
  options: WatchOptions<T> = {},
): Promise<AsyncWatcher<T>> {
  const reloader = new Reloader(file, evaluator, options, true);
  let started = 0;

  async function build(): Promise<Build<T>> {
    const { args, finish, giveUp } = reloader.open();
    try {
      return finish(await evaluator.createAsync(...args));
    } catch (error) {
      giveUp();
      throw error;
    }
  }

  async function rebuild(): Promise<void> {
    started++;
    const turn = started;
    const isWanted = (): boolean => turn === started && !reloader.isClosed;
    try {
      const next = await build();
      if (isWanted()) reloader.replace(next);
      else await reloader.discard(next);
    } catch (error) {
      if (isWanted()) reloader.fail(error);
    }
  }

  async function close(): Promise<void> {
    await reloader.close();
    let timer: NodeJS.Timeout | undefined;
    const patience = new Promise((resolve) => {
      timer = setTimeout(resolve, PATIENCE);
    });
    await Promise.race([Promise.all(reloader.tasks), patience]);
    clearTimeout(timer);
  }

  reloader.start(await build(), () => {
    const task: Promise<unknown> = rebuild().finally(() => reloader.tasks.delete(task));
    reloader.tasks.add(task);
  });
  return watcherOf(reloader, close);
}
