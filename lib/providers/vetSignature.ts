import { type Param, assertType } from "../types/param.js";
import type { Signature } from "../types/provider.js";

/** Refuses at once what would fail later, since plain JavaScript has no compiler to do it. */
export function vetSignature(owner: string, signature: Signature): Signature {
  const { params, returns } = signature;
  if (!Array.isArray(params) || !params.every((item: Param) => typeof item?.rest === "boolean"))
    throw new TypeError(`${owner} needs an array of param(name, type)`);
  if ("returns" in signature) assertType(returns, `the result of ${owner}`);
  if ("fn" in signature && typeof signature.fn !== "function") throw new TypeError(`${owner} needs a function to call`);
  params.forEach(({ name, rest }: Param, index) => {
    if (rest && index < params.length - 1) throw new TypeError(`${owner}'s rest parameter ${name} must come last`);
    if (params.findIndex((other: Param) => other.name === name) < index)
      throw new TypeError(`${owner} has two parameters called ${name}`);
  });
  return signature;
}
