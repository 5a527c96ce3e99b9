import type { Origin } from "../diagnostics/source.js";
import { type Test, accepts } from "../dispatch/calls/accepts.js";
import { build, planRoot, rootOf } from "../dispatch/run/build.js";
import { type Context, makeContext, makeFrame } from "../dispatch/terms/context.js";
import { liveTerm, typedTerm } from "../dispatch/terms/makeTerm.js";
import { NONE, type Term } from "../dispatch/terms/term.js";
import { assertType } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { type Vars, missingVariable } from "./variables.js";

/** The types of the variables that a text may use. */
export type Params = Readonly<Record<string, Type>>;

interface Input {
  readonly name: string;
  readonly type: Type;
  readonly origin: Origin;
  readonly test: Test;
}

const { hasOwnProperty } = Object.prototype;

/** The variables of a text that is checked before they have values. Without `params`, each is `any`. */
export class Inputs {
  readonly #list: Input[] = [];
  readonly #indexes = new Map<string, number>();

  constructor(
    readonly cx: Context,
    readonly params: Params | undefined,
  ) {}

  declare(name: string, origin: Origin): Term {
    const { params } = this;
    if (params && !Object.hasOwn(params, name)) return missingVariable(name, origin, params, "type in params");
    const type = params ? params[name] : t.any;
    assertType(type, `params.${name}`);
    const index = this.#indexes.get(name) ?? this.#list.length;
    this.#list[index] ??= { name, type, origin, test: accepts(this.cx.catalog, type) };
    this.#indexes.set(name, index);
    return typedTerm(type, { kind: "input", index }, origin);
  }

  /** Makes the function that gives the checked values of the variables, in order. */
  reader(): (vars: Vars | undefined) => readonly unknown[] {
    const readers = this.#list.map((input) => {
      const { name, test } = input;
      return (vars: Vars | undefined): unknown => {
        const value = vars?.[name];
        return value !== undefined && test(value) && hasOwnProperty.call(vars, name)
          ? value
          : this.#convert(input, vars);
      };
    });
    const [first, second] = readers;
    switch (readers.length) {
      case 0:
        return () => NONE;
      case 1:
        return (vars) => [first(vars)];
      case 2:
        return (vars) => [first(vars), second(vars)];
      default:
        return (vars) => readers.map((read) => read(vars));
    }
  }

  #convert({ name, type, origin }: Input, vars: Vars | undefined): unknown {
    const isGiven = (vars && Object.hasOwn(vars, name)) || membersOf(type).some((member) => member.kind === "void");
    const term = isGiven
      ? liveTerm(vars && Object.hasOwn(vars, name) ? vars[name] : undefined, origin)
      : missingVariable(name, origin, vars);
    const root = rootOf(makeContext(this.cx.catalog, this.cx.limits), term, type, { label: `$${name}` });
    return build(root, planRoot(root), makeFrame(root.cx, Object.values(vars ?? {})));
  }
}
