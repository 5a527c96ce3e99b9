import { readFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type * as Morph from "ts-morph";
import type { ts } from "ts-morph";
import { raise } from "../../diagnostics/CtorError.js";
import { nearest, posixRelative, relativeSpecifier } from "../../node/paths.js";
import { DeriveError } from "../DeriveError.js";
import { loadMorph } from "./loadMorph.js";
import { isCommonJs, specifierOf, type Surroundings } from "./moduleStyle.js";
import { type Config, readConfig } from "./readConfig.js";
import { type Sources, sourcesOf } from "./sourcesOf.js";

/** The compiler, with the entries loaded. */
export interface Project {
  readonly ts: typeof ts;
  readonly checker: ts.TypeChecker;
  readonly files: readonly ts.SourceFile[];
  readonly entries: readonly Entry[];
  /** The entries as they were named, with paths that start from the module's folder. */
  readonly names: readonly string[];
  readonly cwd: string;
  /** The absolute path of the module. */
  readonly out: string;
  readonly isCommonJs: boolean;
  /** The files and folders that were read. */
  readonly inputs: readonly string[];
  /** The lines, counted from 0, that the compiler would refuse in a file beside the module. */
  faultyLines(text: string): Set<number>;
}

export interface Entry {
  readonly file: ts.SourceFile;
  /** How the derived module imports it. */
  readonly specifier: string;
  /** The package's name, or the file's without its ending. */
  readonly name: string;
  readonly isPackage: boolean;
  /** Whether a folder or a glob gave it. */
  readonly isFound: boolean;
  /** Whether the code may lack what is declared, or have it only on its default export, as CommonJS does. */
  readonly isPromised: boolean;
}

/** Whether a node is in the project's own source. */
export function isOwn(node: ts.Node): boolean {
  return !node.getSourceFile().fileName.includes("/node_modules/");
}

function packageTypes(compiler: typeof ts, project: Morph.Project, name: string, folders: readonly string[]): string {
  const options = { ...project.getCompilerOptions(), ...modern(compiler), allowJs: false };
  const host = project.getModuleResolutionHost();
  const [found] = folders.flatMap(
    (folder) => compiler.resolveModuleName(name, join(folder, "index.ts"), options, host).resolvedModule ?? [],
  );
  if (found && /\.[mc]?tsx?$/.test(found.resolvedFileName)) return found.resolvedFileName;
  throw new DeriveError(
    found
      ? `the package ${name} has no type declarations; try: npm install --save-dev @types/${name.replace(/^@(.*?)\//, "$1__")}`
      : `${name} is neither a TypeScript file nor an installed package`,
  );
}

function modern({ ModuleKind, ModuleResolutionKind }: typeof ts): ts.CompilerOptions {
  return { module: ModuleKind.ESNext, moduleResolution: ModuleResolutionKind.Bundler };
}

function optionsOf(compiler: typeof ts, config: Config | undefined, sources: readonly string[]): ts.CompilerOptions {
  return {
    target: compiler.ScriptTarget.ESNext,
    allowJs: true,
    esModuleInterop: true,
    ...(config?.options ?? { ...modern(compiler), types: ["node"] }),
    // Without strict null checks, the compiler would forget which types allow null.
    strictNullChecks: true,
    ...(sources.some((path) => /\.[cm]?jsx?$/.test(path)) && { allowJs: true }),
  };
}

/** Whether a file may declare something without being imported. */
function isAmbient(path: string): boolean {
  return /\.d\.[mc]?ts$/.test(path) || /^declare (global|module)\b/m.test(readFileSync(path, "utf8"));
}

function refuseSyntaxFault(compiler: typeof ts, program: ts.Program, file: ts.SourceFile, cwd: string): void {
  const [fault] = program.getSyntacticDiagnostics(file);
  if (!fault) return;
  raise("syntax", compiler.flattenDiagnosticMessageText(fault.messageText, " "), {
    node: { start: fault.start, end: fault.start + fault.length },
    source: { text: file.text, file: posixRelative(cwd, file.fileName) },
  });
}

/** Reads the entries and what they import. None of it is run. */
export function openProject(names: readonly string[], out: string, cwd: string): Project {
  const { Project: MorphProject, ts } = loadMorph(cwd);
  const folders: string[] = [];
  const named = names.map((name) => ({ name, sources: sourcesOf(name, out, cwd, (path) => folders.push(path)) }));
  const sources = named.flatMap((one) => one.sources?.files ?? []);
  const stray = sources.find((path) => !/\.[mc]?[jt]sx?$/.test(path));
  if (stray)
    throw new DeriveError(`${posixRelative(cwd, stray)} is neither a TypeScript file nor an installed package`);
  const config = readConfig(ts, sources[0] ?? out);
  const compilerOptions = optionsOf(ts, config, sources);
  const project = new MorphProject({ compilerOptions, skipFileDependencyResolution: true });
  const included = new Set(config?.files);
  const found = named.flatMap(({ name, sources: own }): { name: string; path: string; own?: Sources }[] => {
    if (!own) return [{ name, path: packageTypes(ts, project, name, [cwd, dirname(out)]) }];
    const isExcluding = own.areFound && own.files.some((path) => included.has(path));
    return own.files.filter((path) => !isExcluding || included.has(path)).map((path) => ({ name, path, own }));
  });
  for (const { path } of found) project.addSourceFileAtPath(path);
  for (const path of sources.length ? [...included].filter(isAmbient) : []) project.addSourceFileAtPath(path);

  const program = project.getProgram().compilerObject;
  const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  const around: Surroundings = { ts, options: config?.options ?? {}, hasConfig: !!config, files: files.filter(isOwn) };
  const entries = [...new Map(found.map((one) => [one.path, one])).values()].map(({ name, path, own }): Entry => {
    const file = project.getSourceFileOrThrow(path).compilerNode;
    refuseSyntaxFault(ts, program, file, cwd);
    return {
      file,
      specifier: own ? specifierOf(path, out, around) : name,
      name: own ? basename(path.replace(/([\\/]index)?(\.d)?\.\w+$/, "")) : name,
      isPackage: !own,
      isFound: !!own?.areFound,
      isPromised: file.isDeclarationFile || (/\.c?js$/.test(path) && !ts.isExternalModule(file)),
    };
  });
  const isPath = (name: string): boolean => name.startsWith(".") || isAbsolute(name);
  const manifest = nearest(dirname(out), "package.json");
  return {
    ts,
    checker: program.getTypeChecker(),
    files,
    entries,
    names: named.map(({ name, sources: own }) =>
      own || isPath(name) ? relativeSpecifier(dirname(out), resolve(cwd, name)) : name,
    ),
    cwd,
    out,
    isCommonJs: isCommonJs(out, around),
    inputs: [...files.map(({ fileName }) => resolve(fileName)), ...(config?.inputs ?? []), ...folders].concat(
      manifest ?? [],
    ),
    faultyLines(text) {
      const file = project.createSourceFile(out.replace(/\.\w+$/, ".trial$&"), text, { overwrite: true }).compilerNode;
      const trial = project.getProgram().compilerObject;
      const faults = [...trial.getSyntacticDiagnostics(file), ...trial.getSemanticDiagnostics(file)];
      return new Set(faults.map(({ start = 0 }) => file.getLineAndCharacterOfPosition(start).line));
    },
  };
}
