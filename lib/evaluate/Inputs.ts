import type { Origin } from "../diagnostics/source.js";
import { accepts, type Test } from "../dispatch/accepts.js";
import { build, planRoot, rootOf } from "../run/build.js";
import { besideCheck, type Context, makeFrame } from "../terms/context.js";
import { liveTerm, typedTerm } from "../terms/makeTerm.js";
import { NONE, type Term } from "../terms/term.js";
import { getOwn } from "../types/guards.js";
import { assertType } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { missingVariable, type Vars } from "./variables.js";

/** The types of the variables that a text may use. */
export type Params = Readonly<Record<string, Type>>;

interface Input {
  readonly name: string;
  readonly type: Type;
  readonly origin: Origin;
  readonly test: Test;
}

const { hasOwnProperty } = Object.prototype;

function isGiven({ name, type }: Input, vars: Vars | undefined): boolean {
  return (vars && Object.hasOwn(vars, name)) || membersOf(type).some((member) => member.kind === "void");
}

/** The variables of a text that is checked before they have values. Without `params`, each is `any`. */
export class Inputs {
  readonly #list: Input[] = [];
  readonly #indexes = new Map<string, number>();

  constructor(
    readonly cx: Context,
    readonly params: Params | undefined,
    /** The variables that are known to have no value. */
    readonly absent: readonly string[] = NONE,
  ) {}

  declare(name: string, origin: Origin): Term {
    const { params } = this;
    if (params && !Object.hasOwn(params, name)) return missingVariable(name, origin, params, "type in params");
    if (this.absent.includes(name)) return missingVariable(name, origin, undefined);
    const type = params ? params[name] : t.any;
    assertType(type, `params.${name}`);
    const index = this.#indexes.get(name) ?? this.#list.length;
    this.#list[index] ??= { name, type, origin, test: accepts(this.cx.catalog, type) };
    this.#indexes.set(name, index);
    return typedTerm(type, { kind: "input", index }, { ...origin, variable: name });
  }

  /** The variables of the text that `vars` lacks, and whose types do not allow for that. */
  missingFrom(vars: Vars | undefined): string[] {
    const still = this.absent.filter((name) => !(vars && Object.hasOwn(vars, name)));
    return [...still, ...this.#list.filter((input) => !isGiven(input, vars)).map(({ name }) => name)];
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

  #convert(input: Input, vars: Vars | undefined): unknown {
    const { name, type, origin } = input;
    const term = isGiven(input, vars)
      ? liveTerm(vars && getOwn(vars, name), { ...origin, variable: name })
      : missingVariable(name, origin, vars);
    const root = rootOf(besideCheck(this.cx), term, type, { label: `$${name}` });
    return build(root, planRoot(root), makeFrame(root.cx, Object.values(vars ?? {})));
  }
}
