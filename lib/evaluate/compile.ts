import { abandon, build, needsAwaiting } from "../run/build.js";
import { compilePlan } from "../run/compilePlan.js";
import { makeFrame } from "../terms/context.js";
import { NONE } from "../terms/term.js";
import type { Checked } from "./checkRoot.js";
import type { Request } from "./checkText.js";
import { HOST } from "../expand/Host.js";
import type { Inputs, Params } from "./Inputs.js";
import type { Vars } from "./variables.js";

/** A text that was checked before its variables have values. */
export interface Prepared extends Checked {
  readonly inputs: Inputs;
  /** Whether the text has a `??`, or a `$base` in an override, so that it may build without some of its variables. */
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

/** `$base.x`, `$base[0]`, `$base with (…)` or `...$base`. */
const LOOKS_INTO_BASE = /\.\.\.\s*\$base\b|\$base\s*(\[|with\b|\.\s*\w+\b(?!\s*\())/;

/**
 * In an override, `$base` is the document unless the program gives a variable of that name, which only a call will
 * show. The first check takes it for the document if an override looks into it.
 */
export function absentAtFirst(options: (Request & { readonly params?: Params }) | undefined): readonly string[] {
  const texts = [...Object.values(options?.overrides ?? {}), ...(options?.[HOST]?.sets ?? []).map(([, text]) => text)];
  return !options?.params && texts.some((text) => LOOKS_INTO_BASE.test(text)) ? ["base"] : NONE;
}

/** `prepare` checks the text again, given the variables that a call leaves out. */
export function compile(first: Prepared, prepare: (absent: readonly string[]) => Prepared): Build {
  const whole = compilePrepared(first);
  const { inputs } = first;
  if (!first.hasFallback) return whole;
  const versions = new Map([[inputs.absent.join(), whole]]);
  return (vars) => {
    const absent = inputs.missingFrom(vars);
    const key = absent.join();
    const version = versions.get(key) ?? compilePrepared(prepare(absent));
    if (versions.size < MOST_VERSIONS) versions.set(key, version);
    return version(vars);
  };
}
