import { diagnosticsOf } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type Limits, resolveLimits } from "../diagnostics/limits.js";
import type { Origin } from "../diagnostics/source.js";
import { Catalog } from "../catalog/Catalog.js";
import { build, buildAsync } from "../run/build.js";
import { madeIn } from "../run/dispose.js";
import { type Context, type Frame, makeContext, makeFrame } from "../terms/context.js";
import { NONE, type Term } from "../terms/term.js";
import { assertType } from "../types/param.js";
import type { TypeProvider } from "../types/provider.js";
import { t } from "../types/t.js";
import type { Infer, Type } from "../types/type.js";
import { Bindings } from "../expand/Bindings.js";
import { Checker } from "../expand/Checker.js";
import { type Checked, checkRoot } from "./checkRoot.js";
import { checkText, type Request, type Variables } from "./checkText.js";
import { absentAtFirst, compile, type Prepared } from "./compile.js";
import { HOST } from "../expand/Host.js";
import { Inputs, type Params } from "./Inputs.js";
import { checkSource, type Overrides } from "../expand/layers.js";
import { deferDisposal, type Scope, vetScope } from "./scope.js";
import type { Value } from "../values/value.js";
import { valueToAst } from "../values/valueToAst.js";
import { variablesFrom, type Vars } from "./variables.js";

/** Options of an `Evaluator` or a `Reflector`. */
export interface LimitOptions {
  readonly limits?: Partial<Limits>;
}

/** Says what type a value must have. */
export interface AsOption<T = unknown> {
  /** The type expected, which is then also the TypeScript type of the result. */
  readonly as?: Type<T>;
}

interface TextOptions<T> extends AsOption<T> {
  /** Text to put at key paths, as `with` does: `{ "source.windows[0]": "5" }`. */
  readonly overrides?: Overrides;
  /** The name that diagnostics give the text. Nothing is read from it. */
  readonly file?: string;
  /** Called with each warning, before anything is built. Without it, none is looked for. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

/** Options of `create`, `createAsync` and `load`. */
export interface CreateOptions<T = unknown> extends TextOptions<T> {
  /** Values for `$name`. They keep their identity, and are never read as text. */
  readonly vars?: Vars;
  /** After a good build, it is given one callback, which disposes of what the build made, newest first. */
  readonly scope?: Scope;
}

/** Options of `compile`. */
export interface CompileOptions<T = unknown, P extends Params = Params> extends TextOptions<T> {
  /** The types of the variables. Without it, any variable is allowed, and is checked when it has a value. */
  readonly params?: P;
}

/** Options of `check`. */
export interface CheckOptions extends CompileOptions {
  /** Values to check. With them, a variable that is in neither `vars` nor `params` has no value. */
  readonly vars?: Vars;
}

const NO_VARIABLES: Variables = { known: undefined, lookUp: variablesFrom(undefined) };

/** Builds live, checked objects from text, with the types that a provider declares. */
export class Evaluator {
  /** The limits in force. */
  readonly limits: Limits;
  #catalog: Catalog;

  constructor(provider: TypeProvider, options?: LimitOptions) {
    this.#catalog = Catalog.of(provider);
    this.limits = resolveLimits(options?.limits);
  }

  /** Checks the whole text, then builds it. Throws a `CtorError`. */
  create<T = unknown>(text: string, options?: CreateOptions<T>): T {
    const { root, plan } = this.#check(text, options);
    const frame = makeFrame(root.cx, options?.vars ? Object.values(options.vars) : NONE);
    const result = build(root, plan, frame);
    if (options) handOver(options, frame, false);
    return result as T;
  }

  /** As `create`, awaiting each factory that returns a promise. */
  async createAsync<T = unknown>(text: string, options?: CreateOptions<T>): Promise<T> {
    const { root, plan } = this.#check(text, options);
    const frame = makeFrame(root.cx, Object.values(options?.vars ?? {}));
    const [result] = await buildAsync(root, plan, frame);
    if (options) handOver(options, frame, true);
    return result as T;
  }

  /** Every fault that can be found without running user code; empty if there is none. */
  check(text: string, options?: CheckOptions): Diagnostic[] {
    try {
      this.#prepare(this.#context(), text, options, absentAtFirst(options), options?.vars);
      return [];
    } catch (error) {
      return diagnosticsOf(error);
    }
  }

  /** Checks the text once, against the provider as it is now. Each call of the result builds fresh objects. */
  compile<T = unknown, P extends Params = Params>(
    text: string,
    options?: CompileOptions<T, P>,
  ): (vars?: VarsOf<P>) => T {
    const { catalog } = this.#context();
    const prepare = (given: CompileOptions | undefined, absent: readonly string[]): Prepared =>
      this.#prepare(makeContext(catalog, this.limits), text, given, absent, undefined);
    const quiet = { ...options, overrides: { ...options?.overrides }, onWarning: undefined };
    return compile(prepare(options, absentAtFirst(options)), (absent) => prepare(quiet, absent)) as (
      vars?: VarsOf<P>,
    ) => T;
  }

  /** As `create`, from a Value. */
  fromValue<T = unknown>(value: Value, options?: AsOption<T>): T {
    const bindings = new Bindings(this.#context(), NO_VARIABLES.lookUp, undefined, checkSource);
    const term = new Checker(bindings, undefined).expression(valueToAst(value, this.limits));
    const { root, plan } = checkRoot(bindings, term, typeAs(options));
    return build(root, plan) as T;
  }

  #context(): Context {
    this.#catalog = this.#catalog.current();
    return makeContext(this.#catalog, this.limits);
  }

  #check(text: string, options: CreateOptions | undefined): Checked {
    const vars = options?.vars;
    vetScope(options?.scope);
    const variables = vars ? { known: vars, lookUp: variablesFrom(vars) } : NO_VARIABLES;
    return checkText(this.#context(), text, typeAs(options), options, variables, checkRoot);
  }

  #prepare(
    cx: Context,
    text: string,
    options: CompileOptions | undefined,
    absent: readonly string[],
    vars: Vars | undefined,
  ): Prepared {
    const params = options?.params;
    const inputs = new Inputs(cx, params, absent);
    const given = variablesFrom(vars);
    const isInput = (name: string): boolean =>
      !vars || (!Object.hasOwn(vars, name) && Object.hasOwn(params ?? {}, name));
    const lookUp = (name: string, origin: Origin): Term =>
      isInput(name) ? inputs.declare(name, origin) : given(name, origin);
    return checkText(cx, text, typeAs(options), options, { known: vars ?? params, lookUp }, (bindings, term, type) => ({
      ...checkRoot(bindings, term, type),
      inputs,
      hasFallback: bindings.hasFallback,
    }));
  }
}

/** Tells a good build's scope and host how to dispose of it. */
function handOver(options: CreateOptions & Request, frame: Frame, prefersAsync: boolean): void {
  options[HOST]?.onBuilt?.(() => madeIn(frame));
  if (options.scope) deferDisposal(options.scope, frame, prefersAsync);
}

export type VarsOf<P extends Params> = {
  readonly [K in keyof P as undefined extends Infer<P[K]> ? never : K]: Infer<P[K]>;
} & { readonly [K in keyof P]?: Infer<P[K]> };

/** @internal */
export function typeAs(options: AsOption | undefined): Type {
  if (options?.as === undefined) return t.any;
  assertType(options.as, "the option as");
  return options.as;
}
