import { dirname, resolve } from "node:path";
import { nearest, posixRelative } from "../node/paths.js";
import { append } from "../types/longLists.js";
import { assertions } from "./declare/assertions.js";
import { builderStatements } from "./declare/builders.js";
import { Declarer } from "./declare/Declarer.js";
import { leftOutStatements, namingStatements, originsStatement } from "./declare/naming.js";
import { TraitStatements } from "./declare/traitStatements.js";
import { DeriveError } from "./DeriveError.js";
import { Classes } from "./find/Classes.js";
import { type Export, findExports } from "./find/findExports.js";
import { Relations } from "./find/Relations.js";
import { refuseUnexportedMarks, select } from "./find/select.js";
import { openProject, type Project } from "./open/openProject.js";
import { fingerprintOf } from "./record/fingerprint.js";
import { FORMAT } from "./record/recipe.js";
import type { Derived } from "./result.js";
import { Types } from "./translate/Types.js";
import { assemble } from "./write/assemble.js";
import { Module } from "./write/Module.js";

/** Options of `derive`. */
export interface DeriveOptions {
  /** Source files, folders, globs, or the names of installed packages. */
  readonly entries: readonly string[];
  /** Where the module will be saved. Its extension chooses TypeScript or JavaScript, and its imports start from there. */
  readonly out: string;
  /** Take only these exports, and the types that they need. */
  readonly only?: readonly string[];
  /** `false` leaves out methods and static functions. */
  readonly methods?: boolean;
  /** `true` lets text set public fields, by named arguments of a constructor. */
  readonly settable?: boolean;
  /** The folder that paths and packages are found from. The working folder by default. */
  readonly cwd?: string;
}

/** @internal What a project exports, and which of that is derived. */
export interface Outline {
  readonly project: Project;
  readonly exports: readonly Export[];
  readonly selected: readonly Export[];
  readonly isNarrowed: boolean;
  readonly fingerprint: string;
}

/** @internal */
export function outlineOf(project: Project, only: readonly string[] | undefined): Outline {
  const exports = findExports(project);
  refuseUnexportedMarks(project, exports);
  const selected = select(exports, only);
  const isNarrowed = only !== undefined || exports.some(({ tags }) => tags.isMarked && !tags.isHidden);
  const taken = isNarrowed ? new Set(selected.map(({ path }) => path[0])) : undefined;
  return { project, exports, selected, isNarrowed, fingerprint: fingerprintOf(project, taken) };
}

function noteEmptyEntries(module: Module, declared: ReadonlyMap<string, Export>): void {
  const gives = (one: Export): unknown =>
    one.kind === "type" ? module.wanted.has(one) : declared.has(one.name) || one.instance;
  const giving = new Set(module.exports.filter(gives).map(({ entry }) => entry));
  for (const entry of module.project.entries)
    if (!giving.has(entry) && !entry.isFound)
      module.skip(entry.file, `the entry ${entry.name}`, "it exports nothing that can be derived");
}

/** @internal */
export function deriveFrom(
  { project, exports, selected, isNarrowed, fingerprint }: Outline,
  { only, methods = true, settable = false }: Pick<DeriveOptions, "only" | "methods" | "settable">,
): Derived {
  const module = new Module(project, exports, { methods, settable, isNarrowed });
  const types = new Types(module, new Classes(project, exports), new Relations(project));
  for (const one of selected.map((found) => (found.instance && types.classes.of(found.instance)) || found)) {
    if (one.isNested) module.later(() => module.wanted.add(one));
    else module.wanted.add(one);
  }
  const [declarer, traits] = [new Declarer(types), new TraitStatements(types)];
  do {
    declarer.catchUp();
    traits.catchUp();
  } while (module.step() || declarer.isBehind);
  const { declared } = declarer;
  if (!declared.size && !module.added.size)
    throw new DeriveError(`${project.entries.map(({ name }) => name).join(", ")} exports nothing that can be derived`);
  if (!isNarrowed) noteEmptyEntries(module, declared);
  append(module.statements, [
    ...builderStatements(module, [...declarer.builders(), ...traits.builders()]),
    declarer.values.join("\n"),
    [...namingStatements(module, types.classes, declared), ...leftOutStatements(module)].join("\n"),
    isNarrowed ? "" : "declarePlatform(registry, { overEndings: true });",
    originsStatement(module, declared),
  ]);
  const root = dirname(nearest(dirname(project.out), "package.json") ?? project.out);
  const recipe = {
    format: FORMAT,
    out: posixRelative(root, project.out),
    entries: project.names,
    only,
    methods: methods ? undefined : false,
    settable: settable || undefined,
    declared: fingerprint,
  };
  const code = assemble(module, recipe, assertions(module, [...declared.values()]));
  return { code, names: [...declared.keys()].sort(), skipped: module.skipped, unchecked: module.unchecked };
}

/** @internal */
export function openFor({ entries, out, cwd = "." }: DeriveOptions): Project {
  if (!/(?<!\.d)\.[mc]?[jt]s$/.test(out))
    throw new DeriveError(`${out} must end in .ts, .mts, .cts, .js, .mjs or .cjs`);
  return openProject(entries, resolve(cwd, out), resolve(cwd));
}

/** Reads TypeScript's own types, and returns a module whose default export is a `Registry`. It runs and writes nothing. */
export function derive(options: DeriveOptions): Derived {
  return deriveFrom(outlineOf(openFor(options), options.only), options);
}
