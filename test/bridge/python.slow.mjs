import { spawnSync } from "node:child_process";
import { expect } from "chai";
import { ROOT } from "../support/build.js";
import { hasPython } from "../support/command.js";

(hasPython() ? describe : xdescribe)("the Python client", () => {
  for (const file of ["test_client.py", "test_processes.py"]) {
    it(`passes ${file} in a real python3`, () => {
      const { status, stderr } = spawnSync("python3", ["-B", `test/bridge/${file}`], { cwd: ROOT, encoding: "utf8", timeout: 110_000 });
      expect(status, stderr).to.equal(0);
      expect(stderr).to.match(/Ran [1-9]\d* tests/);
    });
  }
});
