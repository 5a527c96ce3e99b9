import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, resolve } from "node:path";
import type * as Morph from "ts-morph";
import type { ts } from "ts-morph";
import { raise } from "../../diagnostics/CtorError.js";
import { DeriveError } from "../DeriveError.js";

/** The compiler, with the entries loaded. */
export interface Project {
  readonly ts: typeof ts;
  readonly checker: ts.TypeChecker;
  readonly entries: readonly Entry[];
  readonly cwd: string;
}

export interface Entry {
  readonly file: ts.SourceFile;
  /** How the derived module imports it. */
  readonly specifier: string;
  /** The package's name, or the file's without its ending. */
  readonly name: string;
  readonly isPackage: boolean;
  /** Whether the code may lack what is declared, or have it only on its default export, as CommonJS does. */
  readonly isPromised: boolean;
}

function loadMorph(cwd: string): typeof Morph {
  for (const from of [import.meta.url, join(cwd, "index.js")]) {
    try {
      return createRequire(from)("ts-morph") as typeof Morph;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new DeriveError("derive needs ts-morph; run: npm install --save-dev ts-morph");
}

function nearestConfig(folder: string): string | undefined {
  const path = join(folder, "tsconfig.json");
  return existsSync(path) ? path : dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

export function posixRelative(from: string, to: string): string {
  return relative(from, to).replaceAll("\\", "/");
}

/** A source file as the output imports it. JavaScript outside the source folder imports what the compiler emits. */
function specifierOf(
  source: string,
  out: string,
  { outDir, rootDir, allowImportingTsExtensions, rewriteRelativeImportExtensions }: ts.CompilerOptions,
  config: string | undefined,
): string {
  const root = rootDir ?? dirname(config ?? source);
  const isEmitted = outDir && /\.m?js$/.test(out) && /(?<!\.d)\.[mc]?tsx?$/.test(source);
  const found = posixRelative(dirname(out), isEmitted ? join(outDir, relative(root, source)) : source);
  // Node runs TypeScript only by its real name.
  const keepsEnding =
    (allowImportingTsExtensions || rewriteRelativeImportExtensions) && !isEmitted && !/\.d\.[mc]?ts$/.test(source);
  const path = keepsEnding ? found : found.replace(/(?:\.d)?\.([mc]?)tsx?$/, ".$1js");
  return path.startsWith("../") ? path : `./${path}`;
}

/** Reads the entries and what they import. None of it is run. */
export function openProject(names: readonly string[], out: string, cwd: string): Project {
  const { Project: MorphProject, ts } = loadMorph(cwd);
  const sources = names
    .map((name) => resolve(cwd, name))
    .map((path) => (existsSync(path) && statSync(path).isFile() ? path : undefined));
  const config = nearestConfig(dirname(sources.find(Boolean) ?? join(cwd, "index.ts")));
  const modern = { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };
  let project: Morph.Project;
  try {
    project = new MorphProject({
      tsConfigFilePath: config,
      skipAddingFilesFromTsConfig: true,
      skipFileDependencyResolution: true,
      defaultCompilerOptions: { target: ts.ScriptTarget.ESNext, allowJs: true, esModuleInterop: true },
      // Without strict null checks, the compiler would forget which types allow null.
      compilerOptions: {
        strictNullChecks: true,
        ...(sources.some((path) => /\.[cm]?js$/.test(path ?? "")) && { allowJs: true }),
        ...(!config && { ...modern, types: ["node"] }),
      },
    });
  } catch (error) {
    throw new DeriveError(`cannot read ${config}: ${(error as Error).message}`, { cause: error });
  }
  const options = project.getCompilerOptions();
  const paths = names.map((name, index) => {
    const found =
      sources[index] ??
      ts.resolveModuleName(
        name,
        join(cwd, "index.ts"),
        { ...options, ...modern, allowJs: false },
        project.getModuleResolutionHost(),
      ).resolvedModule?.resolvedFileName;
    if (found && /\.[mc]?[jt]sx?$/.test(found) && (sources[index] || /\.[mc]?tsx?$/.test(found))) return found;
    throw new DeriveError(
      found && !sources[index]
        ? `the package ${name} has no type declarations; try: npm install --save-dev @types/${name.replace(/^@(.*?)\//, "$1__")}`
        : `${name} is neither a TypeScript file nor an installed package`,
    );
  });
  for (const path of paths) project.addSourceFileAtPath(path);
  if (config && sources.some(Boolean)) {
    const { include = ["**/*"], files = [] } =
      ts.readConfigFile(config, (path) => project.getFileSystem().readFileSync(path)).config ?? {};
    const ambient = [...include, ...files].map((pattern: string) =>
      /\.d\.ts$/.test(pattern) ? pattern : `${pattern.replace(/\/?\*.*$/, "") || "."}/**/*.d.ts`,
    );
    project.addSourceFilesAtPaths([
      ...ambient.map((pattern) => resolve(dirname(config), pattern)),
      "!**/node_modules/**",
      ...(options.outDir ? [`!${options.outDir}/**`] : []),
    ]);
  }

  const program = project.getProgram().compilerObject;
  const entries = paths.map((path, index): Entry => {
    const file = project.getSourceFileOrThrow(path).compilerNode;
    const [fault] = program.getSyntacticDiagnostics(file);
    if (fault) {
      const source = { text: file.text, file: posixRelative(cwd, path) };
      raise("syntax", ts.flattenDiagnosticMessageText(fault.messageText, " "), {
        node: { start: fault.start, end: fault.start + fault.length },
        source,
      });
    }
    const isPackage = !sources[index];
    return {
      file,
      specifier: isPackage ? names[index] : specifierOf(path, resolve(cwd, out), options, config),
      name: isPackage ? names[index] : basename(path.replace(/([\\/]index)?(\.d)?\.\w+$/, "")),
      isPackage,
      isPromised: file.isDeclarationFile || (/\.c?js$/.test(path) && !ts.isExternalModule(file)),
    };
  });
  return { ts, checker: program.getTypeChecker(), entries, cwd };
}
