import { CtorError, raise } from "../diagnostics/CtorError.js";
import { type Limits, exceed } from "../diagnostics/limits.js";
import { describeThrown } from "../diagnostics/wording.js";
import { type TextFile, decode } from "./encoding.js";
import { readFileSync, statSync } from "./fs.js";

const CAUSES = new Map(
  Object.entries({
    ENOENT: "there is no such file",
    ENOTDIR: "there is no such file",
    EACCES: "permission is denied",
    EPERM: "permission is denied",
    ELOOP: "its symbolic links form a loop",
    EROFS: "the disk is read-only",
    ENOSPC: "the disk is full",
    ENAMETOOLONG: "its name is too long",
  }),
);

/** Runs a file operation, and words its failure. `file` is the name to show. */
export function onFile<T>(verb: "read" | "write", file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof CtorError) throw error;
    return raise(
      "file",
      `cannot ${verb} ${file}: ${CAUSES.get((error as NodeJS.ErrnoException).code ?? "") ?? describeThrown(error)}`,
      undefined,
      { file },
    );
  }
}

/** Refuses bytes that are too many for any text within the limit. No encoding takes more than three for a code unit. */
export function vetSize(bytes: number, file: string, limits: Limits): void {
  if (bytes > 3 * limits.textLength + 3) exceed("textLength", limits, undefined, { file });
}

/** Reads a text however it was saved. `isStream` allows a pipe, which only the user may name, never an import. */
export function readTextFile(path: string, file: string, limits: Limits, isStream = false): TextFile {
  const bytes = onFile("read", file, () => {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error("it is a folder, not a file");
    if (!stats.isFile() && !(isStream && stats.isFIFO())) throw new Error("it is not a regular file");
    vetSize(stats.size, file, limits);
    return readFileSync(path);
  });
  const decoded = decode(bytes, file);
  if (!decoded.text.trim()) raise("file", `cannot read ${file}: it is empty`, undefined, { file });
  return decoded;
}
