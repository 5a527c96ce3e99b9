import type { Origin } from "../diagnostics/source.js";
import { type Test, accepts } from "../dispatch/accepts.js";
import { build } from "../dispatch/root.js";
import { liveTerm, typedTerm } from "../dispatch/makeTerm.js";
import { type Context, type Term, makeContext } from "../dispatch/term.js";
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

/** The variables of a text that is checked before they have values. Without `params`, each is `any`. */
export class Inputs {
  readonly list: Input[] = [];
  readonly #indexes = new Map<string, number>();

  constructor(readonly cx: Context, readonly params: Params | undefined) {}

  declare(name: string, origin: Origin): Term {
    const { params } = this;
    if (params && !Object.hasOwn(params, name)) return missingVariable(name, origin, params, "type in params");
    const type = params?.[name] ?? t.any;
    let index = this.#indexes.get(name);
    if (index === undefined) this.#indexes.set(name, (index = this.list.push({ name, type, origin, test: accepts(this.cx.catalog, type) }) - 1));
    return typedTerm(type, { op: "input", index }, origin);
  }

  /** The checked values of the variables, in order. */
  read(vars: Vars | undefined): unknown[] {
    const { list } = this;
    const values = new Array<unknown>(list.length);
    for (let index = 0; index < list.length; index++) {
      const input = list[index];
      const value = vars !== undefined && Object.hasOwn(vars, input.name) ? vars[input.name] : undefined;
      values[index] = value !== undefined && input.test(value) ? value : this.#convert(input, vars);
    }
    return values;
  }

  #convert({ name, type, origin }: Input, vars: Vars | undefined): unknown {
    const isGiven = (vars && Object.hasOwn(vars, name)) || membersOf(type).some((member) => member.kind === "void");
    const term = isGiven ? liveTerm(vars && Object.hasOwn(vars, name) ? vars[name] : undefined, origin) : missingVariable(name, origin, vars);
    return build({ cx: makeContext(this.cx.catalog, this.cx.limits), term, type, place: { label: `$${name}` } });
  }
}
