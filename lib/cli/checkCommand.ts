import { diagnosticsOf } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import { count } from "../diagnostics/wording.js";
import { Evaluator } from "../evaluate/Evaluator.js";
import { HOST } from "../evaluate/Host.js";
import { parse } from "../text/parse.js";
import { type InputFlags, expectedType, openInput, overridesOf } from "./input.js";
import { loadProvider } from "./loadProvider.js";
import { FAULTS, FINE, type Terminal, report, writeJson } from "./terminal.js";

export async function checkCommand(terminal: Terminal, files: readonly string[], flags: InputFlags): Promise<number> {
  const overrides = overridesOf(flags);
  const provider = flags.types === undefined ? undefined : await loadProvider(flags.types);
  const as = expectedType(provider, flags.as);
  const evaluator = provider && new Evaluator(provider);

  async function check(file: string | undefined): Promise<Diagnostic[]> {
    try {
      const { host, text } = await openInput(terminal, file, flags, DEFAULT_LIMITS);
      const options = { as, overrides, file: host.entry?.file, [HOST]: host };
      if (!evaluator) parse(text, options);
      return evaluator?.check(text, options) ?? [];
    } catch (error) {
      return diagnosticsOf(error);
    }
  }

  // A file that several others import would be reported with each of them.
  const found = new Map<string, Diagnostic>();
  for (const file of files.length ? files : [undefined]) {
    for (const diagnostic of await check(file))
      found.set(JSON.stringify([diagnostic.file, diagnostic.start, diagnostic.message]), diagnostic);
  }
  const diagnostics = [...found.values()];
  if (flags.json) writeJson(terminal, diagnostics);
  else if (diagnostics.length) {
    report(terminal, diagnostics);
    terminal.stderr.write(
      `\n${count(diagnostics.length, "fault")} in ${count(new Set(diagnostics.map(({ file }) => file)).size, "file")}\n`,
    );
  }
  return diagnostics.length ? FAULTS : FINE;
}
