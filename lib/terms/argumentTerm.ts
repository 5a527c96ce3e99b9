// An argument that is read, as in `base.position`. It is like a call that has the one parameter, and gives what it is
// given. So `(8, 12)` is the very Vec2 that `base` gets, whatever is expected where it is read.

import { makeOverload, type Overload } from "../catalog/overload.js";
import type { Origin } from "../diagnostics/source.js";
import type { Param } from "../types/param.js";
import { callTerm } from "./makeTerm.js";
import { type CallTerm, NONE, type Term } from "./term.js";

const ofRequired = new WeakMap<Param, readonly Overload[]>();
const ofOptional = new WeakMap<Param, readonly Overload[]>();

export function argumentTerm(written: Term, slot: Param, origin: Origin, optional = false): CallTerm {
  const known = optional ? ofOptional : ofRequired;
  let overloads = known.get(slot);
  if (!overloads) {
    const params = [{ ...slot, optional, rest: false, default: undefined }];
    overloads = [
      { ...makeOverload({ params }, "", "argument", undefined, undefined), returns: slot.type, builds: false },
    ];
    known.set(slot, overloads);
  }
  return callTerm(slot.name, overloads, undefined, { positional: [written], named: NONE, changes: NONE }, origin);
}

export function isArgument(term: Term): term is CallTerm & { readonly callee: readonly Overload[] } {
  return term.kind === "call" && !("node" in term.callee) && term.callee[0]?.mode === "argument";
}

export function slotOfArgument({ callee }: CallTerm): Param {
  return (callee as readonly Overload[])[0].params[0];
}
