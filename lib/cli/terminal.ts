import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { renderDiagnostics } from "../diagnostics/renderDiagnostics.js";

interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
}

/** What the commands need of the process. */
export interface Terminal {
  readonly stdin: AsyncIterable<Buffer>;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
}

export const FINE = 0;
export const FAULTS = 1;
export const WRONG_USE = 2;
/** Node's own code for a top-level `await` that never ends. */
export const STALLED = 13;

/** The command was used wrongly, as opposed to being given faulty input. */
export class UsageError extends Error {}

/** As in Node, `FORCE_COLOR` has the last word. */
function hasColor({ stderr, env }: Terminal): boolean {
  if (env.FORCE_COLOR !== undefined) return ["", "1", "2", "3", "true"].includes(env.FORCE_COLOR);
  return !!stderr.isTTY && !env.NO_COLOR && !env.NODE_DISABLE_COLORS && env.TERM !== "dumb";
}

export function report(terminal: Terminal, diagnostics: readonly Diagnostic[]): void {
  terminal.stderr.write(`${renderDiagnostics(diagnostics, { color: hasColor(terminal) })}\n`);
}

/** JSON leaves some control characters as they are, and a terminal must not get those. */
export function writeJson({ stdout }: Terminal, data: unknown): void {
  const json = JSON.stringify(data, undefined, 2);
  stdout.write(
    `${json.replace(/[\u007F-\u009F\u202A-\u202E\u2066-\u2069]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`,
  );
}

/** Prints the `first` warnings now, and each later one as it comes. `warnings` has all so far. */
export function warningPrinter(
  terminal: Terminal,
  first: readonly Diagnostic[],
): { warnings: readonly Diagnostic[]; onWarning: (warning: Diagnostic) => void } {
  const warnings: Diagnostic[] = [];
  const onWarning = (warning: Diagnostic): void => {
    warnings.push(warning);
    report(terminal, [warning]);
  };
  first.forEach(onWarning);
  return { warnings, onWarning };
}
