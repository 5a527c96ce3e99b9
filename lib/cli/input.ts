import { CtorError } from "../diagnostics/CtorError.js";
import type { Limits } from "../diagnostics/limits.js";
import type { Source } from "../diagnostics/source.js";
import { decode, type TextFile } from "../node/encoding.js";
import { FileHost } from "../node/FileHost.js";
import { vetSize } from "../node/textFile.js";
import { readValueJson } from "../values/readValueJson.js";
import { type Terminal, UsageError } from "./terminal.js";

/** The flags that say what to read, and how. */
export interface InputFlags {
  readonly expression?: string;
  readonly types?: string;
  readonly as?: string;
  readonly var?: readonly string[];
  readonly set?: readonly string[];
  readonly layer?: readonly string[];
  readonly env?: boolean;
  readonly denyWarnings?: boolean;
  readonly reveal?: boolean;
  readonly root?: string;
  readonly package?: readonly string[];
  readonly json?: boolean;
  readonly value?: boolean;
}

export const STDIN = "<stdin>";

export async function readStdin({ stdin }: Terminal, limits: Limits): Promise<TextFile> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stdin) {
    length += chunk.length;
    vetSize(length, STDIN, limits);
    chunks.push(chunk);
  }
  return decode(Buffer.concat(chunks), STDIN);
}

/** Splits each `name=TEXT` at its first `=` outside quotes. */
export function assignments(flag: string, shape: string, given: readonly string[] = []): [string, string][] {
  return given.map((assignment) => {
    const name = /^(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^="'])+(?==)/.exec(assignment)?.[0];
    if (!name) throw new UsageError(`${flag} takes ${shape}, but was given ${assignment}`);
    return [name.trim(), assignment.slice(name.length + 1)];
  });
}

/** A host whose entry is the file, standard input or the text of `-e`. With a `base`, the file is its first layer. */
export async function openInput(
  terminal: Terminal,
  file: string | undefined,
  flags: InputFlags,
  limits: Limits,
  base?: string,
  onTouch?: (path: string) => void,
): Promise<{ host: FileHost; text: string }> {
  if ((file === undefined) === (flags.expression === undefined))
    throw new UsageError("give exactly one of FILE, -e TEXT, or - for standard input");
  const host = new FileHost(limits, { root: flags.root, packages: flags.package });
  host.onTouch = onTouch;
  host.variables = new Map(
    assignments("--var", "name=TEXT", flags.var).map(([name, text]) => [name.replace(/^\$/, ""), text]),
  );
  host.sets = assignments("--set", "path=TEXT", flags.set);
  if (flags.value) base = undefined;
  let text: string;
  if (file === undefined) text = host.openText(flags.expression as string, undefined);
  else text = file === "-" ? host.openText((await readStdin(terminal, limits)).text, STDIN) : host.open(base ?? file);
  if (base !== undefined) host.addLayer(file as string);
  if (flags.value) {
    const entry = host.entry as Source;
    entry.document = readValueJson(entry, limits);
  }
  for (const layer of flags.layer ?? []) host.addLayer(layer);
  return { host, text };
}

/** Runs a look-up for a name on the command line, where a miss is wrong use. */
export function named<T>(flag: string, find: () => T): T {
  try {
    return find();
  } catch (error) {
    if (!(error instanceof CtorError)) throw error;
    const [{ message, suggestions }] = error.diagnostics;
    throw new UsageError(`${flag}: ${message}${suggestions.length ? `; did you mean ${suggestions[0]}?` : ""}`, {
      cause: error,
    });
  }
}
