// Which entry of a project a file belongs to.
import { dirname, join, resolve } from "node:path";
import { filesMatching, globTest } from "../node/filesMatching.js";
import { findProject, type Project, type ProjectEntry, ProjectError } from "./findProject.js";

/** The first entry of the nearest package.json that matches a file. */
export function entryFor(file: string, onTouch?: (path: string) => void): ProjectEntry | undefined {
  const project = findProject(dirname(resolve(file)), onTouch);
  const entry = project?.entries.find(({ folder, files }) => globTest(folder, files)(file));
  return entry?.base === resolve(file) ? { ...entry, base: undefined } : entry;
}

/** Every file that some entry matches. An entry that matches none is a mistake, which would pass every check. */
export function filesOf({ folder, entries }: Project): string[] {
  const all = entries.flatMap(({ files }, index) => {
    const found = filesMatching(folder, files);
    if (found.length) return found;
    throw new ProjectError(
      `${join(folder, "package.json")}: ctorlang[${index}].files matches no file: ${files.join(", ")}`,
    );
  });
  return [...new Set(all)].sort();
}
