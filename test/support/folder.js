import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** A folder for the tests of one `describe`. One below `parent` can import what is installed there. */
export function temporaryFolder(parent = tmpdir()) {
  const folder = {
    path: (name = "") => join(folder.root, name),
    save(name, content) {
      mkdirSync(dirname(folder.path(name)), { recursive: true });
      writeFileSync(folder.path(name), content);
      return folder.path(name);
    },
  };
  before(() => (folder.root = realpathSync(mkdtempSync(join(parent, ".tmp-")))));
  after(() => rmSync(folder.root, { recursive: true, force: true }));
  return folder;
}

export const utf16 = (text, mark = "\uFEFF") => Buffer.from(mark + text, "utf16le");
