import { randomBytes } from "node:crypto";
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { describeThrown } from "../diagnostics/wording.js";
import { encode, type TextFile } from "./encoding.js";
import { onFile } from "./textFile.js";

const ANY_WRITE = 0o222;
const PERMISSIONS = 0o7777;
const PRIVATE = 0o600;

function writeDurably(path: string, flags: "wx" | "r+", bytes: Uint8Array): void {
  const descriptor = openSync(path, flags, PRIVATE);
  try {
    writeFileSync(descriptor, bytes);
    ftruncateSync(descriptor, bytes.length);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Gives a new file the owner, group and mode of the old one. Returns false if that is not permitted. */
function takeOver(path: string, { uid, gid, mode }: Stats): boolean {
  try {
    chownSync(path, uid, gid);
    chmodSync(path, mode & PERMISSIONS);
    return true;
  } catch {
    return false;
  }
}

/**
 * Replaces a file in one step, so that no reader sees half of it. Where that would split hard links or change the owner
 * or the group, the file is overwritten instead, once a whole copy lies beside it. A symbolic link stays one.
 */
export function replaceTextFile(file: string, content: TextFile): void {
  onFile("write", file, () => {
    const path = realpathSync(file);
    const stats = statSync(path);
    if (!(stats.mode & ANY_WRITE)) throw new Error("it is read-only");
    accessSync(path, constants.W_OK);
    const bytes = encode(content);
    const copy = join(dirname(path), `.${basename(path).slice(0, 60)}.${randomBytes(6).toString("hex")}.tmp`);
    try {
      writeDurably(copy, "wx", bytes);
      if (stats.nlink === 1 && takeOver(copy, stats)) return renameSync(copy, path);
    } catch (error) {
      rmSync(copy, { force: true });
      throw error;
    }
    try {
      writeDurably(path, "r+", bytes);
    } catch (cause) {
      throw new Error(`${describeThrown(cause)}; its new text is in ${copy}`, { cause });
    }
    rmSync(copy);
  });
}
