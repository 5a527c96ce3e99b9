import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { deriveFrom, type DeriveOptions, openFor, outlineOf } from "../derive/derive.js";
import { DeriveError } from "../derive/DeriveError.js";
import { type DerivedModule, derivedModulesIn, isDerived } from "../derive/record/derivedModules.js";
import { isSameModule } from "../derive/record/recipe.js";
import { rememberVerdict } from "../derive/record/verdicts.js";
import type { Derived } from "../derive/result.js";
import { CtorError } from "../diagnostics/CtorError.js";
import { count, visible } from "../diagnostics/wording.js";
import { onFile } from "../node/textFile.js";
import { WatchedFiles } from "../node/WatchedFiles.js";
import { writeGenerated } from "../node/writeTextFile.js";
import { findProject } from "../project/findProject.js";
import { highest } from "../types/longLists.js";
import { FAULTS, FINE, report, type Terminal, UsageError } from "./terminal.js";

const MOST_LISTED = 10;
const POLL_MS = 200;

export interface DeriveFlags {
  readonly out?: string;
  readonly only?: string;
  readonly methods: boolean;
  readonly settable?: boolean;
  readonly check?: boolean;
  readonly watch?: boolean;
  readonly verbose?: boolean;
}

function optionsOfModule({ path, recipe }: DerivedModule): DeriveOptions {
  const out = relative(".", path);
  if (!recipe)
    throw new UsageError(`${out} does not say how it was made; derive it once more with its entries, and it will`);
  const entries = recipe.entries.map((name) =>
    name.startsWith(".") ? `./${relative(".", resolve(dirname(path), name))}` : name,
  );
  return { ...recipe, entries, out };
}

/** What to derive: what the flags say, or else the modules that exist, each as it was made. */
function jobsOf(entries: readonly string[], { out, only, methods, settable }: DeriveFlags): DeriveOptions[] {
  const names = only?.split(",").flatMap((name) => name.trim() || []);
  if (entries.length && out !== undefined) return [{ entries, out, only: names, methods, settable }];
  if (entries.length) throw new UsageError("say with --out FILE which module to write");
  if (only !== undefined || !methods || settable)
    throw new UsageError("to change what is derived, give the entries too");
  const registries =
    out === undefined ? findProject(".")?.entries.map(({ folder, types }) => resolve(folder, types)) : [out];
  const modules = new Map(registries?.flatMap(derivedModulesIn).map((module) => [module.path, module]));
  if (modules.size) return [...modules.values()].map(optionsOfModule);
  const where =
    out === undefined ? '"ctorlang" in package.json names no derived module' : `${out} is no derived module`;
  throw new UsageError(`${where}; to make one, run: ctorlang derive ENTRY --out FILE`);
}

function summarize({ stdout, stderr }: Terminal, out: string, derived: Derived, verbose: boolean | undefined): void {
  const { names, skipped, unchecked } = derived;
  const isLong = skipped.length > MOST_LISTED && !verbose;
  const lines = [
    ...skipped
      .filter(({ name }) => !isLong || /^the (entry|tag) /.test(name))
      .map(({ file, line, name, reason }) => `${file}:${line}: ${name} is left out: ${reason}`),
    ...(verbose ? unchecked : []).map(
      ({ file, line, name, reason }) => `${file}:${line}: ${name} is unchecked: ${reason}`,
    ),
  ];
  for (const line of lines) stderr.write(`${visible(line)}\n`);
  const parts = [
    ...(skipped.length ? [`${count(skipped.length, "part")} left out`] : []),
    ...(unchecked.length ? [`${count(unchecked.length, "type")} unchecked`] : []),
  ];
  const hint = isLong || (unchecked.length && !verbose) ? ", which --verbose lists" : "";
  stdout.write(
    `${out}: ${count(names.length, "declaration")}${parts.length ? `; ${parts.join(" and ")}${hint}` : ""}\n`,
  );
}

/** Derives one module. `onInputs` is told what it depends on. */
function run(
  terminal: Terminal,
  job: DeriveOptions,
  flags: DeriveFlags,
  onInputs?: (paths: readonly string[]) => void,
): number {
  const { out } = job;
  const since = Date.now();
  const project = openFor(job);
  onInputs?.(project.inputs);
  const derived = deriveFrom(outlineOf(project, job.only), job);
  const saved = existsSync(out) ? onFile("read", out, () => readFileSync(out, "utf8")) : undefined;
  if (flags.check && (saved === undefined || !isSameModule(saved, derived.code))) {
    terminal.stderr.write(`${out} is ${saved === undefined ? "missing" : "stale"}; run this command without --check\n`);
    return FAULTS;
  }
  if (saved?.trim() && !isDerived(saved))
    throw new UsageError(
      `${out} was not written by ctorlang derive, and would be lost; remove it, or choose another --out`,
    );
  if (!flags.check) writeGenerated(out, derived.code);
  rememberVerdict(resolve(out), { isStale: false, inputs: project.inputs }, since);
  if (!flags.check) summarize(terminal, out, derived, flags.verbose);
  return FINE;
}

/** Derives a module again and again. After a fault it goes on with the files that it knew. */
async function watch(terminal: Terminal, job: DeriveOptions, flags: DeriveFlags): Promise<never> {
  let inputs: readonly string[] = job.entries.map((name) => resolve(name));
  for (;;) {
    const watched = new WatchedFiles();
    const add = (paths: readonly string[]): void => {
      inputs = paths;
      for (const path of paths) watched.add(path);
    };
    add(inputs);
    try {
      run(terminal, job, flags, add);
    } catch (error) {
      if (error instanceof CtorError) report(terminal, error.diagnostics);
      else if (error instanceof DeriveError) terminal.stderr.write(`error: ${visible(error.message)}\n`);
      else throw error;
    }
    while (!watched.look()) await sleep(POLL_MS);
  }
}

export async function deriveCommand(
  terminal: Terminal,
  entries: readonly string[],
  flags: DeriveFlags,
): Promise<number> {
  const jobs = jobsOf(entries, flags);
  try {
    if (flags.watch) await Promise.all(jobs.map((job) => watch(terminal, job, flags)));
    return highest(jobs.map((job) => run(terminal, job, flags)));
  } catch (error) {
    throw error instanceof DeriveError ? new UsageError(error.message, { cause: error }) : error;
  }
}
