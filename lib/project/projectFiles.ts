// Which entry of a project a file belongs to.
import { dirname, join, relative, resolve } from "node:path";
import { filesMatching, globTest } from "../node/filesMatching.js";
import { findProject, type Project, type ProjectEntry, ProjectError } from "./findProject.js";

function entryIn(project: Project | undefined, file: string): ProjectEntry | undefined {
  return project?.entries.find(({ folder, files }) => globTest(folder, files)(file));
}

/** The first entry of the nearest package.json that matches a file. */
export function entryFor(file: string, onTouch?: (path: string) => void): ProjectEntry | undefined {
  const entry = entryIn(findProject(dirname(resolve(file)), onTouch), file);
  return entry?.base === resolve(file) ? { ...entry, base: undefined } : entry;
}

/** For a file that has no entry: why not, if a package.json further up lists it. */
export function whyUnlisted(file: string): string | undefined {
  const nearest = findProject(dirname(resolve(file)));
  const named = ({ folder }: Project): string => relative(".", join(folder, "package.json"));
  try {
    for (let outer = nearest; nearest && outer && outer.folder !== dirname(outer.folder);) {
      outer = findProject(dirname(outer.folder));
      if (outer && entryIn(outer, file))
        return `${named(outer)} lists it, but only the nearer ${named(nearest)} counts`;
    }
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
  }
  return undefined;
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
