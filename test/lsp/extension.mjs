// `npm run vscode:pack` runs this on the server that it has bundled.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/build.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";
import { Client } from "./Client.js";
import { projects } from "./project.js";

describe("the extension's server", () => {
  const project = projects();
  const folder = temporaryFolder();

  it("checks a project, far from any package", async () => {
    folder.save("server.cjs", readFileSync(join(ROOT, "editors/vscode/dist/server.cjs")));
    const client = await Client.start({ program: folder.path("server.cjs") });
    try {
      const [{ message }] = await client.open(project().path("a.ctor"), 'Band("a", 2)').shows("type-mismatch");
      same(message.split("\n")[0], `Band's low must be a number, but is the string "a"`);
    } finally {
      await client.stop();
    }
  });
});
