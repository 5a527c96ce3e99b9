import { diagnosticsOf } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type Limits, resolveLimits } from "../diagnostics/limits.js";
import { Catalog } from "../dispatch/catalog/Catalog.js";
import { build, buildAsync } from "../dispatch/run/build.js";
import { type Context, makeContext, makeFrame } from "../dispatch/terms/context.js";
import { NONE } from "../dispatch/terms/term.js";
import { parseSource } from "../text/parse.js";
import { assertType } from "../types/param.js";
import type { TypeProvider } from "../types/provider.js";
import { t } from "../types/t.js";
import type { Infer, Type } from "../types/type.js";
import { Bindings } from "./Bindings.js";
import { checkSource } from "./Checker.js";
import { checkDocument, type Checked, checkRoot, type Overrides } from "./checkRoot.js";
import { compile, type Prepared } from "./compile.js";
import { type Host, HOST } from "./Host.js";
import { Inputs, type Params } from "./Inputs.js";
import type { Value } from "./value.js";
import { valueToAst } from "./valueToAst.js";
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
}

/** Options of `create`, `createAsync` and `load`. */
export interface CreateOptions<T = unknown> extends TextOptions<T> {
  /** Values for `$name`. They keep their identity, and are never read as text. */
  readonly vars?: Vars;
}

/** Options of `check` and `compile`. */
export interface CompileOptions<T = unknown, P extends Params = Params> extends TextOptions<T> {
  /** The types of the variables. Without it, any variable is allowed, and is checked when it has a value. */
  readonly params?: P;
}

const NO_VARIABLES = variablesFrom(undefined);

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
    const vars = options?.vars;
    const { root, plan } = this.#check(text, options);
    return build(root, plan, makeFrame(root.cx, vars ? Object.values(vars) : NONE)) as T;
  }

  /** As `create`, awaiting each factory that returns a promise. */
  async createAsync<T = unknown>(text: string, options?: CreateOptions<T>): Promise<T> {
    const { root, plan } = this.#check(text, options);
    const [result] = await buildAsync(root, plan, makeFrame(root.cx, Object.values(options?.vars ?? {})));
    return result as T;
  }

  /** Every fault that can be found without running user code; empty if there is none. */
  check(text: string, options?: CompileOptions): Diagnostic[] {
    try {
      this.#prepare(this.#context(), text, options);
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
    const fixed = { ...options };
    return compile((absent) => this.#prepare(makeContext(catalog, this.limits), text, fixed, absent)) as (
      vars?: VarsOf<P>,
    ) => T;
  }

  /** As `create`, from a Value. */
  fromValue<T = unknown>(value: Value, options?: AsOption<T>): T {
    const bindings = new Bindings(this.#context(), NO_VARIABLES, undefined, checkSource);
    const body = valueToAst(value, this.limits);
    const term = checkDocument(
      bindings,
      { kind: "document", start: 0, end: 0, statements: NONE, body },
      undefined,
      undefined,
    );
    const { root, plan } = checkRoot(bindings, term, typeAs(options));
    return build(root, plan) as T;
  }

  #context(): Context {
    this.#catalog = this.#catalog.current();
    return makeContext(this.#catalog, this.limits);
  }

  #check(text: string, options: CreateOptions | undefined): Checked {
    const vars = options?.vars;
    return checkText(
      bindingsFor(this.#context(), options, vars, vars ? variablesFrom(vars) : NO_VARIABLES),
      text,
      options,
    );
  }

  #prepare(cx: Context, text: string, options: CompileOptions | undefined, absent?: readonly string[]): Prepared {
    const inputs = new Inputs(cx, options?.params, absent);
    const bindings = bindingsFor(cx, options, options?.params, (name, origin) => inputs.declare(name, origin));
    return { ...checkText(bindings, text, options), inputs, hasFallback: bindings.hasFallback };
  }
}

type HostOption = { readonly [HOST]?: Host };

function bindingsFor(
  cx: Context,
  options: object | undefined,
  variables: object | undefined,
  lookUp: Bindings["lookUpVariable"],
): Bindings {
  cx.variables = variables;
  return new Bindings(cx, lookUp, (options as HostOption | undefined)?.[HOST], checkSource);
}

function checkText(bindings: Bindings, text: string, options: TextOptions<unknown> | undefined): Checked {
  const source = bindings.host?.entry ?? { text, file: options?.file };
  const term = checkDocument(bindings, parseSource(source, bindings.cx.limits), source, options?.overrides);
  return checkRoot(bindings, term, typeAs(options));
}

type VarsOf<P extends Params> = {
  readonly [K in keyof P as undefined extends Infer<P[K]> ? never : K]: Infer<P[K]>;
} & { readonly [K in keyof P]?: Infer<P[K]> };

/** @internal */
export function typeAs(options: AsOption | undefined): Type {
  if (options?.as === undefined) return t.any;
  assertType(options.as, "the option as");
  return options.as;
}
