import { normalize } from "../normalize/normalize.js";
import type { InputFlags } from "./input.js";
import { openChecked } from "./openChecked.js";
import { FAULTS, FINE, type Terminal } from "./terminal.js";

export async function normalizeCommand(
  terminal: Terminal,
  file: string | undefined,
  flags: InputFlags & { readonly origins?: boolean },
): Promise<number> {
  const { text, evaluator, options, warnings } = await openChecked(terminal, file, flags);
  const normal = normalize(text, evaluator, { ...options, reveal: flags.reveal, origins: flags.origins });
  if (flags.denyWarnings && warnings.length) return FAULTS;
  terminal.stdout.write(normal);
  return FINE;
}
