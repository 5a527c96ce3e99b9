import { diagnosticsOf } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import type { Source } from "../diagnostics/source.js";
import { count } from "../diagnostics/wording.js";
import { Evaluator } from "../evaluate/Evaluator.js";
import { HOST } from "../evaluate/Host.js";
import { suspiciousLiterals } from "../evaluate/suspiciousLiterals.js";
import { parseSource } from "../text/parse.js";
import { expectedType, type InputFlags, openInput } from "./input.js";
import { loadProvider } from "./loadProvider.js";
import { FAULTS, FINE, report, type Terminal, writeJson } from "./terminal.js";

export async function checkCommand(terminal: Terminal, files: readonly string[], flags: InputFlags): Promise<number> {
  const provider = flags.types === undefined ? undefined : await loadProvider(flags.types);
  const as = expectedType(provider, flags.as);
  const evaluator = provider && new Evaluator(provider);
  // A file that several others import would be reported with each of them.
  const found = new Map<string, Diagnostic>();
  const add = (diagnostic: Diagnostic): void => {
    found.set(JSON.stringify([diagnostic.file, diagnostic.start, diagnostic.message]), diagnostic);
  };

  async function check(file: string | undefined): Promise<Diagnostic[]> {
    try {
      const { host, text } = await openInput(terminal, file, flags, DEFAULT_LIMITS);
      const options = { as, vars: flags.env ? terminal.env : undefined, onWarning: add, [HOST]: host };
      if (evaluator) return evaluator.check(text, options);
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

  for (const file of files.length ? files : [undefined]) (await check(file)).forEach(add);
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
