import { inspect } from "node:util";
import { Catalog } from "../catalog/Catalog.js";
import { CtorError } from "../diagnostics/CtorError.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import { MASK, withoutTexts } from "../diagnostics/masks.js";
import { positionOf, type Source } from "../diagnostics/source.js";
import { visible } from "../diagnostics/wording.js";
import { type AsOption, Evaluator } from "../evaluate/Evaluator.js";
import { documentValue } from "../evaluate/parseValue.js";
import { HOST } from "../expand/Host.js";
import { whyUnlisted } from "../project/projectFiles.js";
import { holdsSecret } from "../reflect/holdsSecret.js";
import { Reflector } from "../reflect/Reflector.js";
import type { WriteOptions } from "../reflect/Writer.js";
import { makeContext } from "../terms/context.js";
import { format } from "../text/format.js";
import type { TypeProvider } from "../types/provider.js";
import { t } from "../types/t.js";
import { encodeValue } from "../values/valueJson.js";
import { type InputFlags, openInput } from "./input.js";
import { settingsFrom } from "./settings.js";
import { FAULTS, FINE, report, type Terminal, warningPrinter, writeJson } from "./terminal.js";
import { unlessStalled } from "./unlessStalled.js";

/** As text that builds it again where there is one. Otherwise as Node shows it, unless that could show a secret. */
function show(provider: TypeProvider, result: unknown, options: WriteOptions & AsOption): string {
  const reflector = new Reflector(provider);
  try {
    return format(reflector.print(result, options));
  } catch (error) {
    if (!(error instanceof CtorError)) throw error;
  }
  const { as = t.any, reveal, secrets = [] } = options;
  const isMasked = !reveal && holdsSecret(makeContext(Catalog.of(provider), DEFAULT_LIMITS), result, as);
  const whole = secrets.length && !reveal ? { breakLength: Infinity, maxStringLength: null } : {};
  const shown = isMasked ? reflector.display(result, { as }) : inspect(result, { depth: 4, ...whole });
  const forms = reveal ? [] : secrets.flatMap((secret) => [secret, inspect(secret, whole).slice(1, -1)]);
  return `${withoutTexts(shown, new Map(forms.map((form) => [form, MASK])))}\n`;
}

function placeOf(source: Source, offset: number): string {
  const { line, column } = positionOf(source, offset);
  return `${source.file ? `${source.file}:` : ""}${line}:${column}`;
}

export async function evalCommand(terminal: Terminal, file: string | undefined, flags: InputFlags): Promise<number> {
  const settings = await settingsFrom(flags)(file);
  const { provider, as, reach, base } = settings;
  const { host, text } = await openInput(terminal, file, { ...flags, ...reach }, DEFAULT_LIMITS, base);
  const { warnings, onWarning } = warningPrinter(terminal, settings.warnings);
  const options = { as, vars: flags.env ? terminal.env : undefined, onWarning, [HOST]: host };
  if (!provider) {
    const why = file !== undefined && file !== "-" && whyUnlisted(file);
    if (why) terminal.stderr.write(visible(`note: ${file} is read without types: ${why}`) + "\n");
    const value = documentValue(text, options);
    if (flags.denyWarnings && warnings.length) return FAULTS;
    writeJson(terminal, encodeValue(value));
    return FINE;
  }
  const evaluator = new Evaluator(provider);
  if (flags.denyWarnings) {
    const faults = evaluator.check(text, { ...options, vars: options.vars ?? {} });
    if (faults.length) report(terminal, faults);
    if (faults.length || warnings.length) return FAULTS;
  }
  let secrets: readonly string[] = [];
  host.onSecrets = (found) => {
    secrets = [...secrets, ...found];
  };
  let awaited = (): string => "the build";
  host.onAwait = (label, { node, source }) => {
    awaited = () => (source ? `${label}, at ${placeOf(source, node.start)},` : label);
  };
  const result = await unlessStalled(evaluator.createAsync(text, options), () => awaited());
  const writing = { as, secrets, reveal: flags.reveal };
  if (flags.json) writeJson(terminal, encodeValue(new Reflector(provider).toValue(result ?? null, writing)));
  else if (result !== undefined) terminal.stdout.write(show(provider, result, writing));
  return FINE;
}
