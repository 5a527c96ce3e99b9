// Where the terms of a text's variables come from.
import type { Origin } from "../diagnostics/source.js";
import { valuePlan } from "../plan/plan.js";
import { unsetVariable } from "../plan/variables.js";
import { liveTerm, refusedTerm, typedTerm, variableTerm } from "../terms/makeTerm.js";
import type { Term } from "../terms/term.js";
import { assertType } from "../types/param.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";

/** Values for `$name`. Only own properties count. */
export type Vars = Readonly<Record<string, unknown>>;

/** The types of the variables that a text may use. */
export type Params = Readonly<Record<string, Type>>;

export interface Variables {
  /** Has their names, for suggestions. Undefined if any name is allowed, or none. */
  readonly known: object | undefined;
  lookUp(name: string, origin: Origin): Term;
}

/** Variables that have these values, and no others. One that `params` declares counts as a value of that type. */
export function valuesOf(vars: Vars | undefined, params?: Params): Variables {
  const lookUp = (name: string, { node, source }: Origin): Term => {
    const origin = { node, source, variable: name };
    if (!vars || !Object.hasOwn(vars, name)) return refusedTerm(unsetVariable(name, vars), origin);
    const type = params?.[name] ?? t.any;
    return type === t.any ? liveTerm(vars[name], origin) : typedTerm("variable", type, valuePlan(vars[name]), origin);
  };
  return { known: vars, lookUp };
}

/** A variable of a text that is checked before it has a value. */
export interface Input {
  readonly name: string;
  readonly type: Type;
  readonly origin: Origin;
}

/** Variables that have no values yet, apart from those that `given` has. Without `params`, each is `any`. */
export class Inputs implements Variables {
  /** In order of first use. */
  readonly list: Input[] = [];
  readonly known: object | undefined;
  readonly #indexes = new Map<string, number>();

  constructor(
    readonly params: Params | undefined,
    readonly given?: Variables,
  ) {
    this.known = given?.known ?? params;
  }

  lookUp(name: string, origin: Origin): Term {
    const { params, given } = this;
    const isDeclared = Object.hasOwn(params ?? {}, name);
    if (given && (!isDeclared || Object.hasOwn(given.known ?? {}, name))) return given.lookUp(name, origin);
    if (params && !isDeclared) return refusedTerm(unsetVariable(name, params, "type in params"), origin);
    const type = params ? params[name] : t.any;
    assertType(type, `params.${name}`);
    const index = this.#indexes.get(name) ?? this.list.length;
    this.list[index] ??= { name, type, origin };
    this.#indexes.set(name, index);
    return variableTerm(name, index, type, origin);
  }
}
