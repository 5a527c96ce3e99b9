import { diagnosticsOf } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { renderDiagnostics } from "../diagnostics/renderDiagnostics.js";
import type { CheckOptions, CompileOptions, CreateOptions, Evaluator, VarsOf } from "../evaluate/Evaluator.js";
import type { Params } from "../evaluate/variables.js";
import { HOST } from "../expand/Host.js";
import { normalize, type NormalizeOptions } from "../normalize/normalize.js";
import { FileHost, type Layer, toPath } from "./FileHost.js";

/** Says which files belong to a config. */
export interface FileOptions {
  /** Imports may reach only files below this folder. By default, below that of the entry file or of a layer. */
  readonly root?: string | URL;
  /** Files that follow the entry. In each, `$base` is the one before it. */
  readonly layers?: readonly Layer[];
  /** The packages from which files may be imported, as in `import base from "@acme/config/base.ctor"`. */
  readonly packages?: readonly string[];
}

/** The options of a text, for a file. */
type OfFile<O> = Omit<O, "file" | "imports" | "layers">;

/** Options of `load` and `loadAsync`. Warnings go to stderr, unless there is an `onWarning`. */
export interface LoadOptions<T = unknown> extends OfFile<CreateOptions<T>>, FileOptions {}

/** @internal */
export function hostFor(evaluator: Evaluator, { root, packages = [] }: FileOptions, cwd?: string): FileHost {
  if (typeof evaluator?.create !== "function") throw new TypeError("the second argument must be an Evaluator");
  if (!Array.isArray(packages)) throw new TypeError("the option packages must be an array of names");
  return new FileHost(evaluator.limits, { root: root === undefined ? undefined : toPath(root), packages }, cwd);
}

/** @internal The text of a file, and the options that bring its imports and layers. */
export function opened<O extends FileOptions>(
  host: FileHost,
  file: string | URL,
  options: O,
): [string, Omit<O, "layers">] {
  const { layers = [] } = options;
  if (!Array.isArray(layers)) throw new TypeError("the option layers must be an array of files");
  const text = host.open(toPath(file));
  for (const layer of layers) host.addLayer(layer);
  return [text, { ...options, [HOST]: host }];
}

function printWarning(warning: Diagnostic): void {
  console.error(renderDiagnostics([warning]));
}

/** @internal */
export function withWarnings<O extends LoadOptions>(options: O): O {
  return { ...options, onWarning: options.onWarning ?? printWarning };
}

/** Builds the object that a file describes, with its imports and layers. Throws a `CtorError`. */
export function load<T = unknown>(file: string | URL, evaluator: Evaluator, options: LoadOptions<T> = {}): T {
  const args = opened(hostFor(evaluator, options), file, withWarnings(options));
  return evaluator.create(...args);
}

/** As `load`, awaiting factories that return promises. The files themselves are read synchronously. */
export async function loadAsync<T = unknown>(
  file: string | URL,
  evaluator: Evaluator,
  options: LoadOptions<T> = {},
): Promise<T> {
  const args = opened(hostFor(evaluator, options), file, withWarnings(options));
  return evaluator.createAsync(...args);
}

/** As `Evaluator.check`, for a file with its imports and layers. A file that cannot be read is one more fault. */
export function checkFile(
  file: string | URL,
  evaluator: Evaluator,
  options: OfFile<CheckOptions> & FileOptions = {},
): Diagnostic[] {
  try {
    const args = opened(hostFor(evaluator, options), file, options);
    return evaluator.check(...args);
  } catch (error) {
    return diagnosticsOf(error);
  }
}

/** As `Evaluator.compile`, for a file with its imports and layers, which are read once. */
export function compileFile<T = unknown, P extends Params = Params>(
  file: string | URL,
  evaluator: Evaluator,
  options: OfFile<CompileOptions<T, P>> & FileOptions = {},
): (vars?: VarsOf<P>) => T {
  const args = opened(hostFor(evaluator, options), file, options);
  return evaluator.compile<T, P>(...args);
}

/** As `normalize`, for a file with its imports and layers. */
export function normalizeFile(
  file: string | URL,
  evaluator: Evaluator,
  options: OfFile<NormalizeOptions> & FileOptions = {},
): string {
  const [text, withFiles] = opened(hostFor(evaluator, options), file, options);
  return normalize(text, evaluator, withFiles);
}
