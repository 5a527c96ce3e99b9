import { dirname, relative, resolve } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { HEADER } from "../emit/assemble.js";
import { emitModule } from "../emit/emitModule.js";
import type { Params } from "../evaluate/variables.js";
import { existsSync, readFileSync } from "../node/fs.js";
import { nearest } from "../node/paths.js";
import { onFile } from "../node/textFile.js";
import { writeGenerated } from "../node/writeTextFile.js";
import type { TypeProvider } from "../types/provider.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { assignments, type InputFlags } from "./input.js";
import { openChecked } from "./openChecked.js";
import { originsOf } from "./origins.js";
import { expectedType } from "./settings.js";
import { FAULTS, FINE, report, type Terminal, UsageError, writeJson } from "./terminal.js";

export interface BuildFlags extends InputFlags {
  readonly out: string;
  readonly param?: readonly string[];
  readonly check?: boolean;
  /** Prints the module, its lines and the files that it depends on as JSON, and writes nothing. */
  readonly forPlugin?: boolean;
}

function typeOf(provider: TypeProvider, name: string): Type {
  if (name.endsWith("[]")) return t.array(typeOf(provider, name.slice(0, -2)));
  return name.endsWith("?")
    ? t.optional(typeOf(provider, name.slice(0, -1)))
    : (expectedType(provider, name, "--param") as Type);
}

function isCommonJs(out: string): boolean {
  if (/\.[cm][jt]s$/.test(out)) return /\.c[jt]s$/.test(out);
  const manifest = nearest(dirname(resolve(out)), "package.json");
  return !manifest || !/"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
}

export async function buildCommand(terminal: Terminal, file: string, flags: BuildFlags): Promise<number> {
  const { out, check, forPlugin } = flags;
  if (!/(?<!\.d)\.[mc]?[jt]s$/.test(out)) throw new UsageError(`${out} must end in .ts, .mts, .cts, .js, .mjs or .cjs`);
  const saved =
    !forPlugin && existsSync(out)
      ? onFile("read", out, () => readFileSync(out, "utf8")).replaceAll("\r\n", "\n")
      : undefined;
  if (saved !== undefined && !saved.startsWith(HEADER))
    throw new UsageError(
      `${out} was not written by ctorlang build, and is left as it is; give another --out, or remove it`,
    );
  const touched = new Set<string>();
  try {
    const { text, evaluator, options, warnings, types } = await openChecked(terminal, file, flags, (path) =>
      touched.add(path),
    );
    // The module would put arguments where the code no longer takes them.
    if (warnings.some(({ code }) => code === "stale-registry")) {
      terminal.stderr.write(`${file} is not built, since its registry is stale\n`);
      return FAULTS;
    }
    const declared = assignments("--param", "NAME=TYPE", flags.param).map(([name, type]) => [
      name.replace(/^\$/, ""),
      typeOf(evaluator.provider, type.trim()),
    ]);
    const params = declared.length ? (Object.fromEntries(declared) as Params) : undefined;
    const isTypeScript = out.endsWith("ts");
    const origins = await originsOf(types, resolve(out), !!forPlugin);
    const emitted = emitModule(text, evaluator, {
      ...options,
      params,
      origins,
      isTypeScript,
      isCommonJs: isCommonJs(out),
    });
    const all: Diagnostic[] = [...warnings, ...emitted.warnings];
    if (emitted.warnings.length) report(terminal, emitted.warnings);
    if (flags.denyWarnings && all.length) return FAULTS;
    if (forPlugin) writeJson(terminal, { code: emitted.code, lines: emitted.lines });
    else if (!check) writeGenerated(out, emitted.code);
    else if (saved !== emitted.code) {
      terminal.stderr.write(
        `${relative(".", out)} is ${saved === undefined ? "missing" : "out of date"}; run the same command without --check\n`,
      );
      return FAULTS;
    }
    return FINE;
  } finally {
    // The plugin watches these also after a fault, which an edit of any may mend.
    if (forPlugin) terminal.stdout.write(`\0${JSON.stringify([...touched])}`);
  }
}
