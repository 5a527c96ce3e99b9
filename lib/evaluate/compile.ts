import { abandon, build, needsAwaiting } from "../dispatch/run/build.js";
import { compilePlan } from "../dispatch/run/compilePlan.js";
import { makeFrame } from "../dispatch/terms/context.js";
import { NONE } from "../dispatch/terms/term.js";
import type { Checked } from "./checkRoot.js";
import type { Inputs } from "./Inputs.js";
import type { Vars } from "./variables.js";

/** A text that was checked before its variables have values. */
export interface Prepared extends Checked {
  readonly inputs: Inputs;
  /** Whether the text has a `??`, so that it may build without some of its variables. */
  readonly hasFallback: boolean;
}

type Build = (vars?: Vars) => unknown;

/** Each set of missing variables needs a check of its own, and callers decide how many sets there are. */
const MOST_VERSIONS = 64;

function compilePrepared({ root, plan, inputs }: Prepared): Build {
  const read = inputs.reader();
  const { cx } = root;
  if (cx.keepsAll || needsAwaiting(root, plan)) return (vars) => build(root, plan, makeFrame(cx, read(vars)));
  const compiled = compilePlan(plan);
  return (vars) => {
    const frame = makeFrame(cx, read(vars));
    try {
      const result = compiled(frame);
      frame.isOver = true;
      return result;
    } catch (thrown) {
      frame.isOver = true;
      throw abandon(thrown, root, frame);
    }
  };
}

/** `prepare` checks the text, given the variables that are known to have no value. */
export function compile(prepare: (absent: readonly string[]) => Prepared): Build {
  const prepared = prepare(NONE);
  const whole = compilePrepared(prepared);
  if (!prepared.hasFallback) return whole;
  const versions = new Map<string, Build>();
  return (vars) => {
    const absent = prepared.inputs.missingFrom(vars);
    if (!absent.length) return whole(vars);
    const key = absent.join();
    const version = versions.get(key) ?? compilePrepared(prepare(absent));
    if (versions.size < MOST_VERSIONS) versions.set(key, version);
    return version(vars);
  };
}
