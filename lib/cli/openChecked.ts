import { resolve } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import type { Request } from "../evaluate/checkText.js";
import { type CheckOptions, Evaluator } from "../evaluate/Evaluator.js";
import { HOST } from "../expand/Host.js";
import { type InputFlags, openInput } from "./input.js";
import type { Types } from "./loadProvider.js";
import { settingsFrom } from "./settings.js";
import { type Terminal, UsageError, warningPrinter } from "./terminal.js";

export interface Opened {
  readonly text: string;
  readonly evaluator: Evaluator;
  readonly options: CheckOptions & Request;
  readonly types: Types;
  /** Those that have been printed so far. */
  readonly warnings: readonly Diagnostic[];
}

/** The input of a command that needs types. */
export async function openChecked(
  terminal: Terminal,
  file: string | undefined,
  flags: InputFlags,
  onTouch?: (path: string) => void,
): Promise<Opened> {
  const settings = await settingsFrom(flags)(file);
  const { provider, types, as, reach, base } = settings;
  if (types)
    for (const path of [
      resolve(types.folder ?? ".", types.name),
      resolve(types.folder ?? ".", "package.json"),
      ...types.inputs,
    ])
      onTouch?.(path);
  const { host, text } = await openInput(terminal, file, { ...flags, ...reach }, DEFAULT_LIMITS, base, onTouch);
  if (!provider || !types)
    throw new UsageError('this needs types: give --types MODULE, or list the file under "ctorlang" in package.json');
  const { warnings, onWarning } = warningPrinter(terminal, settings.warnings);
  const options = { as, vars: flags.env ? terminal.env : undefined, onWarning, [HOST]: host };
  return { text, evaluator: new Evaluator(provider), options, warnings, types };
}
