import { fileURLToPath } from "node:url";
import type { CreateOptions, Evaluator } from "../evaluate/Evaluator.js";
import { HOST } from "../evaluate/Host.js";
import { FileHost } from "./FileHost.js";

/** Options of `load`, `loadAsync` and `watch`. */
export interface LoadOptions<T = unknown> extends Omit<CreateOptions<T>, "file"> {
  /** Imports may reach only files below this folder. The entry file's folder by default. */
  readonly root?: string | URL;
}

function toPath(file: string | URL): string {
  return typeof file === "string" ? file : fileURLToPath(file);
}

/** @internal */
export function hostFor(evaluator: Evaluator, { root }: LoadOptions): FileHost {
  if (typeof evaluator?.create !== "function") throw new TypeError("the second argument must be an Evaluator");
  return new FileHost(evaluator.limits, root === undefined ? undefined : toPath(root));
}

/** @internal The arguments of `create` for a file. */
export function opened<T>(host: FileHost, file: string | URL, options: LoadOptions<T>): [string, CreateOptions<T>] {
  const withHost = { ...options, [HOST]: host };
  return [host.open(toPath(file)), withHost];
}

/** Builds the object that a file describes, with its imports. Throws a `CtorError`. */
export function load<T = unknown>(file: string | URL, evaluator: Evaluator, options: LoadOptions<T> = {}): T {
  const args = opened(hostFor(evaluator, options), file, options);
  return evaluator.create(...args);
}

/** As `load`, awaiting factories that return promises. The files themselves are read synchronously. */
export async function loadAsync<T = unknown>(
  file: string | URL,
  evaluator: Evaluator,
  options: LoadOptions<T> = {},
): Promise<T> {
  const args = opened(hostFor(evaluator, options), file, options);
  return evaluator.createAsync(...args);
}
