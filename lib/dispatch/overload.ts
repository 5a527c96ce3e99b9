import type { Param } from "../types/param.js";
import type { Signature } from "../types/provider.js";
import { shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { StructType, Type } from "../types/type.js";
import type { Action } from "./plan.js";

/** A signature made ready to rank and to run. */
export interface Overload extends Action {
  /** The parameters that are not the rest parameter. */
  readonly params: readonly Param[];
  readonly rest: Param | undefined;
  /** What it gives once any promise is awaited. */
  readonly returns: Type;
  readonly preference: number;
  readonly signature: Signature;
}

export function makeOverload(
  signature: Signature,
  label: string,
  mode: Action["mode"],
  target: unknown,
  returns: Type = signature.returns ?? t.any,
): Overload {
  const result = shapeOf(returns);
  const rest = signature.params.at(-1)?.rest ? signature.params.at(-1) : undefined;
  return {
    mode,
    label,
    target,
    async: result.kind === "promise",
    builds: true,
    params: rest ? signature.params.slice(0, -1) : signature.params,
    rest,
    returns: result.kind === "promise" ? result.result : result,
    preference: signature.preference ?? 0,
    signature,
  };
}

const ofStructs = new WeakMap<StructType, Overload[]>();

/** A struct or a variant as the one overload that builds it, so that fields bind as arguments do. */
export function structOverloads(struct: StructType, returns: Type = struct): readonly Overload[] {
  let overloads = ofStructs.get(struct);
  if (overloads?.[0].returns !== returns)
    ofStructs.set(
      struct,
      (overloads = [
        makeOverload({ params: struct.fields }, struct.tag?.[1] ?? struct.name ?? "", "struct", struct, returns),
      ]),
    );
  return overloads as Overload[];
}
