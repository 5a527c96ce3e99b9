import type {
  BigIntNode,
  BooleanNode,
  CallNode,
  DocumentNode,
  EntryNode,
  Expression,
  FloatNode,
  IntNode,
  ListNode,
  MapNode,
  NamedNode,
  NameNode,
  NullNode,
  Span,
  SpreadNode,
  StringNode,
  StructNode,
  TupleNode,
  VariableNode,
  WithNode,
} from "../../grammar/ast.js";
import type { Origin, Source } from "../diagnostics/source.js";
import { clip } from "../diagnostics/wording.js";
import { spreadEntry, spreadMark, spreadTerm } from "../operations/spread.js";
import type { Owner } from "../plan/plan.js";
import { type Context, leaveUnused, lookUpName } from "../terms/context.js";
import { fault, faultTerm, listTerm, literalTerm, mapTerm, withFaults, wordTerm } from "../terms/makeTerm.js";
import { mapped } from "../terms/mapped.js";
import { termsOfArguments } from "../terms/parts.js";
import { type Parts, plannedCallOf, PlannedWord } from "../terms/PlannedCall.js";
import { share } from "../terms/share.js";
import { type Arguments, type Binding, type Entry, type Fault, NONE, type Term } from "../terms/term.js";
import { Bindings } from "./Bindings.js";
import { changedTerm, checkChange } from "./changeTree.js";
import { withoutDuplicates } from "./duplicates.js";
import { meaningOf } from "./names.js";
import { planList } from "./planList.js";
import { type Holes, Planner } from "./Planner.js";
import { isScalarNode, isScalarTerm, keptOf } from "./scalars.js";
import { termOfMember } from "./termOfMember.js";
import { termOfOperation } from "./termOfOperation.js";
import type { StandIn, Use, Walk } from "./Walk.js";

type Composite = Exclude<
  Expression,
  IntNode | BigIntNode | FloatNode | StringNode | BooleanNode | NullNode | NameNode | VariableNode
>;

function whyNotCallable(callee: Expression, binding: Binding | undefined): string {
  if (!binding || callee.kind !== "name")
    return callee.kind === "variable"
      ? "a variable is a value, which text cannot call; it can only be passed as a callback"
      : "only a class, a function or a method can be called; a comma may be missing before the parenthesis";
  const name = clip(callee.name);
  return binding.target.kind === "function"
    ? `${name} is a function value, which text cannot call; it can only be passed as a callback`
    : `${name} is a value, and cannot be called; to change parts of it, write ${name} with (…)`;
}

/** Whether a term is `$base`, or is read from it, in a layer that is checked alone. */
function isPartOfUnknownBase(term: Term): boolean {
  if (term.kind === "ref") return isPartOfUnknownBase(term.target);
  if (term.kind === "operation") return term.operands.length > 0 && isPartOfUnknownBase(term.operands[0]);
  return term.kind === "typed" && term.variable === "base";
}

function bindingOf(term: Term | undefined): Binding | undefined {
  return term?.kind === "ref" ? term.binding : undefined;
}

/** Turns the AST of one text into terms, bottom-up, looking up its names. It runs no user code. */
export class Checker implements Walk, Holes, Parts {
  readonly #cx: Context;
  /** The spreads met in the lists, maps and calls that are not finished yet. */
  #spreads = 0;
  #planner: Planner | undefined;
  /** The body of a document that a layer or an override will go into. Its plan would be of no use. */
  #changed: Expression | undefined;
  /** The terms that some nodes have already: the holes of a call that is unfolded, or that the Planner gave up on. */
  #holes: Map<Span, Term> | undefined;
  /** The holes that have been made for the Planner's last attempt. */
  #tried: Term[] = [];
  standIns: ReadonlyMap<Span, StandIn> | undefined;

  constructor(
    readonly bindings: Bindings,
    readonly source: Source | undefined,
    public scope?: Map<string, Binding>,
    /** In a layer or an override, what `$base` is. */
    readonly base?: (origin: Origin, use: Use) => Term,
  ) {
    this.#cx = bindings.cx;
  }

  document({ statements, body }: DocumentNode, willChange = false): Term {
    if (willChange) this.#changed = body;
    const faults: Fault[] = [];
    // The names that an override is given are not its own to add to.
    if (statements.length) this.scope = new Map(this.scope);
    for (const statement of statements) {
      const { name } = statement.name;
      const at = this.at(statement.name);
      const binding =
        statement.kind === "let"
          ? this.bindings.bind(name, () => this.expression(statement.value))
          : this.bindings.import(statement.source.value, this.at(statement.source));
      if (this.scope?.has(name))
        faults.push(
          fault("duplicate", at, () => ({ message: `${clip(name)} is already defined; choose another name` })),
        );
      else this.scope?.set(name, binding);
      this.#cx.document?.names.push(name);
    }
    return withFaults(this.expression(body), faults);
  }

  expression(node: Expression, use: Use = "whole"): Term {
    const hole = this.#holes?.get(node);
    const binding = bindingOf(hole);
    if (binding) this.bindings.reach(binding, this.at(node));
    return hole ?? this.standInFor(node) ?? this.#written(node, use);
  }

  standInFor(node: Expression): Term | undefined {
    const standIn = this.standIns?.get(node);
    if (!standIn || standIn.replaced) return standIn?.term;
    standIn.replaced = this.#written(node, "whole");
    this.#cx.document?.replaced.push([standIn.term.node, standIn.replaced]);
    return standIn.term;
  }

  #written(node: Expression, use: Use): Term {
    const bindings = this.bindings;
    bindings.size++;
    switch (node.kind) {
      case "string":
        bindings.size += node.value.length >> 6;
        return literalTerm(node.value, false, node, this.source);
      case "int":
      case "float":
      case "bigint":
      case "boolean":
      case "null":
        return literalTerm(node.value, node.kind === "float", node, this.source);
      case "name":
        return this.#name(node, undefined, node);
      case "variable":
        if (this.base && node.name === "base") return this.base(this.at(node), use);
        return bindings.variable(node.name, this.at(node));
      default:
        return node.kind === "with" && this.#continuesBase(node) ? this.#with(node) : this.#deeper(node);
    }
  }

  /** Whether a `with` is made on `$base`. Many layers then add no depth. */
  #continuesBase({ base }: WithNode): boolean {
    return !!this.base && base.kind === "variable" && base.name === "base";
  }

  #deeper(node: Composite): Term {
    const { bindings } = this;
    bindings.depth++;
    if (bindings.depth > bindings.deepest) bindings.deepen(this.at(node));
    const term = this.#composite(node);
    bindings.depth--;
    return term;
  }

  #planned(node: CallNode | ListNode): Term | undefined {
    const { bindings, source } = this;
    if (!source || !bindings.mayPlan || node === this.#changed) return undefined;
    this.#planner ??= new Planner(this.#cx, source, this, this);
    const { depth } = bindings;
    if (this.#tried.length) this.#tried = [];
    const found = node.kind === "call" ? this.#planner.call(node) : planList(this.#planner, node);
    if (!found) {
      // To make a term is to use its `let`s, and a second use counts towards the limit of expansion.
      for (const hole of this.#tried) this.#holes = (this.#holes ?? new Map<Span, Term>()).set(hole.node, hole);
      return undefined;
    }
    // The holes were counted as they were made.
    bindings.size += found.size - 1;
    for (const hole of found.holes) bindings.size -= bindingOf(hole)?.size ?? 1;
    if (depth + found.height - 1 > bindings.deepest) bindings.deepen(this.at(node), depth + found.height - 1);
    return found.kind === "call" ? new PlannedWord(found) : found;
  }

  /** A checker for the parts of what is planned. They have been counted, and what they use of the scope is among the holes. */
  #unfolding(holes: readonly Term[]): Checker {
    const { cx, lookUpVariable, checkSource } = this.bindings;
    const checker = new Checker(new Bindings(cx, lookUpVariable, undefined, checkSource), this.source);
    checker.#holes = new Map(holes.map((hole) => [hole.node, hole]));
    checker.standIns = this.standIns;
    return checker;
  }

  argumentsOf(node: CallNode, holes: readonly Term[]): Arguments {
    return this.#unfolding(holes).#arguments(node, []);
  }

  itemsOf({ items }: ListNode, holes: readonly Term[], owner: Owner | undefined): Term[] {
    const checker = this.#unfolding(holes);
    return items.map((item) => (owner ? share(this.#cx, checker.expression(item), owner) : checker.expression(item)));
  }

  isBound(node: NameNode): boolean {
    return this.#holes?.has(node) === true || this.scope?.has(node.name) === true;
  }

  readonly #isScalar = (node: NameNode | VariableNode): boolean => {
    if (node.kind === "variable") return !this.base || node.name !== "base";
    const binding = this.scope?.get(node.name);
    return !binding || isScalarTerm(binding.target);
  };

  holeAt(node: Expression): Term | undefined {
    let term = this.#holes?.get(node);
    const target = node.kind === "name" ? this.scope?.get(node.name)?.target : undefined;
    if (!term && ((target && plannedCallOf(target)) || isScalarNode(node, this.#isScalar))) {
      term = this.#written(node, "whole");
      if (term.node !== node) return undefined;
      for (const kept of keptOf(term)) this.#tried.push(kept);
    }
    return term && (isScalarTerm(term) || (term.kind === "ref" && plannedCallOf(term.target))) ? term : undefined;
  }

  #composite(node: Composite): Term {
    switch (node.kind) {
      case "call":
        return this.#planned(node) ?? this.#call(node);
      case "list":
        return this.#planned(node) ?? this.#list(node);
      case "tuple":
        return this.#list(node);
      case "struct":
        return this.#map(node, node.fields);
      case "map":
        return this.#map(node, node.entries);
      case "member":
        return termOfMember(this, node, undefined, node);
      case "with":
        return this.#with(node);
      case "spread":
        this.#spreads++;
        return spreadMark(this.expression(node.value, "part"), this.at(node));
      default:
        return termOfOperation(this, node);
    }
  }

  /** `term`, as an operation if any spread has been met since there were `before`. */
  #spread(term: Term, before: number): Term {
    if (this.#spreads === before) return term;
    this.#spreads = before;
    return spreadTerm(term);
  }

  #list(node: ListNode | TupleNode): Term {
    const spreads = this.#spreads;
    const items = mapped(node.items, (item) => this.expression(item));
    return this.#spread(listTerm(this.source ? node.kind : "either", items, this.at(node)), spreads);
  }

  at(node: Span): Origin {
    return { node, source: this.source };
  }

  #entry(node: NamedNode | EntryNode | SpreadNode): Entry {
    if (node.kind === "spread") return spreadEntry(this.expression(node));
    const key =
      node.kind === "named" ? literalTerm(node.name.name, false, node.name, this.source) : this.#key(node.key);
    const name = node.kind === "entry" && node.isShorthand ? (node.key as NameNode).name : undefined;
    if (name === undefined || this.isBound(node.value as NameNode)) return { key, value: this.expression(node.value) };
    const message = `${clip(name)} alone is short for a let, an import or an arrow's parameter, and there is none of that name`;
    return {
      key,
      value: faultTerm("syntax", this.at(node), () => ({
        message,
        notes: [`write both the key and the value: ${clip(name)}: …`],
      })),
    };
  }

  /** A key that is one bare word is that string, unless an enum is expected. In a Value, `{ $name }` is always a name. */
  #key(node: Expression): Term {
    if (node.kind !== "name" || (!this.source && this.#cx.catalog.lookup(node.name))) return this.expression(node);
    const text = literalTerm(node.name, false, node, this.source);
    return wordTerm(node.name, undefined, text, text);
  }

  #map(node: MapNode | StructNode, parts: readonly (NamedNode | EntryNode | SpreadNode)[]): Term {
    const spreads = this.#spreads;
    const faults: Fault[] = [];
    const form = !this.source && node.kind === "struct" ? "either" : node.kind;
    const entries = withoutDuplicates(
      this.#cx,
      mapped(parts, (part) => this.#entry(part)),
      faults,
    );
    return withFaults(this.#spread(mapTerm(form, entries, this.at(node)), spreads), faults);
  }

  #call(node: CallNode): Term {
    const spreads = this.#spreads;
    const faults: Fault[] = [];
    const args = this.#arguments(node, faults);
    return withFaults(this.#spread(this.#callee(node, args), spreads), faults);
  }

  #arguments({ args }: CallNode, faults: Fault[]): Arguments {
    const positional: Term[] = [];
    const named: Entry[] = [];
    for (const argument of args) {
      if (argument.kind === "named" || named.length) named.push(this.#entry(argument as NamedNode));
      else positional.push(this.expression(argument));
    }
    return { positional, named: withoutDuplicates(this.#cx, named, faults), changes: NONE };
  }

  #callee(node: CallNode, args: Arguments): Term {
    const { callee } = node;
    if (callee.kind === "member") return termOfMember(this, callee, args, node);
    if (callee.kind === "name" && !this.scope?.has(callee.name)) return this.#name(callee, args, node);
    const message = whyNotCallable(callee, callee.kind === "name" ? this.scope?.get(callee.name) : undefined);
    return faultTerm("type-mismatch", this.at(callee), () => ({ message }), [
      this.expression(callee),
      ...termsOfArguments(args),
    ]);
  }

  #name({ name }: NameNode, args: Arguments | undefined, node: Span): Term {
    const origin = this.at(node);
    const binding = this.scope?.get(name);
    if (binding) return this.bindings.use(binding, origin);
    return wordTerm(name, args, meaningOf(name, lookUpName(this.#cx, name), args, origin), origin);
  }

  #with(node: WithNode): Term {
    const { bindings } = this;
    const base = this.expression(node.base, "part");
    const changes = mapped(node.changes, ({ path, value }) =>
      checkChange(bindings, path, path.steps.length - 1, this.at(path), () => this.expression(value)),
    );
    if (bindings.host?.mayBeLayer && isPartOfUnknownBase(base)) {
      for (const { value } of changes) leaveUnused(this.#cx, value);
      return base;
    }
    return changedTerm(bindings, base, changes, this.at(node));
  }
}
