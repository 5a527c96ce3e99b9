import { dirname, join, relative } from "node:path";
import { existsSync } from "./fs.js";

export function posixRelative(from: string, to: string): string {
  return relative(from, to).replaceAll("\\", "/");
}

/** A path as a module in the folder `from` imports it. */
export function relativeSpecifier(from: string, to: string): string {
  const path = posixRelative(from, to);
  return /^\.\.(\/|$)/.test(path) ? path : `./${path}`;
}

/** The first path with this name that exists, from a folder up. */
export function nearest(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  return existsSync(path) ? path : dirname(folder) === folder ? undefined : nearest(dirname(folder), name);
}
