// Which entry of a project a file belongs to.
import { dirname, join, relative, resolve, sep } from "node:path";
import { existsSync, readdirSync, statSync } from "../node/fs.js";
import { findProject, type Project, type ProjectEntry, ProjectError } from "./findProject.js";

async function matcherOf({ folder, entries }: Project): Promise<(file: string) => ProjectEntry | undefined> {
  if (!entries.length) return () => undefined;
  const { default: picomatch } = await import("picomatch");
  const tests = entries.map(({ files }) => {
    const ignore = files.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
    return picomatch(
      files.filter((glob) => !glob.startsWith("!")),
      { dot: true, ignore },
    );
  });
  return (file) => {
    const entry = entries.find((_, index) => tests[index](relative(folder, resolve(file)).replaceAll(sep, "/")));
    return entry?.base === resolve(file) ? { ...entry, base: undefined } : entry;
  };
}

/** The first entry of the nearest package.json that matches a file. */
export async function entryFor(file: string, onTouch?: (path: string) => void): Promise<ProjectEntry | undefined> {
  const project = findProject(dirname(resolve(file)), onTouch);
  return project && (await matcherOf(project))(file);
}

/** The files below a folder, apart from those of installed and nested packages. Links to folders are not followed. */
function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((item) => {
    const path = join(folder, item.name);
    if (!item.isDirectory()) return statSync(path, { throwIfNoEntry: false })?.isFile() ? [path] : [];
    return item.name === "node_modules" || item.name === ".git" || existsSync(join(path, "package.json"))
      ? []
      : filesBelow(path);
  });
}

/** Every file that some entry matches. An entry that matches none is a mistake, which would pass every check. */
export async function filesOf(project: Project): Promise<string[]> {
  const all = filesBelow(project.folder).sort();
  for (const [index, entry] of project.entries.entries()) {
    if (!all.some(await matcherOf({ ...project, entries: [entry] })))
      throw new ProjectError(
        `${join(project.folder, "package.json")}: ctorlang[${index}].files matches no file: ${entry.files.join(", ")}`,
      );
  }
  return all.filter(await matcherOf(project));
}
