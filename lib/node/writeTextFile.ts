// Every file that we write for the user goes through here.
import { randomBytes } from "node:crypto";
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { describeThrown } from "../diagnostics/wording.js";
import { encode, type TextFile } from "./encoding.js";
import { onFile } from "./textFile.js";

const ANY_WRITE = 0o222;
const PERMISSIONS = 0o7777;
const PRIVATE = 0o600;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function writeDurably(path: string, flags: "wx" | "r+", bytes: Uint8Array, mode?: number): void {
  const descriptor = openSync(path, flags, mode);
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

function passOn(signal: NodeJS.Signals): void {
  for (const one of SIGNALS) process.off(one, passOn);
  if (!process.listenerCount(signal)) process.kill(process.pid, signal);
}

/** A signal's own action would end the process at once, and leave a copy behind. A handler waits for its turn. */
function holdSignals(): void {
  for (const signal of SIGNALS) if (!process.listeners(signal).includes(passOn)) process.on(signal, passOn);
}

function write(file: string, bytes: Uint8Array): void {
  const stats = statSync(file, { throwIfNoEntry: false });
  const path = stats ? realpathSync(file) : targetOf(file);
  if (stats && !stats.isFile()) throw new Error("it is not a regular file");
  if (stats && !(stats.mode & ANY_WRITE)) throw new Error("it is read-only");
  if (stats) accessSync(path, constants.W_OK);
  else mkdirSync(dirname(path), { recursive: true });
  const copy = join(dirname(path), `.${basename(path).slice(0, 60)}.${randomBytes(6).toString("hex")}.tmp`);
  try {
    writeDurably(copy, "wx", bytes, stats && PRIVATE);
    if (!stats || (stats.nlink === 1 && takeOver(copy, stats))) return renameSync(copy, path);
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
}

/** Where a link leads whose file does not exist yet; any other path as it is. */
function targetOf(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(dirname(path), readlinkSync(path))) : path;
}

/**
 * Makes or replaces a file in one step, so that no reader sees half of it. Where that would split hard links or change the owner
 * or the group, the file is overwritten instead, once a whole copy lies beside it. A symbolic link stays one.
 */
export function writeTextFile(file: string, content: TextFile): void {
  holdSignals();
  onFile("write", file, () => write(file, encode(content)));
}

/** Writes a module that we generate, unless the file has that text already. */
export function writeGenerated(file: string, text: string): void {
  const saved = existsSync(file) ? onFile("read", file, () => readFileSync(file, "utf8")) : undefined;
  if (saved?.replaceAll("\r\n", "\n") !== text) writeTextFile(file, { text, encoding: "utf-8", hasMark: false });
}
