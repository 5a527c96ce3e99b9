import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type Picomatch from "picomatch";
import { existsSync, readdirSync, statSync } from "./fs.js";
import { posixRelative } from "./paths.js";

function picomatch(): typeof Picomatch {
  return createRequire(import.meta.url)("picomatch") as typeof Picomatch;
}

export function isGlob(text: string): boolean {
  return picomatch().scan(text).isGlob;
}

/** Makes the test of whether a file matches some globs, which start from `folder`. One with `!` leaves out a file or a whole folder. */
export function globTest(folder: string, globs: readonly string[]): (file: string) => boolean {
  const ignore = globs.filter((glob) => glob.startsWith("!")).flatMap((glob) => [glob.slice(1), `${glob.slice(1)}/**`]);
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const test = picomatch()(wanted, { dot: true, ignore });
  return (file) => test(posixRelative(folder, resolve(file)));
}

/** A link that leads nowhere, or in a circle, is neither a file nor a folder. */
function kindOf(path: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? "file" : stats.isDirectory() ? "folder" : undefined;
  } catch {
    return undefined;
  }
}

function filesBelow(folder: string, depth: number, onFolder?: (path: string) => void): string[] {
  onFolder?.(folder);
  return readdirSync(folder, { withFileTypes: true }).flatMap((item) => {
    const path = join(folder, item.name);
    if (!item.isDirectory()) return kindOf(path) === "file" ? [path] : [];
    const isForeign = item.name === "node_modules" || item.name === ".git" || existsSync(join(path, "package.json"));
    return isForeign || depth <= 1 ? [] : filesBelow(path, depth - 1, onFolder);
  });
}

/**
 * The files that match some globs, sorted. It looks only where they can match. Installed and nested packages are left out, and
 * links to folders are followed only where a glob names them.
 */
export function filesMatching(folder: string, globs: readonly string[], onFolder?: (path: string) => void): string[] {
  const found = globs
    .filter((glob) => !glob.startsWith("!"))
    .flatMap((pattern) => {
      const { base, glob } = picomatch().scan(pattern, { unescape: true });
      const start = resolve(folder, base);
      if (kindOf(start) !== "folder") return kindOf(start) ? [start] : [];
      return filesBelow(start, glob.includes("**") ? Infinity : glob.split("/").length, onFolder);
    });
  return [...new Set(found)].filter(globTest(folder, globs)).sort();
}
