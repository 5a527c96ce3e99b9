import type {
  CallNode,
  DocumentNode,
  Expression,
  MapNode,
  MemberNode,
  NameNode,
  NamedNode,
  Span,
  WithNode,
} from "../../grammar/ast.js";
import { exceed } from "../diagnostics/limits.js";
import type { Origin, Source } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import type { Context } from "../dispatch/terms/context.js";
import {
  callTerm,
  fault,
  faultTerm,
  listTerm,
  literalTerm,
  mapTerm,
  withFaults,
  wordTerm,
} from "../dispatch/terms/makeTerm.js";
import { NumberList } from "../dispatch/terms/NumberList.js";
import { termsOfArguments } from "../dispatch/terms/parts.js";
import { type Arguments, type Entry, type Fault, NONE, type Term } from "../dispatch/terms/term.js";
import { parsePathSource, parseSource } from "../text/parse.js";
import type { Binding, Bindings } from "./Bindings.js";
import { type PathChange, withTerm } from "./changeTree.js";
import { withoutDuplicates } from "./duplicates.js";
import { meaningOf, memberOf } from "./names.js";

/** Turns the AST of one text into terms, bottom-up, looking up its names. It runs no user code. */
export class Checker {
  readonly #cx: Context;
  readonly #bindings: Bindings;
  #source: Source | undefined;
  #scope: Map<string, Binding> | undefined;

  constructor(bindings: Bindings, source: Source | undefined) {
    this.#cx = bindings.cx;
    this.#bindings = bindings;
    this.#source = source;
  }

  document({ statements, body }: DocumentNode): Term {
    const faults: Fault[] = [];
    for (const statement of statements) {
      const { name } = statement.name;
      const at = this.#at(statement.name);
      const binding =
        statement.kind === "let"
          ? this.#bindings.bind(name, () => this.expression(statement.value))
          : this.#bindings.import(statement.source.value, this.#at(statement.source));
      this.#scope ??= new Map();
      if (this.#scope.has(name))
        faults.push(
          fault("duplicate", at, () => ({ message: `${clip(name)} is already defined; choose another name` })),
        );
      else this.#scope.set(name, binding);
      this.#cx.names ??= [];
      this.#cx.names.push(name);
    }
    return withFaults(this.expression(body), faults);
  }

  /** Applies overrides, whose texts see the document's `let`s and imports. */
  override(root: Term, overrides: Readonly<Record<string, string>>): Term {
    const { limits } = this.#cx;
    const changes = Object.entries(overrides).map(([key, text]): PathChange => {
      const file = `override ${clip(key)}`;
      const origin = { node: { start: 0, end: key.length }, source: { text: key, file } };
      const path = parsePathSource(origin.source, limits);
      const source = { text, file };
      const inner = new Checker(this.#bindings, source);
      inner.#scope = new Map(this.#scope);
      return {
        ...origin,
        path,
        value: this.#below(path.length, origin, () => inner.document(parseSource(source, limits))),
      };
    });
    return changes.length ? withTerm(root, changes, { node: { ...root.node }, source: root.source }) : root;
  }

  expression(node: Expression): Term {
    const bindings = this.#bindings;
    bindings.size++;
    switch (node.kind) {
      case "string":
        bindings.size += node.value.length >> 6;
        return literalTerm(node.value, false, node, this.#source);
      case "int":
      case "float":
      case "bigint":
      case "boolean":
      case "null":
        return literalTerm(node.value, node.kind === "float", node, this.#source);
      case "name":
        return this.#name(node, undefined, node);
      case "variable":
        return bindings.variable(node.name, this.#at(node));
      default: {
        bindings.depth++;
        if (bindings.depth > bindings.deepest) bindings.deepen(this.#at(node));
        const term = this.#composite(node);
        bindings.depth--;
        return term;
      }
    }
  }

  #composite(node: Exclude<Expression, { value: unknown } | { kind: "name" | "variable" }>): Term {
    switch (node.kind) {
      case "call":
        return this.#call(node);
      case "list":
      case "tuple": {
        const numbers = node.kind === "list" && this.#source ? NumberList.of(node, this.#source) : undefined;
        if (numbers) this.#bindings.size += node.items.length;
        return (
          numbers ??
          listTerm(this.#source ? node.kind : "either", this.#all(node.items, node.items.length), this.#at(node))
        );
      }
      case "struct":
        return this.#map(
          node,
          node.fields.map((field) => this.#named(field)),
        );
      case "map":
        return this.#map(
          node,
          node.entries.map(({ key, value }) => ({ key: this.#key(key), value: this.expression(value) })),
        );
      case "member":
        return this.#member(node, undefined, node);
      case "with":
        return this.#with(node);
    }
  }

  /** The terms of the first `count` nodes. Literals are much quicker to make than arrays of a computed size. */
  #all(nodes: readonly Expression[], count: number): Term[] {
    switch (count) {
      case 1:
        return [this.expression(nodes[0])];
      case 2:
        return [this.expression(nodes[0]), this.expression(nodes[1])];
      case 3:
        return [this.expression(nodes[0]), this.expression(nodes[1]), this.expression(nodes[2])];
    }
    const terms: Term[] = [];
    for (let index = 0; index < count; index++) terms.push(this.expression(nodes[index]));
    return terms;
  }

  #at(node: Span): Origin {
    return { node, source: this.#source };
  }

  #named({ name, value }: NamedNode): Entry {
    return { key: literalTerm(name.name, false, name, this.#source), value: this.expression(value) };
  }

  /** A key that is one bare word is that string, unless an enum is expected. In a Value, `{ $name }` is always a name. */
  #key(node: Expression): Term {
    if (node.kind !== "name" || (!this.#source && this.#cx.catalog.lookup(node.name))) return this.expression(node);
    const text = literalTerm(node.name, false, node, this.#source);
    return wordTerm(node.name, undefined, text, text);
  }

  #map(node: MapNode | (Span & { kind: "struct" }), entries: readonly Entry[]): Term {
    const faults: Fault[] = [];
    const form = !this.#source && node.kind === "struct" ? "either" : node.kind;
    return withFaults(mapTerm(form, withoutDuplicates(this.#cx, entries, faults), this.#at(node)), faults);
  }

  #call(node: CallNode): Term {
    const { args } = node;
    let count = args.length;
    while (count > 0 && args[count - 1].kind === "named") count--;
    const positional = this.#all(args as readonly Expression[], count);
    if (count === args.length) return this.#callee(node, { positional, named: NONE, changes: NONE });
    const named = args.slice(count).map((argument) => this.#named(argument as NamedNode));
    const faults: Fault[] = [];
    return withFaults(
      this.#callee(node, { positional, named: withoutDuplicates(this.#cx, named, faults), changes: NONE }),
      faults,
    );
  }

  #callee(node: CallNode, args: Arguments): Term {
    const { callee } = node;
    if (callee.kind === "member") return this.#member(callee, args, node);
    if (callee.kind === "name" && !this.#scope?.has(callee.name)) return this.#name(callee, args, node);
    const message =
      callee.kind === "name"
        ? `${clip(callee.name)} is a value, and cannot be called; to change parts of it, write ${clip(callee.name)} with (…)`
        : "only a class, a function or a method can be called; a comma may be missing before the parenthesis";
    return faultTerm("type-mismatch", this.#at(callee), () => ({ message }), [
      this.expression(callee),
      ...termsOfArguments(args),
    ]);
  }

  #name({ name }: NameNode, args: Arguments | undefined, node: Span): Term {
    const origin = this.#at(node);
    const binding = this.#scope?.get(name);
    if (binding) return this.#bindings.use(binding, origin);
    return wordTerm(name, args, meaningOf(name, this.#cx.catalog.lookup(name), args, origin), origin);
  }

  /** `a.b.C` as one name, unless it starts with a `let`. */
  #dotted(node: Expression): string | undefined {
    if (node.kind === "name") return this.#scope?.has(node.name) ? undefined : node.name;
    const owner = node.kind === "member" ? this.#dotted(node.object) : undefined;
    return owner === undefined ? undefined : `${owner}.${(node as MemberNode).name.name}`;
  }

  #member(member: MemberNode, args: Arguments | undefined, node: Span): Term {
    const cx = this.#cx;
    const { name } = member.name;
    const [origin, at] = [this.#at(node), this.#at(member.name)];
    const prefix = this.#dotted(member.object);
    if (prefix !== undefined) {
      const full = `${prefix}.${name}`;
      const found = cx.catalog.lookup(full);
      if (found) return meaningOf(full, found, args, origin) as Term;
      const owner = cx.catalog.lookup(prefix);
      const term = owner && owner.kind !== "ambiguous" ? memberOf(owner, name, args, origin, at) : undefined;
      if (term) return term;
    }
    const object = this.expression(member.object);
    if (prefix !== undefined && object.kind === "word" && !(object.meaning && cx.catalog.lookup(prefix)))
      return wordTerm(`${prefix}.${name}`, args, undefined, origin);
    if (args) return callTerm(name, at, object, args, origin);
    if (object.kind === "fault") return object;
    return faultTerm(
      "unknown-name",
      at,
      () => ({
        message: `${clip(name)} cannot be read from a value; text can only call declared methods, as in .${clip(name)}()`,
      }),
      [object],
    );
  }

  #with(node: WithNode): Term {
    const base = this.expression(node.base);
    const changes = node.changes.map(({ path, value }): PathChange => {
      const origin = this.#at(path);
      return {
        ...origin,
        path: path.steps,
        value: this.#below(path.steps.length - 1, origin, () => this.expression(value)),
      };
    });
    return withTerm(base, changes, this.#at(node));
  }

  /** Checks a value that will stand `steps` levels further down. */
  #below(steps: number, origin: Origin, check: () => Term): Term {
    const bindings = this.#bindings;
    bindings.depth += steps;
    if (bindings.depth > this.#cx.limits.depth) exceed("depth", this.#cx.limits, origin);
    const term = check();
    bindings.depth -= steps;
    return term;
  }
}

export function checkSource(bindings: Bindings, source: Source): Term {
  return new Checker(bindings, source).document(parseSource(source, bindings.cx.limits));
}
