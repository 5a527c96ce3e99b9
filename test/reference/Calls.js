// Calls in the reference interpreter: their arguments, their overloads and their results.
import { bind, optionsFor, slotAt } from "./changes.js";
import { assigned, fieldsBeside } from "./fields.js";
import { ANYTHING, constant, LAST_RESORT, overloadOfStruct, unlessRefused, worstOf } from "./fits.js";
import { Needs } from "./Operations.js";
import { live, nodesIn, refuse } from "./tree.js";
import { EXACT, isSameType, membersOf, variantNamed } from "./types.js";

const isOptional = (slot) => slot.optional || slot.rest || membersOf(slot.type).some(({ kind }) => kind === "void");

export class Calls {
  #bound = new Map();
  #choices = new Map();
  #results = new Map();
  #overloads = new Map();

  constructor(fits) {
    this.fits = fits;
  }

  /** Whether an argument is left out by being `undefined`. */
  isLeftOut(tree, slot) {
    const isTest = this.fits.operations.logicIn(tree) && membersOf(slot.type).every(({ kind }) => kind === "bool" || kind === "void");
    const node = slot.optional && !isTest ? this.fits.operations.plain(tree) : {};
    const type = node.kind && this.typed(node)?.type;
    if (type && !membersOf(type).some(({ kind }) => kind === "any" || kind === "void")) return false;
    return (type || node.kind === "value") && this.fits.operations.known(node).value === undefined;
  }

  defaultOf(caller, slot) {
    return this.fits.once(caller, [slot.default, slot.name], [], slot.default);
  }

  /** The better of the slot's type and its conversion's input; of equal fits, the conversion. Then its validator. */
  slot(tree, slot, at = tree) {
    const { type, convert, schema } = slot;
    if (tree.kind === "fallback" && convert) {
      if (!this.fits.mayFit(tree.right, (right) => this.slot(right, slot))) return undefined;
      return this.fits.waiting(() => this.slot(this.fits.operations.step(tree), slot, at));
    }
    const through = (fit, code) => fit && this.fits.joined(EXACT, [fit], ([value]) => this.fits.once(at, [code], [value], () => code(value)));
    const ask = () => {
      const fits = [convert && through(this.fits.fit(tree, convert.from), convert.by), this.fits.fit(tree, type)];
      return fits.every((fit) => fit?.isSure && fit.score < 0) ? fits[1] : this.fits.best(fits, ask);
    };
    if (!schema) return ask();
    const fit = ask();
    return fit && this.fits.joined(EXACT, [fit], ([value]) => this.fits.once(at, [schema], [value], () => schema["~standard"].validate(value).value));
  }

  #bind(overload, caller) {
    const key = overload.isStruct ? overload.params : overload;
    const known = this.#bound.get(caller) ?? new Map();
    if (!known.has(key)) this.#bound.set(caller, known.set(key, bind(overload, caller, this.fits.operations.keyOf)));
    return known.get(key);
  }

  /** The fits of the arguments in written order, and then of the defaults; undefined if the overload does not take them. */
  #tryOverload(overload, caller, node) {
    const given = this.#bind(overload, caller);
    if (!given) return undefined;
    const slots = [...given.keys(), ...overload.params.filter((slot) => !given.has(slot))];
    const fits = slots.map((slot) => {
      const tree = given.get(slot);
      const leftOut = () =>
        isOptional(slot) ? { ...constant(0), isDefault: !slot.rest, isNone: !slot.default, make: () => slot.default && this.defaultOf(node, slot) } : undefined;
      if (!tree) return leftOut();
      if (slot.rest) return this.fits.waiting(() => this.#fitRest(tree, slot));
      const marked = (fit) => fit && { ...fit, make: () => ({ value: fit.make(), isNone: fit.isNone }) };
      const fit = this.fits.waiting(
        () => marked(this.isLeftOut(tree, slot) ? leftOut() : this.slot(tree, slot)),
        () => this.slot(tree, slot),
        tree,
      );
      return fit && { ...fit, isMarked: true };
    });
    if (fits.includes(undefined)) return undefined;
    const values = () => new Map(fits.map((fit, index) => [slots[index], fit.isMarked ? fit.make() : { value: fit.make(), isNone: fit.isNone }]));
    const scored = fits.filter(({ isDefault, isNone }) => !isDefault && !isNone);
    const sum = fits.reduce((all, { score, total = score }) => all + total, 0);
    const total = sum + Math.ceil(-sum / LAST_RESORT) * LAST_RESORT * Number(sum < 0);
    const setsFields = slots.some(({ isField }) => isField);
    const score = worstOf([EXACT, ...scored.map((fit) => fit.score)]);
    const rank = [
      sum < 0 || setsFields ? 0 : 1,
      total,
      -fits.filter(({ isDefault }) => isDefault).length,
      overload.params.at(-1)?.rest ? 0 : 1,
      overload.preference ?? 0,
    ];
    const prepare = (isWanted = () => true) =>
      this.#inWrittenOrder(overload, caller, given, new Map(slots.map((slot, index) => [slot, isWanted(slot) && fits[index]])));
    return {
      overload,
      caller,
      given,
      rank,
      values,
      fits,
      prepare,
      score: setsFields && score >= 0 ? score - LAST_RESORT : score,
      isSure: fits.every(({ isSure }) => isSure),
    };
  }

  /** Loose names and other arguments may be written in turns, which no order of whole arguments keeps. */
  #inWrittenOrder(overload, { parts = [] }, given, fits) {
    const { keyOf } = this.fits.operations;
    const slots = [...given.keys()];
    const fieldOf = (slot, name) =>
      membersOf(slot.type)
        .flatMap(({ fields = [] }) => fields)
        .find((field) => field.name === name);
    const prepare = (slot) => fits.get(slot) && fits.get(slot).prepare();
    for (const [index, part] of parts.entries()) {
      const name = part.kind === "entry" && keyOf(part.key);
      const slot = name ? slots.find((one) => one.name === name) : slots[Math.min(index, slots.length - 1)];
      const options = slot ? undefined : [slotAt(overload, name, {})[0]].find((one) => fits.get(one) && given.get(one));
      const map = options && this.fits.operations.plain(given.get(options));
      const entry = map?.kind === "map" && this.fits.operations.partsOf(map)?.find(({ key }) => keyOf(key) === name);
      if (!entry || !fieldOf(options, name)) prepare(slot ?? options);
      else this.fits.waiting(() => (this.isLeftOut(entry.to, fieldOf(options, name)) ? undefined : this.slot(entry.to, fieldOf(options, name))))?.prepare();
    }
    for (const slot of fits.keys()) prepare(slot);
  }

  #fitRest(tree, slot) {
    const node = this.fits.operations.known(tree);
    const items = node.kind === "list" ? this.fits.operations.partsOf(node) : Array.isArray(node.value) ? node.value.map((item) => live(item)) : [tree];
    const fits = (items ?? [undefined]).map((item) => item && this.slot(item, slot));
    const fit = this.fits.joined(EXACT, fits, (values) => values);
    return fit && { ...fit, total: fits.reduce((sum, { score }) => sum + score, 0) };
  }

  /** The overloads that take the arguments, the best first. Where results may change the ranking, that is not `isSure`. */
  #rank(overloads, caller, node = caller) {
    const compare = (a, b) => b.rank.map((part, index) => part - a.rank[index]).find((difference) => Math.abs(difference) > 1e-6) ?? 0;
    const viable = overloads
      .map((overload) => unlessRefused(() => this.#tryOverload(overload, caller, node)))
      .filter(Boolean)
      .sort(compare);
    const isSure = viable.length < 2 || viable.every((choice) => choice.isSure);
    if (isSure && viable.length > 1 && !compare(viable[0], viable[1])) refuse("two overloads fit equally well");
    return { viable, isSure, prepare: () => this.#prepareChoice(viable, () => this.#rank(overloads, caller, node)) };
  }

  /** What a change may replace is not built if the other arguments settle the choice. */
  #prepareChoice(viable, rankAgain) {
    const callsIn = (tree) => nodesIn(tree).filter(({ kind, parts }) => kind === "use" || (kind === "word" && parts));
    const isCommon = (tree) => viable.every(({ given }) => callsIn(tree).every((call) => callsIn([...given.values()]).includes(call)));
    const [{ given, caller }] = viable;
    if (caller.changes.length) viable[0].prepare((slot) => isCommon(given.get(slot)));
    if (!caller.changes.length || !rankAgain().isSure) for (const choice of viable) choice.prepare();
  }

  #call({ overload, values, prepare }, node, receiver) {
    const isLoose = ({ kind, key }) =>
      kind === "entry" && ![...overload.params, ...(overload.fields ?? [])].some(({ name }) => name === this.fits.operations.keyOf(key));
    if (!overload.isStruct && node.parts?.some(isLoose)) prepare();
    const built = node.original ? values() : this.fits.at(node.home, values);
    const all = overload.params.map((slot) => [slot, built.get(slot)]);
    if (overload.isStruct) {
      const entries = [...(overload.tag ? [overload.tag] : []), ...all.filter(([, one]) => !one.isNone).map(([{ name }, { value }]) => [name, value])];
      return this.fits.once(
        node,
        entries.map(([key]) => key),
        entries.map(([, value]) => value),
        () => Object.fromEntries(entries),
      );
    }
    const args = all.flatMap(([slot, one]) => (slot.rest ? (one.value ?? []).map((value) => ({ value })) : [one]));
    const fields = [...built].filter(([{ isField }]) => isField).map(([slot, { value }]) => [slot, value]);
    const list = args.slice(0, args.findLastIndex(({ isNone }) => !isNone) + 1).map(({ value }) => value);
    return this.fits.once(node, [overload], [...list, ...fields.flat()], () => assigned(overload.invoke(list, receiver), fields));
  }

  /** A variant, or a class or a struct that the expected type implies. */
  construct(caller, overloads, most, node = caller) {
    const { viable, isSure, prepare } = this.#rank(overloads, caller, node);
    const [best] = viable;
    if (!isSure) throw new Needs(prepare);
    const isAsItIs =
      node.original &&
      best?.fits.every((fit) => fit.isAsItIs || fit.isNone) &&
      (!best.overload.tag || node.original[best.overload.tag[0]] === best.overload.tag[1]);
    const score = caller.kind === "word" ? most : worstOf([most, best?.score]);
    return isAsItIs ? constant(score, node.original, true) : best && { score, isSure: best.isSure, prepare: best.prepare, make: () => this.#call(best, node) };
  }

  overloadsOf(definition, method) {
    const signatures = method ? definition?.methods?.get(method) : (definition?.constructors ?? definition?.signatures);
    const invoke = (signature) => (args, receiver) =>
      method ? receiver[signature.property ?? method](...args) : signature.fn ? signature.fn(...args) : new definition.class(...args);
    const returns = (signature) => (definition.class && !method ? { kind: "instance", class: definition.class } : signature.returns);
    const fields = (signature) => (definition.class && !method ? fieldsBeside(signature, optionsFor, definition, this.fits.provider) : []);
    if (signatures && !this.#overloads.has(signatures))
      this.#overloads.set(
        signatures,
        signatures.map((one) => ({ ...one, returns: returns(one), invoke: invoke(one), fields: fields(one) })),
      );
    return this.#overloads.get(signatures);
  }

  /** The overloads of what a word calls, or undefined if it is no call. */
  #calleeOf({ name, parts, receiver }) {
    if (receiver) {
      const type = this.typed(this.fits.operations.plain(receiver))?.type;
      const object = type?.kind === "instance" ? Object.create(type.class.prototype) : this.fits.operations.known(receiver).value;
      return this.overloadsOf(Object(object) === object ? this.fits.provider.findByInstance(object) : undefined, name) ?? refuse(`no method ${name}`);
    }
    const [owner, member] = name.split(".");
    const type = this.fits.provider.find(owner)?.type;
    const struct = member ? type?.variants?.get(member)?.struct : parts && type?.kind === "struct" && type;
    return struct ? [overloadOfStruct(struct, type)] : parts && this.overloadsOf(this.fits.provider.find(name));
  }

  /** The overload that a call or a construction chooses, for a read of its arguments. */
  callOf(node, type) {
    const member = type && this.fits.memberFor(node, type, true);
    const variant = node.kind === "word" && member?.variants && variantNamed(member, node.name)?.struct;
    const construction = node.kind === "word" ? undefined : member && this.fits.constructionOf(node, member, () => true);
    const overloads = variant ? [overloadOfStruct(variant, member)] : node.kind === "word" ? this.#calleeOf(node) : construction?.overloads;
    if (!overloads) return undefined;
    const { viable, isSure, prepare } = this.#rank(overloads, construction?.caller ?? node, node);
    if (!isSure) throw new Needs(prepare);
    // A template may lack arguments, or have wrong ones that a change replaces.
    const withRoom = () => overloads.map((overload) => ({ overload, given: this.#bind(overload, construction?.caller ?? node) })).filter(({ given }) => given);
    return viable[0] ?? (withRoom().length === 1 ? withRoom()[0] : refuse("no overload takes these arguments"));
  }

  /** The types that a part may have in a value of a declared type. */
  partTypes(type, step) {
    const field = type.fields?.find(({ name }) => name === step);
    const part = field?.type ?? type.item ?? type.items?.[step] ?? (type.kind === "record" ? type.value : ANYTHING);
    return [...membersOf(part), ...(field?.optional ? [{ kind: "void" }] : [])];
  }

  /** What has a declared type: `{ type, isSure, value() }`. `value` throws `Needs` until the call has run. */
  typed(node) {
    const result = (run) => () => {
      if (!this.#results.has(node)) throw new Needs(() => this.#results.has(node) || this.#results.set(node, run()));
      return this.#results.get(node);
    };
    if (node.kind === "typed") return { type: node.type, isSure: true, value: node.isUnknown ? result(() => refuse("never run")) : () => node.value };
    if (node.kind === "given")
      return {
        type: node.slot.type,
        isSure: true,
        value: result(node.make ?? (() => this.fits.at(node.tree.home, () => this.fits.make(this.slot(node.tree, node.slot))))),
      };
    if (node.kind !== "word") return undefined;
    const [owner, member] = node.receiver ? [] : node.name.split(".");
    const variant = member && this.fits.provider.find(owner)?.type?.variants?.get(member);
    if (variant && !variant.struct && node.changes?.length) refuse("this variant has no parts to change");
    if (variant && !variant.struct) return { type: this.fits.provider.find(owner).type, isSure: true, value: () => variant.value };
    const overloads = this.#calleeOf(node);
    if (!overloads) return undefined;
    const choose = () => {
      const ranking = this.#choices.get(node) ?? this.#rank(overloads, node);
      if (ranking.isSure) this.#choices.set(node, ranking);
      return ranking.viable.length ? ranking : refuse(`no overload of ${node.name} takes these arguments`);
    };
    const run = () => {
      const receiver = node.receiver && this.fits.make(this.fits.fit(node.receiver, ANYTHING));
      if (!choose().isSure) choose().prepare();
      return this.#call(choose().viable[0], node, receiver);
    };
    const { viable, isSure } = choose();
    const members = (isSure ? [viable[0]] : viable).map(({ overload }) => overload.returns);
    const isOneType = members.every((type) => isSameType(type, members[0]));
    return { type: isOneType ? members[0] : { kind: "union", members }, isSure: isOneType, value: result(run) };
  }
}
