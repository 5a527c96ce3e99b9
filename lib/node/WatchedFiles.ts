import { readFileSync, realpathSync, statSync } from "./fs.js";

/** What tells one saved state of a file from another, also when it is replaced by a rename or through a link. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  } catch {
    return "missing";
  }
}

/** No text is this large, and reading it only to find that out would take long. */
const LARGEST = 64 * 1024 * 1024;

/** What a file holds, and where it really is, which its imports go by. */
function contentOf(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > LARGEST) return stampOf(path);
    // It is loaded here, since a program that watches nothing should not wait for it.
    const { createHash } = process.getBuiltinModule("node:crypto");
    return `${realpathSync(path)} ${createHash("sha256").update(readFileSync(path)).digest("hex")}`;
  } catch (error) {
    return `unreadable: ${(error as NodeJS.ErrnoException).code}`;
  }
}

/** The files that one build has looked for. It polls, because file events miss renames of folders, swapped links and network mounts. */
export class WatchedFiles {
  readonly #files = new Map<string, { stamp: string; readonly content: string }>();
  #lastStamps: readonly string[] = [];

  /** To be called before the file is read, so that a save during the build is not missed. */
  add(path: string): void {
    if (!this.#files.has(path)) this.#files.set(path, { stamp: stampOf(path), content: contentOf(path) });
  }

  /** Whether any file now holds something else. */
  look(): boolean {
    const files = [...this.#files];
    const stamps = files.map(([path]) => stampOf(path));
    // A save may take several writes, so a file counts once two looks at it agree.
    const settled = files.filter(
      ([, { stamp }], index) => stamp !== stamps[index] && stamps[index] === this.#lastStamps[index],
    );
    this.#lastStamps = stamps;
    if (settled.some(([path, { content }]) => content !== contentOf(path))) return true;
    for (const entry of settled) entry[1].stamp = stamps[files.indexOf(entry)];
    return false;
  }
}
