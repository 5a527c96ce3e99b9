// The reference interpreter: the manual, done slowly. It shares the parser and the type descriptors with the library, and
// knows the forms and types that test/routes generates. It builds what a text means, or throws `Refused`.
import { armsOf, isTrue } from "./choices.js";
import { Calls } from "./Calls.js";
import { ANYTHING, asLastResort, constant, nothing, overloadOfStruct, unlessRefused, worstOf } from "./fits.js";
import { Needs, Operations } from "./Operations.js";
import { spelt } from "./spellings.js";
import { copy, Let, letChanger, letsIn, literal, live, nodesIn, refuse, treeOfDocument } from "./tree.js";
import { ANY, CONVERTED, EXACT, isPlainObject, isSameType, membersOf, PARSED, scalarAs, shapeOf, typeAs, variantNamed, WIDENED } from "./types.js";

const TYPES_OF_OPERATIONS = {
  arithmetic: { kind: "union", members: [{ kind: "int" }, { kind: "float" }] },
  template: { kind: "string" },
  comparison: { kind: "bool" },
};
const isSame = (a, b) => a.length === b.length && a.every((one, index) => Object.is(one, b[index]));

export class Interpreter {
  operations = new Operations(this);
  calls = new Calls(this);
  #made = new Map();
  #contents = new Map();
  /** The call of an arrow that the tree being built belongs to; undefined for the document. */
  #home;

  constructor(provider) {
    this.provider = provider;
  }

  create(text, options) {
    return this.make(this.fit(treeOfDocument(text, options), options?.as ?? ANYTHING));
  }

  /** Whether some read or change in a text is wrong, though the build may never come to it. */
  hasFaultAnywhere(text, options) {
    const tree = treeOfDocument(text, options);
    const nodes = [tree, ...[...letsIn(tree)].map((one) => one.tree)].flatMap(nodesIn);
    const work = (node) => this.waiting(() => (this.calls.typed(this.operations.plain(node)), constant(ANY))).make() ?? true;
    return nodes.some((node) => ["read", "with"].includes(node.kind) && !unlessRefused(() => work(node)));
  }

  make(fit) {
    return (fit ?? refuse("this does not fit")).make();
  }

  /** What is made in the same way from the same values is one object. A live value is converted once for each home. */
  once(node, way, values, make) {
    const key = node.original ?? node;
    const made = this.#made.get(key) ?? [];
    const all = [(node.original || node.isLive) && this.#home, ...way, ...values];
    const known = made.find((one) => isSame(one.all, all)) ?? { all, result: make() };
    this.#made.set(key, [...(this.#made.get(key) ?? []), known]);
    return known.result;
  }

  /** What `work` gives. If it needs a value, the fit is not sure, and makes that value first. */
  waiting(work, isPossible = () => true, tree = undefined) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Needs)) throw error;
      const again = () => (error.run(), this.waiting(work));
      const prepare = () => (again() ?? { prepare: () => tree && this.prepare(tree) }).prepare();
      return isPossible() ? { score: ANY, isSure: false, prepare, make: () => this.make(again()) } : undefined;
    }
  }

  /** The best of some fits; of equal ones, the first. If one is not sure, the calls run and `ask` is asked again. */
  best(fits, ask) {
    const viable = fits.filter(Boolean);
    if (viable.length < 2 || viable.every(({ isSure }) => isSure)) return viable.sort((a, b) => b.score - a.score)[0];
    const prepare = () => viable.forEach((fit) => fit.prepare());
    return { score: Math.max(...viable.map(({ score }) => score)), isSure: false, prepare, make: () => (prepare(), this.make(ask())) };
  }

  /** A fit made of others, which are built in the order given. It scores as the worst. */
  joined(most, fits, join) {
    if (fits.includes(undefined)) return undefined;
    const make = () => join(fits.map((fit) => fit.make()));
    const isSure = fits.every((fit) => fit.isSure);
    return { score: worstOf([most, ...fits.map(({ score }) => score)]), isSure, prepare: () => fits.forEach((fit) => fit.prepare()), make };
  }

  fit(tree, type) {
    // The right side of `??` must fit even where it is not used, whatever the variables hold.
    if (tree.kind === "fallback" && !this.mayFit(tree.right, (right) => this.fit(right, type))) return undefined;
    // Where a bool is expected, `&&` and `||` are tests, as a last resort.
    const members = tree.kind === "logic" ? membersOf(type).filter(({ kind }) => kind !== "void") : [];
    if (members.length && members.every(({ kind }) => kind === "bool")) {
      const test = this.waiting(() => this.fit(literal(isTrue(this.operations, tree)), type));
      return asLastResort(test && { ...test, isAsItIs: false });
    }
    if (!armsOf(tree).every((arm) => this.mayFit(arm, (one) => this.fit(one, type)))) return undefined;
    const isPossible = () => this.#isPossible(tree, type);
    const inner = () => (this.operations.step(tree) === tree ? this.#fitSettled(tree, shapeOf(type)) : this.fit(this.operations.step(tree), type));
    const fit = this.waiting(inner, isPossible, tree);
    return fit && (tree.kind === "list" || tree.kind === "map") ? { ...fit, make: () => this.at(tree.home, fit.make) } : fit;
  }

  at(home, make) {
    const outer = this.#home;
    this.#home = home;
    try {
      return make();
    } finally {
      this.#home = outer;
    }
  }

  /** Runs the outermost calls of a tree, where no type is known. */
  prepare(tree) {
    const run = () => {
      const node = this.operations.plain(tree);
      if (this.calls.typed(node)) this.calls.typed(node).value();
      else for (const part of this.#certainParts(node)) this.prepare(part.to ?? part);
      return constant(ANY);
    };
    this.waiting(run).make();
  }

  /** The parts that no type can make a change replace. */
  #certainParts(node) {
    if (!node.changes?.length) return node.parts ?? [];
    const parts = (node.kind !== "word" && this.operations.partsOf(node)) || [];
    return parts.every(({ key }) => node.parts.some((old) => old.key === key)) ? parts : [];
  }

  #isPossible(tree, type) {
    const conversions = (member) => this.#conversionsTo(member).map(({ from }) => from);
    const gives = tree.kind === "list" && tree.form === "list" ? { kind: "array", item: ANYTHING } : TYPES_OF_OPERATIONS[tree.kind];
    return !gives || membersOf(type).some((member) => [member, ...conversions(member)].some((one) => typeAs(gives, one, this.provider)));
  }

  mayFit(tree, fit) {
    const lets = new Map();
    const unknown = (node) => {
      if (node.variable) return { kind: "typed", type: ANYTHING, isUnknown: true };
      if (node.kind !== "use" || node.let.isParameter) return undefined;
      if (!lets.has(node.let)) lets.set(node.let, new Let(node.let.name, copy(node.let.tree, undefined, unknown)));
      return { kind: "use", let: lets.get(node.let) };
    };
    return (tree.kind === "word" && tree.name === "undefined") || fit(copy(tree, undefined, unknown)) !== undefined;
  }

  #conversionsTo(type) {
    return [...this.provider.conversions()].filter(({ to }) => type.kind !== "any" && typeAs(to, type, this.provider));
  }

  #fitSettled(node, type) {
    if (type.kind === "union") return this.#fitUnion(node, type);
    const direct = this.waiting(() => this.#fitDirectly(node, type), undefined, node);
    // The input of a conversion may be widened, but not itself converted.
    const converted = this.#conversionsTo(type).map(({ from, fn }) => {
      const input = this.waiting(() => this.#fitDirectly(node, from));
      if (!input || (input.isSure && input.score < WIDENED)) return undefined;
      const convert = ([value]) => this.once(node, [fn], [value], () => fn(value));
      const fit = { ...this.joined(CONVERTED, [input], convert), score: CONVERTED };
      return input.isSure ? fit : { ...fit, make: () => (input.prepare(), this.make(this.#fitSettled(node, type))) };
    });
    return this.best([direct, ...converted], () => this.#fitSettled(node, type));
  }

  /** The members that a node may be. A variant comes before any other meaning, and a class is built only if there is just one. */
  #candidates(node, type) {
    const all = membersOf(type);
    const classes = all.filter(({ kind }) => kind === "instance");
    const variant = node.kind === "word" && all.find(({ variants }) => variants?.has(node.name));
    if (node.kind !== "list" && node.kind !== "map") return variant ? [variant] : all;
    return [...all.filter((one) => !classes.includes(one)), ...(classes.length === 1 ? classes : [])];
  }

  /** The member of a type that a node is read as. With `mustBeSure`, it needs the results that could change that. */
  memberFor(node, type, mustBeSure = false) {
    const fits = this.#candidates(node, type).map((member) => ({ member, ...unlessRefused(() => this.#fitSettled(node, member)) }));
    const viable = fits.filter(({ make }) => make);
    if (mustBeSure && viable.length > 1 && viable.some(({ isSure }) => !isSure)) throw new Needs(() => viable.forEach((fit) => fit.prepare()));
    const meant = !viable.length && fits.find(({ member }) => this.mayFit(node, (open) => this.#fitSettled(open, member)));
    return meant?.member ?? fits.sort((a, b) => (b.score ?? -1e9) - (a.score ?? -1e9))[0]?.member;
  }

  #fitUnion(node, union) {
    const typed = this.calls.typed(this.operations.plain(node));
    const whole = typed?.isSure && shapeOf(typed.type).kind === "union" && typeAs(typed.type, union, this.provider);
    if (whole?.how === "always") return this.#fitTyped(node, typed, union);
    const fits = this.#candidates(node, union).map((member) => this.#fitSettled(node, member));
    if (typed && fits.some((fit) => fit && !fit.isSure)) typed.value();
    const best = this.best(fits, () => this.#fitUnion(node, union));
    // A declared type that only may fit leaves the last word to its value.
    return best ?? (typed && typeAs(typed.type, union, this.provider) ? this.fit(live(typed.value()), union) : undefined);
  }

  #fitDirectly(tree, type) {
    const variant = tree.kind === "word" && !tree.receiver && type.kind === "enum" ? variantNamed(type, tree.name) : undefined;
    if (variant && !variant.struct)
      return tree.parts || tree.changes?.length ? undefined : constant(variant.name === tree.name ? EXACT : CONVERTED, variant.value);
    if (variant) return this.calls.construct(tree, [overloadOfStruct(variant.struct, type)], variant.name === tree.name ? EXACT : CONVERTED);
    const node = this.operations.plain(tree);
    const typed = this.calls.typed(node);
    if (typed) return this.#fitTyped(node, typed, type);
    if (node.kind === "value") return this.#fitValue(node, type);
    if (node.kind === "list" || node.kind === "map") return this.#fitData(node, type);
    if (node.kind === "arrow") return type.kind === "fn" ? this.#fitArrow(node, type) : undefined;
    if (node.kind === "absent") refuse("this has no value");
    const [signature] = type.kind === "fn" ? (this.provider.find(node.name)?.signatures ?? []) : [];
    if (!signature || typeAs(signature.returns, type.returns, this.provider)?.how === "always") return signature && constant(EXACT, signature.fn, true);
    // Where its result has to be checked, `f` is `x => f(x)`.
    const x = new Let("x", live(undefined));
    return this.#fitArrow(
      this.once(node, ["as an arrow"], [], () => ({ kind: "arrow", parameters: [x], body: { ...node, parts: [{ kind: "use", let: x }] } })),
      type,
    );
  }

  #fitValue(node, type) {
    const { value, variable } = node;
    const scalar = scalarAs(node, type, this.provider);
    if (scalar && isPlainObject(scalar[1]) && scalar[1] !== value)
      return this.joined(scalar[0], [], () => this.once(node, Object.keys(scalar[1]), Object.values(scalar[1]), () => scalar[1]));
    if (scalar) return constant(...scalar, Object.is(scalar[1], value));
    const part = (given) => live(given, variable);
    const data = typeof value === "string" && variable ? spelt(value, type) : undefined;
    if (data !== undefined) {
      // All uses of the variable get the same data.
      const fit = this.#fitValue(part(Object(data) === data ? this.once(this, [variable, value], [], () => data) : data), type);
      return asLastResort(fit && { ...fit, score: PARSED, isAsItIs: false });
    }
    const entries = value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined;
    const items = Array.isArray(value) || value instanceof Set ? [...value] : undefined;
    const parts = items?.map(part) ?? entries?.map(([key, given]) => ({ kind: "entry", key: part(key), to: part(given) }));
    const contents = parts && { kind: items ? "list" : "map", form: value.constructor, parts, changes: [], original: value };
    if (contents && !this.#contents.has(value)) this.#contents.set(value, contents);
    return contents && this.#fitData(this.#contents.get(value), type);
  }

  #fitTyped(node, typed, type) {
    const known = typeAs(typed.type, type, this.provider);
    if (!known) return undefined;
    const run = () => this.waiting(() => constant(ANY, typed.value())).make();
    if (known.how === "always" && (typed.isSure || type.kind === "any")) return { score: known.score, isSure: true, isAsItIs: true, prepare: run, make: run };
    const value = typed.value();
    if (!typed.isSure) return this.#fitTyped(node, this.calls.typed(node), type);
    const fit = this.#fitValue(
      this.once(node, ["as a value"], [], () => live(value)),
      type,
    );
    return fit && { ...fit, isAsItIs: fit.isAsItIs && node.kind === "typed", ...(known.how === "checked" && { score: known.score }) };
  }

  #fitData(node, expected) {
    const { form, original } = node;
    const { keyOf } = this.operations;
    const hasNames = () => form !== Map && node.parts.every(({ key }) => typeof keyOf(key) === "string");
    const call = this.constructionOf(node, expected, hasNames);
    if (call) return this.calls.construct(call.caller, call.overloads, WIDENED, node);
    const natural = node.kind === "list" ? { kind: "array", item: ANYTHING } : { kind: hasNames() ? "record" : "map", key: ANYTHING, value: ANYTHING };
    const type = expected.kind === "any" ? natural : expected;
    const parts = (node.kind === "list" ? ["array", "tuple", "set"] : ["record", "map"]).includes(type.kind) && this.operations.partsOf(node);
    if (!parts || (type.kind === "tuple" && type.items.length !== parts.length)) return undefined;
    const isOwnKind = form === { array: Array, tuple: Array, set: Set, record: Object, map: Map }[type.kind];
    const isExact = (isOwnKind && type.kind !== "tuple") || form === { array: "list", tuple: "tuple", record: "map", map: "map" }[type.kind];
    const turns = [...parts.keys()].sort((a, b) => (parts[a].turn ?? parts.length ** 2) - (parts[b].turn ?? parts.length ** 2));
    if (type.kind === "record" && parts.some(({ key }) => typeof keyOf(key) !== "string")) return undefined;
    const fitsAt = (index) => {
      if (node.kind === "list") return [this.fit(parts[index], type.item ?? type.items[index])];
      const { key, to } = parts[index];
      return [type.kind === "map" ? this.fit(key, type.key) : constant(EXACT, keyOf(key), true), this.fit(to, type.value)];
    };
    const fits = turns.flatMap(fitsAt);
    const constants = fits.filter((one) => one?.isConstant).map((one) => one.make());
    if (type.kind === "set" && new Set(constants).size < constants.length) return undefined;
    const width = node.kind === "list" ? 1 : 2;
    const fit = this.joined(Math.min(expected.kind === "any" ? ANY : EXACT, isExact ? EXACT : WIDENED), fits, (built) => {
      const pairs = [...parts.keys()].map((index) => built.slice(width * turns.indexOf(index), width * (turns.indexOf(index) + 1)));
      const make = { set: () => new Set(pairs.flat()), map: () => new Map(pairs), record: () => Object.fromEntries(pairs) }[type.kind] ?? (() => pairs.flat());
      const way = type.kind === "record" ? pairs.map(([key]) => key) : [make().constructor];
      const made = this.once(node, way, type.kind === "record" ? pairs.map(([, value]) => value) : pairs.flat(), make);
      return (made.size ?? parts.length) === parts.length ? made : refuse("an item repeats");
    });
    return fit && isOwnKind && fits.every(({ isAsItIs }) => isAsItIs) ? constant(fit.score, original, true) : fit;
  }

  /** The call that a tuple, a struct or a map makes where a class, a struct or a variant is expected. */
  constructionOf(node, type, hasNames) {
    const inParentheses = node.form === "tuple" || node.form === "struct";
    if (!["instance", "struct", "enum"].includes(type.kind) || (node.kind === "map" && !hasNames())) return undefined;
    if (type.kind === "instance")
      return inParentheses && { caller: node, overloads: this.calls.overloadsOf(this.provider.findByInstance(Object.create(type.class.prototype))) };
    if (type.kind === "struct")
      return (
        (node.kind === "map" || (inParentheses && node.parts.length <= (type.positional ?? 0))) && { caller: node, overloads: [overloadOfStruct(type, type)] }
      );
    const tag = node.kind === "map" && node.parts.find(({ key }) => this.operations.keyOf(key) === type.tag);
    const struct = tag && variantNamed(type, String(this.operations.keyOf(tag.to)))?.struct;
    return struct && { caller: { ...node, parts: node.parts.filter((part) => part !== tag) }, overloads: [overloadOfStruct(struct, type)] };
  }

  #fitArrow(node, type) {
    const bodyWith = (args, home) =>
      node.parameters.reduce(
        (body, one, index) => letChanger(one, () => ({ kind: "typed", type: type.params[index], ...args[index] }), home)(body),
        copy(node.body, home),
      );
    if (node.parameters.length > type.params.length || !this.fit(bodyWith(type.params.map(() => ({ isUnknown: true }))), type.returns)) return undefined;
    const callback = (...args) =>
      this.at(args, () =>
        this.make(
          this.fit(
            bodyWith(
              args.map((value) => ({ value })),
              args,
            ),
            type.returns,
          ),
        ),
      );
    const make = () => {
      const alike = this.#made.get(node)?.find(({ all }) => isSameType(all[1], type));
      return alike?.result ?? this.once(node, [type], [], () => callback);
    };
    return { score: EXACT, isSure: true, prepare: nothing, make };
  }
}
