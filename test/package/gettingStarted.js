import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { expect } from "chai";
import { succeeds } from "../support/command.js";
import { blocksOf } from "../support/docs.js";

/** Does what docs/getting-started.md says, in order, in a new folder, which it returns. `adapt` may change each `sh` block. */
export function followGettingStarted(folder, name, source, adapt = (code) => code) {
  const cwd = dirname(folder.save(`${name}/.keep`, ""));
  for (const { language, code, file } of blocksOf("docs/getting-started.md")) {
    if (file) folder.save(`${name}/${file}`, code);
    else if (language === "sh") succeeds("sh", ["-ec", adapt(code).replace("git+file:///path/to/ctorlang", source)], { cwd });
    else
      for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
        expect(spawnSync("sh", ["-c", `${command} 2>&1`], { cwd, encoding: "utf8" }).stdout, command).to.equal(output);
  }
  return cwd;
}
