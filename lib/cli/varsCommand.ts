import { inspect } from "../analyze/inspect.js";
import { variableUses } from "../analyze/variableUses.js";
import { CtorError } from "../diagnostics/CtorError.js";
import { visible } from "../diagnostics/wording.js";
import type { Root } from "../explain/root.js";
import { highest } from "../types/longLists.js";
import type { InputFlags } from "./input.js";
import { openChecked } from "./openChecked.js";
import { FINE, type Terminal, writeJson } from "./terminal.js";

export async function varsCommand(terminal: Terminal, file: string | undefined, flags: InputFlags): Promise<number> {
  const { text, evaluator, options } = await openChecked(terminal, file, flags);
  const { diagnostics, checked, inputs } = inspect(text, evaluator, options);
  if (diagnostics.length) throw new CtorError(diagnostics);
  const root = checked?.root as Root;
  const uses = variableUses(root, inputs).map((use) => ({
    ...use,
    type: root.cx.catalog.typeName(use.type, true),
    fallback: use.secret ? undefined : use.fallback?.replace(/\s+/g, " "),
  }));
  if (flags.json) writeJson(terminal, uses);
  const rows = (flags.json ? [] : uses).map(({ name, type, required, secret, fallback }) => {
    const need = required ? "required" : fallback === undefined ? "optional" : `default ${fallback}`;
    return [name, type, secret ? `${need}, secret` : need].map(visible);
  });
  const widths = [0, 1].map((column) => highest(rows.map((row) => row[column].length)));
  for (const row of rows)
    terminal.stdout.write(`${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}\n`);
  return FINE;
}
