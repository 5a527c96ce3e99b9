// What a tree stands for, apart from any type: lets, `with`, operators, templates, spreads and reads (docs/expressions.md).
import { changedData, slotAt, writtenDefault } from "./changes.js";
import { compared, entryOf, isTrue, resultOfLogic } from "./choices.js";
import { copy, literal, live, refuse } from "./tree.js";
import { isPlainObject, membersOf, spellsNumber } from "./types.js";

/** Thrown where a value is needed that does not exist yet. `run` makes it. */
export class Needs {
  constructor(run) {
    this.run = run;
  }
}

const BUILT_INS = { True: true, False: false, None: null, undefined };
const STRING = { kind: "string" };
const OPERATORS = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b, "/": (a, b) => a / b, "%": (a, b) => a % b, "**": (a, b) => a ** b };

/** The half of the interpreter that needs no expected type. `fits` is the other half. */
export class Operations {
  #results = new Map();
  #changed = new Map();

  constructor(fits) {
    this.fits = fits;
  }

  /** One step: the tree that this one stands for, or itself. */
  step(tree) {
    if (!this.#results.has(tree)) this.#results.set(tree, this.#work(tree));
    return this.#results.get(tree);
  }

  settle(tree) {
    return this.step(tree) === tree ? tree : this.settle(this.step(tree));
  }

  /** The `&&` or `||` that a tree stands for, if any. */
  logicIn(tree) {
    if (tree.kind === "logic") return tree;
    return this.step(tree) === tree ? undefined : this.logicIn(this.step(tree));
  }

  /** As `settle`, where no enum is expected. */
  plain(tree) {
    const node = this.settle(tree);
    if (node.kind !== "word" || node.receiver) return node;
    if (node.isKey) return literal(node.name);
    if (node.name === "Some") return this.plain(node.parts[0]);
    return !node.parts && node.name in BUILT_INS ? literal(BUILT_INS[node.name]) : node;
  }

  /** A value, or a list or a map that is written out. A declared float is one even if it is whole. */
  known(tree) {
    const node = this.plain(tree);
    const typed = this.fits.calls.typed(node);
    if (!typed) return node;
    const value = live(typed.value());
    return { ...value, isFloat: value.isFloat || typed.type.kind === "float", home: node.home };
  }

  keyOf = (key) => this.known(key).value;

  #work(tree) {
    switch (tree.kind) {
      case "use":
        return tree.let.tree;
      case "part":
        return tree.tree;
      case "give":
        return tree.work(tree.tree, tree.home);
      case "fallback":
        return this.#isMissing(tree.left) ? tree.right : this.logicIn(tree.left) ? this.settle(tree.left) : tree.left;
      case "choice":
        return tree.arms[isTrue(this, tree.test) ? 0 : 1];
      case "logic":
        return resultOfLogic(this, tree);
      case "lookup":
        return entryOf(this, tree);
      case "comparison":
        return compared(this, tree);
      case "arithmetic":
        return this.#calculate(tree);
      case "template": {
        const holes = tree.holes.map((hole) => this.known(hole));
        if (holes.some(({ value }) => value === null || !["string", "number", "bigint", "boolean"].includes(typeof value))) refuse("a wrong hole");
        return { kind: "typed", type: STRING, value: String.raw({ raw: tree.texts }, ...holes.map(({ value }) => value)), home: tree.home };
      }
      case "with":
        return this.#with(tree.base, tree);
      case "read":
        return this.#read(tree.object, tree.step, tree.home);
      default:
        return tree.parts?.some(({ kind }) => kind === "spread") ? this.#spread(tree) : tree;
    }
  }

  #isMissing(tree) {
    const node = this.plain(tree);
    const type = this.fits.calls.typed(node)?.type;
    if (type && !membersOf(type).some(({ kind }) => kind === "any" || kind === "void")) return false;
    const known = this.known(node);
    return known.kind === "absent" || (known.kind === "value" && (known.value ?? null) === null);
  }

  #calculate({ operator, operands, home }) {
    const [a, b] = operands.map((tree) => {
      const node = this.known(tree);
      const number = typeof node.value === "string" && node.variable ? spellsNumber(node.value) : node;
      return typeof number?.value === "number" ? number : refuse(`${operator} takes numbers`);
    });
    const value = OPERATORS[operator](a.value, b.value);
    const ofInts = !a.isFloat && !b.isFloat;
    if (!Number.isFinite(value) || (ofInts && Math.abs(value) > Number.MAX_SAFE_INTEGER)) refuse("no number");
    return { ...literal(value, !ofInts || !Number.isInteger(value)), home };
  }

  /** A `let`, or a part that is read, is written again before it is changed. Its own `let`s stay the same. */
  #with(base, { changes, home }) {
    if (base.kind === "use" || base.kind === "part") return { kind: "with", base: copy(base.let?.tree ?? base.tree, home), changes, home };
    if (base.kind === "given") return { ...base, tree: { kind: "with", base: copy(base.tree, home), changes, home }, home };
    if (this.step(base) !== base) return this.#with(this.step(base), { changes, home });
    if (!changes.length) return base;
    return this.plain(base).changes ? { ...base, changes: [...base.changes, changes], home } : refuse("this has no parts to change");
  }

  /** The parts of a list or a map, with its changes made. */
  partsOf(node) {
    if (!node.changes.length) return node.parts;
    if (!this.#changed.has(node)) this.#changed.set(node, changedData(node, this.keyOf));
    return this.#changed.get(node);
  }

  /** What a read or a spread looks into. The parts of an argument are those of its text, unless code may have changed them. */
  #open(tree, isSpread = false) {
    const node = this.plain(tree);
    if (node.kind !== "given") return [node];
    const inner = this.plain(node.tree);
    const result = inner.kind === "word" && this.fits.calls.typed(inner)?.type;
    // What is spread of a result of unknown type is what its parameter makes of it.
    if (isSpread && result?.kind === "any") return [node];
    if (inner.kind === "given" || (result && result.kind !== "struct")) return this.#open(inner, isSpread);
    return inner.changes && !node.slot.schema && !node.slot.convert ? [inner, node.slot.type] : [node];
  }

  /** A part as its slot gets it: as it is written if that changes nothing, and otherwise a value of the slot's type. */
  #given(tree, slot, home) {
    const node = this.plain(tree);
    const fit = node.kind === "absent" ? undefined : this.fits.calls.slot(tree, slot);
    // A wrong variable does not change what the parts beside it are read as.
    if (!fit && node.parts && this.fits.mayFit(node, (open) => this.fits.calls.slot(open, slot))) return { kind: "given", tree, slot, home };
    if (!fit || fit.isAsItIs) return { kind: "part", tree, home };
    if (!fit.isConstant || (node.kind === "word" && node.parts) || node.kind === "given") return { kind: "given", tree, slot, home };
    const value = fit.make();
    const holder = membersOf(slot.type).find(({ kind, variants }) => kind === "enum" && variants.has(value));
    return holder ? { kind: "typed", type: holder, value, home } : live(value, node.variable);
  }

  #dataOf(node, type, home) {
    const shape = type && this.fits.memberFor(node, type);
    const parts = this.partsOf(node) ?? refuse("a change reaches nothing");
    const use = (tree, index) => {
      const part = shape && (shape.item ?? shape.items?.[index] ?? shape.value ?? shape);
      return part ? { kind: "give", work: (one, at) => this.#given(one, { type: part }, at), tree, home } : { kind: "part", tree, home };
    };
    return parts.map((part, index) => (node.kind === "list" ? use(part, index) : { ...part, to: use(part.to) }));
  }

  #read(object, step, home) {
    const [node, type] = this.#open(object);
    const call = node.changes && this.fits.calls.callOf(node, type);
    const [slot, [loose] = []] = call ? slotAt(call.overload, step, node) : [];
    const isField = (one) => membersOf(one.type).some(({ fields }) => fields?.some(({ name }) => name === loose));
    if (slot && (loose === undefined || isField(slot))) {
      const argument = this.#argument(node, slot, call.given.get(slot), home);
      const isLeftOut = argument.kind === "value" && argument.value === undefined;
      return loose === undefined || isLeftOut ? argument : { kind: "read", object: argument, step: loose, home };
    }
    // With no declaration to consult, as for a variant, only an argument that is written with a name can be read.
    if (node.kind === "word" && !call) {
      const written = node.parts?.filter(({ kind }) => kind === "entry") ?? [];
      const named = changedData({ ...node, kind: "map", parts: written }, this.keyOf);
      if (named?.length > written.length && written.length < node.parts.length) refuse("a change may mean a positional argument");
      return { kind: "part", tree: named?.find(({ key }) => this.keyOf(key) === step)?.to ?? refuse("no such argument"), home };
    }
    if (node.kind === "list" || node.kind === "map") {
      if (call) refuse("no such parameter");
      const parts = this.#dataOf(node, type, home);
      if (node.kind === "list") return step === "length" ? literal(parts.length) : (parts[step] ?? { kind: "absent" });
      return parts.find(({ key }) => String(this.keyOf(key)) === String(step))?.to ?? { kind: "absent" };
    }
    const { value, variable } = this.known(node);
    if (step === "length" && (Array.isArray(value) || typeof value === "string")) return literal(value.length);
    if (!Array.isArray(value) && !isPlainObject(value)) refuse("only plain data has parts");
    const declared = membersOf(this.fits.calls.typed(node)?.type ?? { kind: "any" }).flatMap((one) => this.fits.calls.partTypes(one, step));
    if (!Object.hasOwn(value, step)) return declared.some(({ kind }) => kind === "void") ? live(undefined) : { kind: "absent" };
    const part = live(value[step], variable);
    return declared.length === 1 && declared[0].kind === "float" ? { kind: "typed", type: declared[0], value: part.value, home } : part;
  }

  #argument(caller, slot, tree, home) {
    if (slot.rest) return { kind: "given", tree: tree ?? writtenDefault([]), slot: { type: { kind: "array", item: slot.type } }, home };
    if (tree && !this.fits.calls.isLeftOut(tree, slot)) return this.#given(tree, slot, home);
    if (slot.computed) refuse("a computed default cannot be read");
    const value = slot.default?.();
    if (Object(value) !== value) return slot.optional || membersOf(slot.type).some(({ kind }) => kind === "void") ? live(value) : refuse("not given");
    return { kind: "given", tree: writtenDefault(value), slot: { type: slot.type }, make: () => this.fits.calls.defaultOf(caller, slot), home };
  }

  #spreadParts(tree, home) {
    const [node, type] = this.#open(tree, true);
    if (node.kind === "list" || node.kind === "map") return this.#dataOf(node, type, home);
    const { value, variable } = this.known(node);
    const part = (given) => live(given, variable);
    if (Array.isArray(value)) return value.map(part);
    if (!value && this.plain(tree).kind !== "absent") return [];
    if (!isPlainObject(value)) refuse("only a list or a map can be spread");
    return Object.entries(value).map(([key, given]) => ({ kind: "entry", key: live(key), to: part(given) }));
  }

  /** The parts of a spread. If it waits for a call, the calls that are written before it run first. */
  #inTurn({ parts, home }, spread) {
    try {
      return this.#spreadParts(spread.of, home);
    } catch (error) {
      if (!(error instanceof Needs)) throw error;
      throw new Needs(() => {
        for (const part of parts.slice(0, parts.indexOf(spread))) this.fits.prepare(part.of ?? part.to ?? part);
        error.run();
      });
    }
  }

  /** Of a spread key and another, the later value stands at the earlier place, and is built in its own turn. */
  #spread(tree) {
    const byKey = new Map();
    for (const written of tree.parts) {
      const parts = written.kind === "spread" ? this.#inTurn(tree, written) : [written];
      const first = Math.max(-1, ...[...byKey.values()].map(({ turn = -1 }) => turn)) + 1;
      for (const [index, part] of parts.entries())
        byKey.set(part.kind === "entry" ? this.keyOf(part.key) : part, part.kind === "entry" ? { ...part, turn: first + (part.turn ?? index) } : part);
    }
    const parts = [...byKey.values()];
    const isOfEntries = (part) => part.kind === "entry";
    if (tree.kind === "list" ? parts.some(isOfEntries) : tree.kind === "map" && !parts.every(isOfEntries)) refuse("a spread of the wrong kind");
    return { ...tree, parts };
  }
}
