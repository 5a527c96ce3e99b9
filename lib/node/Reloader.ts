import { CtorError } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import { describeThrown } from "../diagnostics/wording.js";
import { release } from "../run/dispose.js";
import type { CreateOptions, Evaluator } from "../evaluate/Evaluator.js";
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
  /** The builds that are not disposed of yet. A factory may give several of them the same object. */
  readonly #live = new Set<Build<T>>();
  readonly #cwd = process.cwd();
  #files = new WatchedFiles();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly file: string | URL,
    readonly evaluator: Evaluator,
    readonly options: WatchOptions<T>,
    readonly prefersAsync: boolean,
  ) {}

  /** The arguments of `create` for the files as they are now, and what makes a build of its result. */
  open(): { args: [string, CreateOptions<T>]; finish: (value: T) => Build<T> } {
    const host = hostFor(this.evaluator, this.options, this.#cwd);
    const files = new WatchedFiles();
    let made = (): unknown[] => [];
    this.#files = files;
    host.onTouch = (path) => files.add(path);
    host.inUse = () => this.#inUse();
    host.onBuilt = (list) => {
      made = list;
    };
    const finish = (value: T): Build<T> => {
      const build = { value, made };
      this.#live.add(build);
      return build;
    };
    return { args: opened(host, this.file, withWarnings({ ...this.options, scope: undefined })), finish };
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
    if (!this.#live.delete(build)) return undefined;
    const inUse = new Set(this.#inUse());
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
    return this.options.dispose ? this.discard(build) : this.#live.delete(build);
  }

  #inUse(): unknown[] {
    return [...this.#live].flatMap(({ made }) => made());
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
