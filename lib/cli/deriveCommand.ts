import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { derive } from "../derive/derive.js";
import { DeriveError } from "../derive/DeriveError.js";
import { count, visible } from "../diagnostics/wording.js";
import { onFile } from "../node/textFile.js";
import { FAULTS, FINE, type Terminal, UsageError } from "./terminal.js";

const MOST_LISTED = 10;

export interface DeriveFlags {
  readonly out: string;
  readonly only?: string;
  readonly methods: boolean;
  readonly check?: boolean;
  readonly verbose?: boolean;
}

export function deriveCommand(
  { stderr, stdout }: Terminal,
  entries: readonly string[],
  { out, only, methods, check, verbose }: DeriveFlags,
): number {
  let derived;
  try {
    derived = derive({
      entries,
      out,
      only: only
        ?.split(",")
        .map((name) => name.trim())
        .filter(Boolean),
      methods,
    });
  } catch (error) {
    throw error instanceof DeriveError ? new UsageError(error.message, { cause: error }) : error;
  }
  const { code, names, skipped } = derived;
  const saved = existsSync(out)
    ? onFile("read", out, () => readFileSync(out, "utf8")).replaceAll("\r\n", "\n")
    : undefined;
  if (check) {
    if (saved !== code)
      stderr.write(`${out} is ${saved === undefined ? "missing" : "stale"}; run this command without --check\n`);
    return saved === code ? FINE : FAULTS;
  }
  const [header] = code.split("\n", 1);
  if (saved?.trim() && !saved.includes(header))
    throw new UsageError(
      `${out} was not written by ctorlang derive, and would be lost; remove it, or choose another --out`,
    );
  onFile("write", out, () => {
    mkdirSync(dirname(out), { recursive: true });
    if (saved !== code) writeFileSync(out, code);
  });
  const isLong = skipped.length > MOST_LISTED && !verbose;
  for (const { file, line, name, reason } of skipped.filter(({ name }) => !isLong || name.startsWith("the entry ")))
    stderr.write(`${visible(`${file}:${line}: ${name} is left out: ${reason}`)}\n`);
  stdout.write(
    `${out}: ${count(names.length, "declaration")}${skipped.length ? `; ${count(skipped.length, "part")} left out${isLong ? ", which --verbose lists" : ""}` : ""}\n`,
  );
  return FINE;
}
