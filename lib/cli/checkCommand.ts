import { relative } from "node:path";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import type { Source } from "../diagnostics/source.js";
import { count } from "../diagnostics/wording.js";
import { Evaluator } from "../evaluate/Evaluator.js";
import { HOST } from "../expand/Host.js";
import { findProject } from "../project/findProject.js";
import { filesOf } from "../project/projectFiles.js";
import { parseSource } from "../text/parse.js";
import { suspiciousLiterals } from "../warnings/suspiciousLiterals.js";
import { type InputFlags, openInput } from "./input.js";
import { settingsFrom } from "./settings.js";
import { FAULTS, FINE, report, type Terminal, UsageError, writeJson } from "./terminal.js";

function projectFiles(): string[] {
  const project = findProject(".");
  if (!project?.entries.length)
    throw new UsageError(
      'give exactly one of FILE, -e TEXT, or - for standard input, or list the files under "ctorlang" in package.json',
    );
  return filesOf(project).map((file) => relative(".", file));
}

export async function checkCommand(terminal: Terminal, files: readonly string[], flags: InputFlags): Promise<number> {
  const settingsFor = settingsFrom(flags);
  // A file that several others import would be reported with each of them.
  const found = new Map<string, Diagnostic>();
  const add = (diagnostic: Diagnostic): void => {
    found.set(JSON.stringify([diagnostic.file, diagnostic.start, diagnostic.message]), diagnostic);
  };

  async function check(file: string | undefined): Promise<Diagnostic[]> {
    const { provider, as, reach, base, partial, warnings } = await settingsFor(file);
    warnings.forEach(add);
    try {
      const { host, text } = await openInput(terminal, file, { ...flags, ...reach }, DEFAULT_LIMITS, base);
      host.isPartial = partial;
      host.mayBeLayer = true;
      const options = { as, vars: flags.env ? terminal.env : undefined, onWarning: add, [HOST]: host };
      if (provider) return new Evaluator(provider).check(text, options);
      for (const source of [host.entry as Source, ...host.layers])
        suspiciousLiterals(
          source.document ?? parseSource(source, DEFAULT_LIMITS),
          source,
          DEFAULT_LIMITS.diagnostics,
        ).forEach(add);
      return [];
    } catch (error) {
      return diagnosticsOf(error);
    }
  }

  for (const file of files.length ? files : flags.expression === undefined ? projectFiles() : [undefined])
    (await check(file)).forEach(add);
  const warnings = [...found.values()].filter(({ severity }) => severity);
  const faults = [...found.values()].filter(({ severity }) => !severity);
  const shown = flags.json ? warnings : [...warnings, ...faults];
  if (shown.length) report(terminal, shown);
  if (flags.json) writeJson(terminal, faults);
  else if (faults.length)
    terminal.stderr.write(
      `\n${count(faults.length, "fault")} in ${count(new Set(faults.map(({ file }) => file)).size, "file")}\n`,
    );
  return faults.length || (flags.denyWarnings && warnings.length) ? FAULTS : FINE;
}
