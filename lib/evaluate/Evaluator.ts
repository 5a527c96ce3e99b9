import type { DocumentNode } from "../../grammar/ast.js";
import { Catalog } from "../catalog/Catalog.js";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type Limits, resolveLimits } from "../diagnostics/limits.js";
import { Bindings } from "../expand/Bindings.js";
import { Checker } from "../expand/Checker.js";
import type { ImportedFile, Imports } from "../expand/GivenFiles.js";
import { HOST } from "../expand/Host.js";
import { checkSource, type Overrides } from "../expand/layers.js";
import { ROOT } from "../explain/place.js";
import { runtimeOf } from "../explain/root.js";
import { secretsOfBuild } from "../explain/secrets.js";
import { type Frame, makeFrame } from "../plan/frame.js";
import type { Plan } from "../plan/plan.js";
import { build, buildAsync } from "../run/build.js";
import { madeIn } from "../run/dispose.js";
import { type Context, keepsAll, makeContext } from "../terms/context.js";
import { assertType } from "../types/param.js";
import type { TypeProvider } from "../types/provider.js";
import { t } from "../types/t.js";
import type { Infer, Type } from "../types/type.js";
import type { Value } from "../values/value.js";
import { valueToAst } from "../values/valueToAst.js";
import { type Checked, checkRoot } from "./checkRoot.js";
import { checkText, hostOf, type Request } from "./checkText.js";
import { compile } from "./compile.js";
import { deferDisposal, type Scope, vetScope } from "./scope.js";
import { Inputs, type Params, valuesOf, type Variables, type Vars } from "./variables.js";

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
  /** Gives the files that the text imports. Without it, text reads nothing. */
  readonly imports?: Imports;
  /** Texts that follow this one. In each, `$base` is the one before it. */
  readonly layers?: readonly ImportedFile[];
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

const NO_VARIABLES: Variables = valuesOf(undefined);

/** Builds live, checked objects from text, with the types that a provider declares. */
export class Evaluator {
  /** The limits in force. */
  readonly limits: Limits;
  #catalog: Catalog;

  constructor(provider: TypeProvider, options?: LimitOptions) {
    this.#catalog = Catalog.of(provider);
    this.limits = resolveLimits(options?.limits);
  }

  /** @internal */
  get provider(): TypeProvider {
    return this.#catalog.provider;
  }

  /** Checks the whole text, then builds it. Throws a `CtorError`. */
  create<T = unknown>(text: string, options?: CreateOptions<T>): T {
    const { plan, frame } = this.#start(text, options);
    const result = build(plan, frame);
    if (options?.scope) deferDisposal(options.scope, frame, false);
    return result as T;
  }

  /** As `create`, awaiting each factory that returns a promise. */
  async createAsync<T = unknown>(text: string, options?: CreateOptions<T>): Promise<T> {
    const { plan, frame } = this.#start(text, options);
    const [result] = await buildAsync(plan, frame);
    (options as Request | undefined)?.[HOST]?.onSecrets?.(secretsOfBuild(frame, {}, ROOT));
    if (options?.scope) deferDisposal(options.scope, frame, true);
    return result as T;
  }

  /** Every fault that can be found without running user code; empty if there is none. */
  check(text: string, options?: CheckOptions): Diagnostic[] {
    try {
      const inputs = new Inputs(options?.params, options?.vars && valuesOf(options.vars));
      checkText(this.#context(), text, typeAs(options), options, inputs, checkRoot);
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
    const documents = new Map<string, DocumentNode>();
    const inputs = new Inputs(options?.params);
    const request = { ...options, [HOST]: hostOf(text, options) };
    const checked = this.#check(catalog, text, request, inputs, documents);
    const quiet = { ...request, overrides: { ...options?.overrides }, onWarning: undefined };
    const recheck = (variables: Variables): Checked => this.#check(catalog, text, quiet, variables, documents);
    return compile(checked, inputs, recheck) as (vars?: VarsOf<P>) => T;
  }

  /** As `create`, from a Value. */
  fromValue<T = unknown>(value: Value, options?: AsOption<T>): T {
    const bindings = new Bindings(this.#context(), NO_VARIABLES.lookUp, undefined, checkSource);
    const term = new Checker(bindings, undefined).expression(valueToAst(value, this.limits));
    const { root, plan } = checkRoot(bindings, term, typeAs(options));
    return build(plan, makeFrame(runtimeOf(root), [])) as T;
  }

  #context(): Context {
    this.#catalog = this.#catalog.current();
    return makeContext(this.#catalog, this.limits);
  }

  #check(
    catalog: Catalog,
    text: string,
    options: TextOptions<unknown> | undefined,
    variables: Variables,
    documents?: Map<string, DocumentNode>,
  ): Checked {
    const type = typeAs(options);
    const checked = checkText(makeContext(catalog, this.limits), text, type, options, variables, checkRoot, {
      documents,
    });
    if (!keepsAll(checked.root.cx)) return checked;
    // A late read may go into a call that is already built, and must find the terms of its arguments in that call's plan.
    const quiet = { ...options, onWarning: undefined };
    return checkText(makeContext(catalog, this.limits), text, type, quiet, variables, checkRoot, {
      documents,
      mayPlan: false,
    });
  }

  #start(text: string, options: (CreateOptions & Request) | undefined): { plan: Plan; frame: Frame } {
    const vars = options?.vars;
    const onStart = options?.[HOST]?.onStart;
    vetScope(options?.scope);
    this.#catalog = this.#catalog.current();
    const { root, plan } = this.#check(this.#catalog, text, options, vars ? valuesOf(vars) : NO_VARIABLES);
    // What the variables hold now is not the build's own, whenever that is disposed of.
    const frame = makeFrame(runtimeOf(root), options?.scope || onStart ? { ...vars } : (vars ?? {}), []);
    onStart?.(() => madeIn(frame));
    return { plan, frame };
  }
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
