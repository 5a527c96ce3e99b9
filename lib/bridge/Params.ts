import { JSONRPCErrorCode, JSONRPCErrorException } from "json-rpc-2.0";
import { clip, listWords } from "../diagnostics/wording.js";
import { isPlainObject } from "../types/guards.js";

function invalid(message: string): never {
  throw new JSONRPCErrorException(`Invalid params: ${message}`, JSONRPCErrorCode.InvalidParams);
}

/** The params of one request, by name, or by position in the order of `names`. A null one counts as left out. */
export class Params {
  readonly #given: Record<string, unknown>;

  constructor(given: unknown, names: readonly string[]) {
    if (Array.isArray(given) && given.length > names.length) invalid(`this method takes ${listWords(names, "and")}`);
    this.#given = Array.isArray(given)
      ? Object.fromEntries(given.map((value, index) => [names[index], value]))
      : ((given ?? {}) as Record<string, unknown>);
    for (const name in this.#given)
      if (!names.includes(name)) invalid(`there is no ${clip(name)}; this method takes ${listWords(names, "and")}`);
  }

  has(name: string): boolean {
    return (this.#given[name] ?? undefined) !== undefined;
  }

  any(name: string): unknown {
    return this.#given[name] === undefined ? invalid(`${name} is missing`) : this.#given[name];
  }

  string(name: string): string {
    const value = this.#given[name];
    return typeof value === "string" ? value : invalid(`${name} must be a string`);
  }

  flag(name: string): boolean | undefined {
    const value = this.#given[name] ?? undefined;
    return value === undefined || typeof value === "boolean" ? value : invalid(`${name} must be true or false`);
  }

  list(name: string): unknown[] {
    const value = this.#given[name] ?? [];
    return Array.isArray(value) ? value : invalid(`${name} must be an array`);
  }

  record(name: string): Record<string, unknown> | undefined {
    const value = this.#given[name] ?? undefined;
    return value === undefined || isPlainObject(value) ? value : invalid(`${name} must be an object`);
  }

  /** A handle may be given as it was received, or as its bare number. */
  static handle(value: unknown): number {
    const number = isPlainObject(value) ? value.$handle : value;
    return typeof number === "number" ? number : invalid("a handle must be a number, or an object with $handle");
  }
}
