import type { DocumentNode } from "../../grammar/ast.js";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import { exceed } from "../diagnostics/limits.js";
import type { Origin, Source } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { charge, type Context } from "../terms/context.js";
import { faultTerm, refTerm } from "../terms/makeTerm.js";
import { share } from "../terms/share.js";
import type { Binding, Term } from "../terms/term.js";
import { declarationOf } from "../terms/uses.js";
import { parseSource } from "../text/parse.js";
import type { Host } from "./Host.js";

/** Makes the term of a whole text: an import, or the text that the command line gives the variable of this name. */
export type CheckSource = (bindings: Bindings, source: Source, variable?: string) => Term;

let serial = 0;

export function makeBinding(
  name: string,
  target: Term,
  { size, height, arrow }: Pick<Binding, "size" | "height"> & Partial<Pick<Binding, "arrow">>,
  previous?: Binding,
): Binding {
  serial++;
  const declaration = previous && declarationOf(previous);
  return { name, target, serial, previous, declaration, size, height, arrow, isUsed: false };
}

/** The `let`s, imports and variables of one build, and the measures that keep their expansion within limits. */
export class Bindings {
  size = 0;
  depth = 0;
  deepest = 0;
  /** Whether plain calls may go straight from the AST to their plans. */
  mayPlan = true;
  hasLetChange = false;
  all: Binding[] | undefined;
  #outside: Map<Source | string, Binding> | undefined;
  #importing: Source[] | undefined;

  constructor(
    readonly cx: Context,
    readonly lookUpVariable: (name: string, origin: Origin) => Term,
    readonly host: Host | undefined,
    readonly checkSource: CheckSource,
    /** Parses each text of the build, unless its AST is given. */
    readonly parse = (source: Source, ast?: DocumentNode): DocumentNode => ast ?? parseSource(source, cx.limits),
  ) {}

  /** Records that `depth` is the deepest so far. */
  deepen(origin: Origin, depth = this.depth): void {
    this.deepest = depth;
    if (depth > this.cx.limits.depth) exceed("depth", this.cx.limits, origin);
  }

  /** Checks a value that will stand `steps` levels further down. */
  below(steps: number, origin: Origin, check: () => Term): Term {
    this.depth += steps;
    if (this.depth > this.cx.limits.depth) exceed("depth", this.cx.limits, origin);
    const term = check();
    this.depth -= steps;
    return term;
  }

  bind(name: string, check: () => Term): Binding {
    const { size, depth, deepest } = this;
    this.deepest = depth;
    const target = share(this.cx, check(), "document");
    const binding = makeBinding(name, target, { size: this.size - size, height: this.deepest - depth });
    this.size = size;
    this.deepest = deepest;
    this.all ??= [];
    this.all.push(binding);
    return binding;
  }

  use(binding: Binding, origin: Origin): Term {
    // With `let a = [1, 2]`, the text `[a]` has no more values than are written, but `[a, a]` has two more.
    if (binding.isUsed) charge(this.cx, binding.size - 1, origin);
    binding.isUsed = true;
    this.size += binding.size - 1;
    this.reach(binding, origin);
    return refTerm(binding.target, origin, binding);
  }

  /** Records how deep a binding goes from here. */
  reach({ height }: Binding, origin: Origin): void {
    if (this.depth + height > this.deepest) this.deepen(origin, this.depth + height);
  }

  variable(name: string, origin: Origin): Term {
    const text = this.host?.variables?.get(name);
    if (text === undefined) {
      const term = this.lookUpVariable(name, origin);
      this.cx.document?.uses.push(term);
      return term;
    }
    const known = this.#outside?.get(name);
    // A variable's own text sees no variables, so none can depend on itself.
    const inner = new Bindings(this.cx, this.lookUpVariable, undefined, this.checkSource, this.parse);
    inner.mayPlan = false;
    const binding = known ?? inner.bind(name, () => this.checkSource(inner, { text, file: `$${name}` }, name));
    this.cx.document?.uses.push(binding.target);
    this.#outside ??= new Map();
    this.#outside.set(name, binding);
    return this.use(binding, origin);
  }

  import(specifier: string, origin: Origin): Binding {
    const failed = (code: "import" | "cycle" | "file" | "encoding" | "limit", message: string): Binding =>
      this.bind(specifier, () => faultTerm(code, origin, () => ({ message })));
    if (!this.host?.read)
      return failed(
        "import",
        `${clip(specifier)} cannot be imported: this text may read no files; use load() from ctorlang/node, or give the option imports`,
      );
    let source: Source;
    try {
      source = this.host.read(specifier, origin.source);
    } catch (error) {
      const [first] = diagnosticsOf(error);
      if (first.excerpt) throw error;
      return failed(first.code as "file", first.message);
    }
    this.#importing ??= this.host.entry ? [this.host.entry] : [];
    const trail = this.#importing;
    if (trail.includes(source))
      return failed(
        "cycle",
        `these files import each other: ${[...trail.slice(trail.indexOf(source)), source].map(({ file }) => file).join(" → ")}`,
      );
    let binding = this.#outside?.get(source);
    if (!binding) {
      trail.push(source);
      if (trail.length > this.cx.limits.depth) exceed("depth", this.cx.limits, origin);
      binding = this.bind(specifier, () => this.checkSource(this, source));
      this.#outside ??= new Map();
      this.#outside.set(source, binding);
      trail.pop();
    }
    return binding;
  }
}
