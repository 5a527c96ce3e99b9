import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import { parse } from "../text/parse.js";
import type { Value } from "../values/value.js";
import { encodeValue } from "../values/valueJson.js";
import { type InputFlags, openInput } from "./input.js";
import { FINE, type Terminal, writeJson } from "./terminal.js";

export async function parseCommand(terminal: Terminal, file: string | undefined, flags: InputFlags): Promise<number> {
  const { host, text } = await openInput(terminal, file, flags, DEFAULT_LIMITS);
  writeJson(terminal, encodeValue(parse(text, { file: host.entry?.file }) as unknown as Value));
  return FINE;
}
