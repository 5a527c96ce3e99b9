// The project's tsconfig.json, as the TypeScript that the project has installed would read it.
import { readFileSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import type { ts } from "ts-morph";
import { nearest } from "../../node/paths.js";
import { DeriveError } from "../DeriveError.js";

export interface Config {
  readonly options: ts.CompilerOptions;
  /** The files that it includes. */
  readonly files: readonly string[];
  /** The tsconfig files that were read. */
  readonly inputs: readonly string[];
}

/** An option that this compiler does not know is no reason to stop. */
const FIRST_NOT_OF_SYNTAX = 2000;

function parseConfig(compiler: typeof ts, path: string, inputs: string[]): ts.ParsedCommandLine {
  const refuse = ({ messageText }: ts.Diagnostic): never => {
    throw new DeriveError(`cannot read ${path}: ${compiler.flattenDiagnosticMessageText(messageText, " ")}`);
  };
  const readFile = (file: string): string | undefined => {
    inputs.push(file);
    return compiler.sys.readFile(file);
  };
  const host = { ...compiler.sys, readFile, onUnRecoverableConfigFileDiagnostic: refuse };
  const parsed = compiler.getParsedCommandLineOfConfigFile(path, undefined, host) as ts.ParsedCommandLine;
  const fault = compiler.getConfigFileParsingDiagnostics(parsed).find((one) => one.code < FIRST_NOT_OF_SYNTAX);
  return fault ? refuse(fault) : parsed;
}

function majorVersionAt(folder: string): number {
  const manifest = nearest(folder, "node_modules/typescript/package.json");
  return Number(manifest && /"version"\s*:\s*"(\d+)/.exec(readFileSync(manifest, "utf8"))?.[1]);
}

function commonFolder(files: readonly string[]): string | undefined {
  const [first, ...others] = files.map((file) => dirname(file).split(sep));
  const differs = first?.findIndex((name, at) => others.some((other) => other[at] !== name));
  return first?.slice(0, differs < 0 ? undefined : differs).join(sep);
}

/** The defaults that TypeScript 6 changed. */
function defaultsOf(path: string, options: ts.CompilerOptions, files: readonly string[]): ts.CompilerOptions {
  if (!(majorVersionAt(dirname(path)) < 6)) return { rootDir: dirname(path) };
  const sources = files.filter((file) => !/\.d\.[mc]?ts$/.test(file));
  return { types: ["*"], rootDir: (!options.composite && commonFolder(sources)) || dirname(path) };
}

/** The settings for a source file: those of the nearest tsconfig.json, or of the project that it refers to which has the file. */
export function readConfig(compiler: typeof ts, source: string): Config | undefined {
  const start = nearest(dirname(source), "tsconfig.json");
  if (!start) return undefined;
  const inputs: string[] = [];
  const paths = new Set([start]);
  const all: Config[] = [];
  for (const path of paths) {
    const { options, fileNames, projectReferences = [] } = parseConfig(compiler, path, inputs);
    const files = fileNames.map((file) => resolve(file));
    all.push({ options: { ...defaultsOf(path, options, files), ...options }, files, inputs });
    if (files.includes(source)) return all.at(-1);
    for (const reference of projectReferences) {
      const found = compiler.resolveProjectReferencePath(reference);
      if (compiler.sys.fileExists(found)) paths.add(found);
    }
  }
  return all.find(({ files }) => files.length) ?? all[0];
}
