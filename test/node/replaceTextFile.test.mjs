import { chmodSync, chownSync, linkSync, readFileSync, readdirSync, statSync } from "node:fs";
import { writeTextFile } from "../../build/lib/node/writeTextFile.js";
import { readTextFile } from "../../build/lib/node/textFile.js";
import { refusal, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

describe("replacing a file", () => {
  const folder = temporaryFolder();
  const replace = (file) => writeTextFile(file, { ...readTextFile(file, file, { textLength: 100 }), text: "[1]" });
  afterEach(() =>
    same(
      readdirSync(folder.root).filter((name) => name.endsWith(".tmp")),
      [],
    ),
  );

  it("keeps its hard links", () => {
    linkSync(folder.save("a.ctor", "[   1   ]"), folder.path("b.ctor"));
    replace(folder.path("a.ctor"));
    same([readFileSync(folder.path("b.ctor"), "utf8"), statSync(folder.path("a.ctor")).nlink], ["[1]", 2]);
  });

  it("refuses one that is read-only", () => {
    const file = folder.save("locked.ctor", "[ 1 ]");
    chmodSync(file, 0o444);
    same([refusal(() => replace(file)), readFileSync(file, "utf8")], [`file: cannot write ${file}: it is read-only`, "[ 1 ]"]);
  });

  it("keeps the owner and the group, for a user who is not root", function () {
    // Only root can act as another user.
    if (process.getuid?.() !== 0) this.skip();
    const [user, ownGroup, team, groups] = [4001, 4002, 4003, process.getgroups()];
    chmodSync(folder.root, 0o777);
    for (const [uid, gid] of [
      [user, team],
      [user, 4004],
      [4005, team],
    ]) {
      const file = folder.save(`${uid}-${gid}.ctor`, "[ 1 ]");
      chownSync(file, uid, gid);
      chmodSync(file, 0o664);
      process.setgroups([team]);
      process.setegid(ownGroup);
      process.seteuid(user);
      try {
        replace(file);
      } finally {
        process.seteuid(0);
        process.setegid(0);
        process.setgroups(groups);
      }
      const stats = statSync(file);
      same([readFileSync(file, "utf8"), stats.uid, stats.gid, stats.mode & 0o777], ["[1]", uid, gid, 0o664]);
    }
  });
});
