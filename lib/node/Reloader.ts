import { CtorError } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import { describeThrown } from "../diagnostics/wording.js";
import type { CreateOptions, Evaluator } from "../evaluate/Evaluator.js";
import { release } from "../run/dispose.js";
import { isPromise } from "../types/guards.js";
import { hostFor, type LoadOptions, opened, withWarnings } from "./load.js";
import { WatchedFiles } from "./WatchedFiles.js";

/** Options of `watch` and `watchAsync`. */
export interface WatchOptions<T = unknown> extends Omit<LoadOptions<T>, "scope"> {
  /** Called after each good rebuild. If it returns a promise, `previous` is disposed of only once that has settled. */
  readonly onChange?: (current: T, previous: T) => unknown;
  /** Called when an edit is broken, or when a listener or a disposal throws. By default the message goes to stderr. */
  readonly onError?: (error: CtorError) => void;
  /** Milliseconds between looks at the files. 100 by default. */
  readonly interval?: number;
  /** Whether to dispose of a replaced build after `onChange`, and of the last on `close`. */
  readonly dispose?: boolean;
}

/** One good build. */
export interface Build<T> {
  readonly value: T;
  /** The disposable objects that it made, newest first. */
  readonly made: () => unknown[];
}

/** What watching needs whether or not builds are awaited: the files, the current build, the listeners, and disposal. */
export class Reloader<T> {
  current!: Build<T>;
  error: CtorError | undefined;
  isClosed = false;
  /** Listeners and disposals that have not ended. */
  readonly tasks = new Set<Promise<unknown>>();
  /** What each build has made that is under way, or not disposed of yet. A factory may give several of them the same object. */
  readonly #users = new Set<Build<T>["made"]>();
  readonly #cwd = process.cwd();
  #files = new WatchedFiles();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly file: string | URL,
    readonly evaluator: Evaluator,
    readonly options: WatchOptions<T>,
    readonly prefersAsync: boolean,
  ) {}

  /** Starts a build of the files as they are now. It ends with `finish` or `giveUp`. */
  open(): { args: [string, CreateOptions<T>]; finish: (value: T) => Build<T>; giveUp: () => void } {
    const host = hostFor(this.evaluator, this.options, this.#cwd);
    const files = new WatchedFiles();
    let made = (): unknown[] => [];
    this.#files = files;
    host.onTouch = (path) => files.add(path);
    host.inUse = () => this.#usedBesides(made);
    host.onStart = (list) => {
      made = list;
      this.#users.add(made);
    };
    const args = opened(host, this.file, withWarnings({ ...this.options, scope: undefined }));
    return { args, finish: (value) => ({ value, made }), giveUp: () => this.#users.delete(made) };
  }

  start(first: Build<T>, rebuild: () => void): void {
    this.current = first;
    this.#timer = setInterval(() => this.#files.look() && rebuild(), this.options.interval ?? 100);
  }

  replace(next: Build<T>): void {
    const previous = this.current;
    this.current = next;
    this.error = undefined;
    this.#attempt(
      "onChange",
      () => this.options.onChange?.(next.value, previous.value),
      () => this.#retire(previous),
    );
  }

  fail(thrown: unknown): void {
    this.error = thrown instanceof CtorError ? thrown : errorFrom("building", thrown);
    this.#report(this.error);
  }

  /** Disposes of what a build made, except for what another still uses. */
  discard(build: Build<T>): unknown {
    if (!this.#users.delete(build.made)) return undefined;
    const inUse = new Set(this.#usedBesides(build.made));
    return this.#attempt("disposing", () =>
      release(
        build.made().filter((object) => !inUse.has(object)),
        this.prefersAsync,
      ),
    );
  }

  close(): unknown {
    this.isClosed = true;
    clearInterval(this.#timer);
    return this.#retire(this.current);
  }

  #retire(build: Build<T>): unknown {
    return this.options.dispose ? this.discard(build) : this.#users.delete(build.made);
  }

  #usedBesides(own: Build<T>["made"]): unknown[] {
    return [...this.#users].flatMap((made) => (made === own ? [] : made()));
  }

  /** Runs foreign code, and `then` once it has ended in any way. Watching goes on whatever it throws. */
  #attempt(what: string, action: () => unknown, then?: () => unknown): unknown {
    const report = (thrown: unknown): void => this.#report(errorFrom(what, thrown));
    let result: unknown;
    try {
      result = action();
    } catch (thrown) {
      report(thrown);
    }
    if (!isPromise(result)) return then?.();
    const task: Promise<unknown> = result
      .catch(report)
      .then(then)
      .finally(() => this.tasks.delete(task));
    this.tasks.add(task);
    return task;
  }

  #report(error: CtorError): void {
    const { onError = ({ message }) => console.error(message) } = this.options;
    const complain = (thrown: unknown): void =>
      console.error(`${error.message}\n\n${errorFrom("onError", thrown).message}`);
    try {
      const result: unknown = onError(error);
      if (isPromise(result)) result.catch(complain);
    } catch (thrown) {
      complain(thrown);
    }
  }
}

function errorFrom(what: string, cause: unknown): CtorError {
  return new CtorError([diagnose("threw", `${what} threw: ${describeThrown(cause)}`)], { cause });
}
