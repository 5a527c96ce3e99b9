import { diagnosticsOf } from "../diagnostics/CtorError.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import { visible } from "../diagnostics/wording.js";
import { readTextFile } from "../node/textFile.js";
import { writeTextFile } from "../node/writeTextFile.js";
import { format } from "../text/format.js";
import { readStdin, STDIN } from "./input.js";
import { FAULTS, FINE, report, type Terminal, UsageError } from "./terminal.js";

export interface FmtFlags {
  readonly check?: boolean;
  readonly write?: boolean;
  readonly width?: string;
}

export async function fmtCommand(terminal: Terminal, files: readonly string[], flags: FmtFlags): Promise<number> {
  if (flags.width !== undefined && !/^[1-9]\d*$/.test(flags.width))
    throw new UsageError("--width takes a whole number of at least 1");
  if (flags.write && files.includes("-")) throw new UsageError("--write needs files, not standard input");
  let code = FINE;
  for (const file of files) {
    try {
      const name = file === "-" ? STDIN : file;
      const saved =
        file === "-"
          ? await readStdin(terminal, DEFAULT_LIMITS)
          : readTextFile(file, file, DEFAULT_LIMITS, !flags.write);
      const text = format(saved.text, {
        file: name,
        width: flags.width === undefined ? undefined : Number(flags.width),
      });
      if (!flags.check && !flags.write) terminal.stdout.write(text);
      else if (text !== saved.text) {
        if (flags.write) writeTextFile(file, { ...saved, text });
        else code = FAULTS;
        terminal.stdout.write(`${visible(name)}\n`);
      }
    } catch (error) {
      report(terminal, diagnosticsOf(error));
      code = FAULTS;
    }
  }
  return code;
}
