import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** The build writes this near its end. */
const OUTPUT = "dist/cjs/lib/index.js";

/** Whether something that the build reads has changed since it ran. A folder's own time shows that a file is gone. */
export function isStale() {
  const timeOf = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = ["lib", "grammar", "scripts"].flatMap((folder) => [
    folder,
    ...readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)),
  ]);
  const built = timeOf(OUTPUT);
  return [...sources, "package.json", "package-lock.json", "tsconfig.json"].some((file) => timeOf(file) > built);
}
