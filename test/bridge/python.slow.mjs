import { spawnSync } from "node:child_process";
import { expect } from "chai";
import { ROOT } from "../support/build.js";
import { hasPython } from "../support/command.js";

(hasPython() ? describe : xdescribe)("the Python client", () => {
  it("passes test_client.py in a real python3", () => {
    const { status, stderr } = spawnSync("python3", ["-B", "test/bridge/test_client.py"], { cwd: ROOT, encoding: "utf8" });
    expect(status, stderr).to.equal(0);
    expect(stderr).to.match(/Ran 8 tests/);
  });
});
