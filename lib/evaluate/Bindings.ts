import { diagnosticsOf } from "../diagnostics/CtorError.js";
import { exceed } from "../diagnostics/limits.js";
import { parseSource } from "../text/parse.js";
import type { Origin, Source } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { charge } from "../dispatch/edit.js";
import { faultTerm } from "../dispatch/makeTerm.js";
import { mapTyped } from "../dispatch/mapTyped.js";
import type { Plan } from "../dispatch/plan.js";
import type { Context, Term, TypedTerm } from "../dispatch/term.js";
import { Checker } from "./Checker.js";

/** A `let`, an imported file, or a variable given as text. */
export interface Binding {
  readonly name: string;
  readonly target: Term;
  readonly template: Term;
  readonly plans: Plan[];
  /** How many values it stands for, and how deep they go, with the bindings in it written out. */
  readonly size: number;
  readonly height: number;
  isUsed: boolean;
}

/** What only `load` and the command line may give a build. Text alone reads no files. */
export interface Host {
  /** The file that `specifier` means in `from`: the same object each time. Throws a `CtorError` if it cannot be had. */
  read?(specifier: string, from: Source | undefined): Source;
  /** The source of the entry file, so that importing it is seen to be a cycle. */
  readonly entry?: Source;
  /** Variables given as expressions. */
  readonly variables?: ReadonlyMap<string, string>;
}

export const HOST = Symbol("host");

/** The `let`s, imports and variables of one build, and the measures that keep their expansion within limits. */
export class Bindings {
  size = 0;
  depth = 0;
  deepest = 0;
  all: Binding[] | undefined;
  #outside: Map<Source | string, Binding> | undefined;
  #importing: Source[] | undefined;

  constructor(
    readonly cx: Context,
    readonly lookUpVariable: (name: string, origin: Origin) => Term,
    readonly host: Host | undefined,
  ) {}

  /** Records that `depth` is the deepest so far. */
  deepen(origin: Origin, depth = this.depth): void {
    if ((this.deepest = depth) > this.cx.limits.depth) exceed("depth", this.cx.limits, origin);
  }

  bind(name: string, check: () => Term): Binding {
    const { size, depth, deepest } = this;
    this.deepest = depth;
    const template = check();
    const once = (leaf: TypedTerm): Term =>
      "items" in leaf.plan ? { ...leaf, plan: { op: "shared", plan: leaf.plan } } : leaf;
    const target = mapTyped(template, once, (term) => term.kind !== "ref");
    const binding: Binding = {
      name,
      target,
      template,
      plans: [],
      size: this.size - size,
      height: this.deepest - depth,
      isUsed: false,
    };
    [this.size, this.deepest] = [size, deepest];
    (this.all ??= []).push(binding);
    return binding;
  }

  use(binding: Binding, origin: Origin): Term {
    // The first use only moves what is written; later ones repeat it.
    if (binding.isUsed) charge(this.cx, binding.size - 1, origin);
    binding.isUsed = true;
    this.size += binding.size - 1;
    const isAlias = binding.template.kind === "ref";
    if (this.depth + binding.height > this.deepest) this.deepen(origin, this.depth + binding.height);
    return {
      kind: "ref",
      node: origin.node,
      source: origin.source,
      binding: isAlias ? binding.template.binding : binding,
    };
  }

  variable(name: string, origin: Origin): Term {
    const text = this.host?.variables?.get(name);
    if (text === undefined) return this.lookUpVariable(name, origin);
    const known = this.#outside?.get(name);
    // A variable's own text sees no variables, so none can depend on itself.
    const inner = new Bindings(this.cx, this.lookUpVariable, undefined);
    const binding = known ?? inner.#document(name, { text, file: `$${name}` });
    (this.#outside ??= new Map()).set(name, binding);
    return this.use(binding, origin);
  }

  import(specifier: string, origin: Origin): Binding {
    const failed = (code: "import" | "cycle" | "file" | "encoding" | "limit", message: string): Binding =>
      this.bind(specifier, () => faultTerm(code, origin, () => ({ message })));
    if (!this.host?.read)
      return failed(
        "import",
        `${clip(specifier)} cannot be imported: only load() from ctorlang/node and the command line read files`,
      );
    let source: Source;
    try {
      source = this.host.read(specifier, origin.source);
    } catch (error) {
      const [first] = diagnosticsOf(error);
      if (first.excerpt) throw error;
      return failed(first.code as "file", first.message);
    }
    const trail = (this.#importing ??= this.host.entry ? [this.host.entry] : []);
    if (trail.includes(source))
      return failed(
        "cycle",
        `these files import each other: ${[...trail.slice(trail.indexOf(source)), source].map(({ file }) => file).join(" → ")}`,
      );
    let binding = this.#outside?.get(source);
    if (!binding) {
      if (trail.push(source) > this.cx.limits.depth) exceed("depth", this.cx.limits, origin);
      (this.#outside ??= new Map()).set(source, (binding = this.#document(specifier, source)));
      trail.pop();
    }
    return binding;
  }

  #document(name: string, source: Source): Binding {
    return this.bind(name, () => new Checker(this, source).document(parseSource(source, this.cx.limits)));
  }
}
