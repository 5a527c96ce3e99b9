import { inspect } from "node:util";
import { CtorError } from "../diagnostics/CtorError.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import { Evaluator } from "../evaluate/Evaluator.js";
import { HOST } from "../evaluate/Host.js";
import { documentValue } from "../evaluate/parseValue.js";
import { encodeValue } from "../evaluate/valueJson.js";
import { Reflector } from "../reflect/Reflector.js";
import { format } from "../text/format.js";
import type { Type } from "../types/type.js";
import { type InputFlags, expectedType, openInput, overridesOf } from "./input.js";
import { loadProvider } from "./loadProvider.js";
import { FINE, type Terminal, writeJson } from "./terminal.js";

/** As text that builds it again where there is one, and otherwise as Node shows it. */
function show(reflector: Reflector, result: unknown, as: Type | undefined): string {
  try {
    return format(reflector.print(result, { as }));
  } catch (error) {
    if (!(error instanceof CtorError)) throw error;
    return `${inspect(result, { depth: 4 })}\n`;
  }
}

export async function evalCommand(terminal: Terminal, file: string | undefined, flags: InputFlags): Promise<number> {
  const overrides = overridesOf(flags);
  const provider = flags.types === undefined ? undefined : await loadProvider(flags.types);
  const as = expectedType(provider, flags.as);
  const { host, text } = await openInput(terminal, file, flags, DEFAULT_LIMITS);
  if (!provider) {
    writeJson(terminal, encodeValue(documentValue(text, undefined, host, overrides)));
    return FINE;
  }
  const options = { as, overrides, [HOST]: host };
  const result = await new Evaluator(provider).createAsync(text, options);
  const reflector = new Reflector(provider);
  if (flags.json) writeJson(terminal, encodeValue(reflector.toValue(result ?? null, { as })));
  else if (result !== undefined) terminal.stdout.write(show(reflector, result, as));
  return FINE;
}
