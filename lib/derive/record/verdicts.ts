// Whether a derived module is stale, remembered for as long as none of its inputs is touched. To find that out takes the compiler.
import { dirname, join } from "node:path";
import { readFileSync, statSync } from "../../node/fs.js";
import { nearest, posixRelative } from "../../node/paths.js";
import { stampOf } from "../../node/WatchedFiles.js";

export interface Verdict {
  readonly isStale: boolean;
  /** The files and folders that it depends on. */
  readonly inputs: readonly string[];
}

interface Saved extends Verdict {
  readonly stamps: readonly string[];
}

function fileFor(module: string): string | undefined {
  const packages = nearest(dirname(module), "node_modules");
  const name = packages && encodeURIComponent(posixRelative(dirname(packages), module)).slice(-200);
  return packages && join(packages, ".cache", "ctorlang", `${name}.json`);
}

export function rememberedVerdict(module: string): Verdict | undefined {
  try {
    const saved = JSON.parse(readFileSync(fileFor(module) ?? "", "utf8")) as Saved;
    const holds = saved.inputs[0] === module && saved.inputs.every((path, at) => stampOf(path) === saved.stamps[at]);
    return holds ? saved : undefined;
  } catch {
    return undefined;
  }
}

/** `since` is when the inputs began to be read. A verdict that cannot be saved is only worked out again. */
export function rememberVerdict(module: string, { isStale, inputs }: Verdict, since: number): void {
  const { mkdirSync, writeFileSync } = process.getBuiltinModule("node:fs");
  const file = fileFor(module);
  const isNewer = (path: string): boolean => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return !!stats?.isFile() && stats.ctimeMs > since;
  };
  try {
    const all = [module, ...inputs];
    const saved: Saved = { isStale, inputs: all, stamps: all.map(stampOf) };
    if (!file || inputs.some((path) => path !== module && isNewer(path))) return;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify(saved));
  } catch {
    // The folder may be read-only.
  }
}
