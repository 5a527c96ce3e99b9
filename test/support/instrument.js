// Builds dist/, and beside it the instrumented copy that nyc measures. The two builds run at the same time.
import { exec } from "node:child_process";
import { rmSync } from "node:fs";
import { promisify } from "node:util";

rmSync(".instrumented", { recursive: true, force: true });
const COMMANDS = [
  "npm run build",
  "tsc --sourceMap --noCheck --declaration false --declarationDir null --outDir .instrumented && nyc instrument --in-place .instrumented",
];
await Promise.all(COMMANDS.map((command) => promisify(exec)(command))).catch(({ stdout, stderr }) => {
  console.error(stdout, stderr);
  process.exit(1);
});
