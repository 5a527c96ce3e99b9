// A generated document that is meant to be well typed. Each piece is written for the type that is expected of it.
import { t } from "ctorlang";
import { writeFields } from "./fields.js";
import { writeCallback, writeOperation, writeRead } from "./operations.js";
import { joined, labelled, overlap, pathsAt, piece } from "./piece.js";
import { liveValue, spelt } from "./variables.js";

const LITERALS = {
  int: (type) => (type.max === undefined ? ["1", "20", "300"] : ["1", "20"]),
  float: () => ["0.5", "3"],
  bigint: () => ["5n", "6"],
  string: () => ['"s"', '"Slow"'],
  bool: () => ["true", "false"],
  void: () => ["None"],
};

export class Document {
  vars = {};
  params = {};
  overrides = undefined;
  /** The names of the features that the text uses. */
  features = new Set();
  lets = [];
  /** Whether the piece being written is inside an arrow, whose int parameter is `x`. */
  isInArrow = false;
  #marks = 0;
  /** How many more chances to plant a fault are passed over. */
  #untilFault;

  constructor(world, random, { hasFault = false, isPlain = false, hasChoices = false } = {}) {
    this.world = world;
    this.random = random;
    this.isPlain = isPlain;
    this.hasChoices = hasChoices;
    this.#untilFault = hasFault ? random.below(6) : Infinity;
  }

  /** Writes a whole document. */
  write() {
    const { random, world } = this;
    const first = !this.isPlain && random.chance(25) ? [this.#let(this.call(random.pick(world.classes), 2))] : [];
    const roots = [...first, ...random.some(1, 3, () => this.call(random.pick([...world.classes, ...world.functions]), 3))];
    const body = this.#list("[", roots, "]", () => t.any);
    if (!this.isPlain && random.chance(20)) {
      this.features.add("overrides");
      this.overrides = Object.fromEntries(this.#changes(body, 2).map(({ path, value }) => [path, value.text]));
    }
    this.text =
      this.lets.map(({ name, value }, index) => `${this.hasChoices && index % 3 === 2 ? "const" : "let"} ${name} = ${value.text};\n`).join("") + body.text;
    this.marks = [...new Set(body.marks)];
    return this;
  }

  /** Writes one constructor call whose arguments are all variables, as a call by name would make it. */
  writeCallByName() {
    const { name, overloads } = this.random.pick(this.world.classes);
    const { positional, named } = this.arguments(this.random.pick(overloads).slots, (type) => this.variable(type));
    const valueOf = ({ text }) => this.vars[text.slice(1)];
    this.byName = {
      name,
      args: positional.map(valueOf),
      named: named.length ? Object.fromEntries(named.map(([key, part]) => [key, valueOf(part)])) : undefined,
    };
    this.text = `${name}(${joined([...positional, ...named.map((entry) => labelled(...entry))])})`;
    this.marks = [];
    return this;
  }

  /** A piece that is checked and never built. */
  untaken(type) {
    const { isPlain } = this;
    const until = this.#untilFault;
    [this.isPlain, this.#untilFault] = [true, Infinity];
    const written = this.written(type, 0);
    [this.isPlain, this.#untilFault] = [isPlain, until];
    return written;
  }

  isFaultDue() {
    const isDue = this.#untilFault-- === 0;
    if (isDue) this.features.add("planted fault");
    return isDue;
  }

  /** Any form that fits `type`. */
  expression(type, depth) {
    const { random } = this;
    if (random.chance(30) && this.isFaultDue()) return piece(random.pick(["nosuch", "[nosuch(1)]", "{ k: 1, k: 2 }", "markInt(0, 1, 2)"]));
    if (this.isInArrow && type === t.int && random.chance(40)) return piece("x");
    if (depth > 0 && random.chance(22)) return this.mark(type, depth);
    if (!this.isPlain) {
      const read = random.chance(15) ? writeRead(this, type) : undefined;
      if (read) return read;
      if (random.chance(14)) return this.variable(type);
      if (random.chance(22)) return this.reference(type, depth);
      const operation = depth > 0 && random.chance(25) ? writeOperation(this, type, depth) : undefined;
      if (operation) return operation;
    }
    const written = this.written(type, depth);
    return !this.isPlain && depth > 0 && random.chance(12) ? this.changed(written, depth) : written;
  }

  /** With `maySpell`, it stands where `type` is expected, and may be a string as the environment gives it. */
  variable(type, maySpell = false) {
    const { random } = this;
    this.features.add("variable");
    const reused = Object.keys(this.vars).find((name) => this.typesOfVariables?.[name] === type);
    if (reused && random.chance(50)) return piece(`$${reused}`);
    const name = `v${Object.keys(this.vars).length}`;
    const [value, declared] = liveValue(this.world, random, type);
    const text = this.hasChoices && maySpell && random.chance(50) ? spelt(random, type, value) : undefined;
    if (text !== undefined) this.features.add("spelling");
    this.vars[name] = text ?? value;
    this.params[name] = text === undefined && random.chance(80) ? declared : t.any;
    if (text === undefined) this.typesOfVariables = { ...this.typesOfVariables, [name]: type };
    return piece(`$${name}`);
  }

  /** The use of a new `let` whose parts later pieces may read. */
  #let(value) {
    const name = `l${this.lets.length}`;
    this.lets.push({ name, type: t.any, value });
    return piece(name, [value], value.paths);
  }

  /** A use of a `let`, new or not. A list of ints also stands for one of floats, or for a set. */
  reference(type, depth) {
    const { random } = this;
    const fits = (other) => other === type || (other.kind === "array" && other.item === t.int && (type.item === t.int || type.item === t.float));
    const known = this.lets.filter((binding) => fits(binding.type));
    let binding = known.length && random.chance(75) ? random.pick(known) : undefined;
    if (binding) this.features.add("let used twice");
    else {
      const { isInArrow } = this;
      this.isInArrow = false;
      const value = this.expression(type, depth);
      this.isInArrow = isInArrow;
      binding = { name: `l${this.lets.length}`, type, value };
      this.lets.push(binding);
    }
    this.features.add("let");
    const use = piece(binding.name, [binding.value], binding.value.paths);
    return depth > 0 && random.chance(30) ? this.changed(use, depth) : use;
  }

  /** A call that logs its number, and whose declared result is exact, wider or unknown. */
  mark(type, depth) {
    const { random, world } = this;
    const own =
      { int: ["markInt"], float: ["markFloat", "markInt"], bigint: ["markInt"], string: ["markText"], array: type.item === t.int ? ["markInts"] : [] }[
        type.kind
      ] ?? [];
    if (this.isPlain && type.kind !== "instance" && !(type.kind in LITERALS)) return this.written(type, depth);
    const name = random.pick(["markAny", ...own, ...own, ...(type === t.int ? ["markMaybe"] : [])]);
    if (name === "markAny") this.features.add("unknown type");
    const id = this.#marks++;
    const declared = type.kind === "int" ? type : world.marks[name];
    // Where nothing is expected, a bare variant or a tuple would mean something else.
    const value = name !== "markAny" ? this.expression(declared, depth - 1) : this.#selfContained(type, depth - 1);
    return { text: `${name}(${id}, ${value.text})`, paths: [], marks: [...value.marks, id] };
  }

  #selfContained(type, depth) {
    if (type.kind === "instance") return this.call(this.#classOf(type), depth);
    if (type.kind in LITERALS) return this.written(type, 0);
    return this.variable(type);
  }

  #classOf(type) {
    return this.world.classes.find((declared) => declared.type === type);
  }

  #changes(base, depth) {
    const [first, second] = this.random.shuffled(base.paths);
    const chosen = second && this.random.chance(50) && !overlap(first.path, second.path) ? [first, second] : [first].filter(Boolean);
    return chosen.map(({ path, type, isOptional }) => {
      const isRemoved = isOptional && this.random.chance(30);
      if (isRemoved) this.features.add("removal");
      return { path, value: isRemoved ? piece("undefined") : this.expression(type, depth - 1) };
    });
  }

  changed(base, depth) {
    if (!base.paths.length) return base;
    this.features.add("with");
    const named = this.lets.filter(({ name }) => base.text.match(/\bl\d+\b/g)?.includes(name) && base.text !== name);
    if (named.length && this.random.chance(50)) {
      const { name, type, value } = this.random.pick(named);
      const { path, type: wanted } = this.random.pick([{ path: name, type }, ...pathsAt(name, type, value)]);
      if (wanted !== t.any) this.features.add("changed let");
      if (wanted !== t.any) return piece(`${base.text} with (let ${path}: ${this.expression(wanted, 0).text})`);
    }
    const changes = this.#changes(base, depth);
    const kept = base.paths.flatMap((old) => {
      const change = changes.find(({ path }) => overlap(path, old.path));
      if (!change) return old;
      return change.path === old.path ? { ...old, isUnreadable: old.isUnreadable || change.value.text === "undefined" } : [];
    });
    const result = piece(`${base.text} with (${joined(changes.map(({ path, value }) => labelled(path, value)))})`, [], kept);
    return this.random.chance(25) ? this.changed(result, depth) : result;
  }

  #list(open, items, close, typeAt) {
    return piece(
      open + joined(items) + close,
      items,
      items.flatMap((item, index) => pathsAt(`[${index}]`, typeAt(index), item)),
    );
  }

  /** The form that `type` has of its own. */
  written(type, depth) {
    const { random, world } = this;
    const inner = (part) => this.expression(part, depth - 1);
    const producers = world.functions.filter(({ overloads }) => overloads.every(({ returns }) => returns === type));
    if (depth > 0 && producers.length && random.chance(40)) return this.call(random.pick(producers), depth);
    switch (type.kind) {
      case "any":
        if (depth > 0 && random.chance(50)) return !this.isPlain && random.chance(40) ? this.method(depth) : this.call(random.pick(world.functions), depth);
        return this.written(random.pick([t.int, t.float, t.string, t.array(t.int), t.record(t.int)]), depth);
      case "union":
        this.features.add("choice");
        return this.written(random.pick(type.members), depth);
      case "array":
        return this.#list(
          "[",
          random.some(0, 3, () => inner(type.item)),
          "]",
          () => type.item,
        );
      case "fn":
        return writeCallback(this, type, depth);
      case "set":
        return piece("[4, 5]");
      case "tuple":
        return this.#list("(", type.items.map(inner), ")", (index) => type.items[index]);
      case "record":
      case "map": {
        const value = inner(type.value);
        const isVariable = !this.isPlain && random.chance(15);
        if (this.hasChoices && type.kind === "record" && /^l\d+$/.test(value.text)) {
          this.features.add("shorthand");
          return piece(`{ ${value.text} }`, [value], pathsAt(value.text, type.value, value));
        }
        const key = isVariable ? `Some(${this.variable(type.key).text})` : "Fast";
        return piece(`{ ${key}: ${value.text} }`, [value], isVariable ? [] : pathsAt("Fast", type.value, value));
      }
      case "struct":
        return this.#called(type.name && random.chance(50) ? type.name : "", type.fields, depth, { isByName: true });
      case "enum": {
        const { name, shape, struct } = random.pick([...type.variants.values()]);
        const prefix = random.chance(20) ? `${type.name}.` : "";
        return shape === "unit" ? piece(prefix + name) : this.#called(prefix + name, struct.fields, depth, { isByPosition: shape === "tuple" });
      }
      case "trait":
        return this.call(world.classes[0], depth);
      case "instance": {
        if (world.converted?.to === type && random.chance(30)) return this.written(world.converted.from, 0);
        const declared = this.#classOf(type);
        if (random.chance(75)) return this.call(declared, depth);
        this.features.add("tuple as class");
        if (declared.overloads.length > 1) this.features.add("choice");
        return this.#called(
          "",
          random.pick(declared.overloads).slots,
          depth,
          random.chance(50) ? { isByName: true, fields: declared.fields } : { isByPosition: true },
        );
      }
      default:
        return piece(random.pick(LITERALS[type.kind](type)));
    }
  }

  call({ name, overloads, fields }, depth) {
    if (overloads.length > 1) this.features.add("overloads").add("choice");
    const isNew = name.startsWith("C") && this.random.chance(10);
    if (isNew) this.features.add("new");
    const call = this.#called(isNew ? `new ${name}` : name, this.random.pick(overloads).slots, depth, { fields });
    const isFaulty = this.random.chance(20) && this.isFaultDue();
    return isFaulty ? piece(call.text.replace(/\(\)$/, "(nosuch: 1)").replace(/(?<!nosuch: 1)\)$/, ", nosuch: 1)")) : call;
  }

  method(depth) {
    const { type, methods } = this.random.pick(this.world.classes);
    this.features.add("method");
    const object = this.random.pick([() => this.variable(type), () => this.mark(type, depth), () => this.call(this.#classOf(type), depth - 1)])();
    const call = this.#called(`${object.text}.use`, this.random.pick(methods).slots, depth);
    return piece(call.text, [object, call], call.paths);
  }

  #called(name, slots, depth, style) {
    const write = (type) => (this.hasChoices && !this.isPlain && this.random.chance(8) ? this.variable(type, true) : this.expression(type, depth - 1));
    const { positional, named: own, paths } = this.arguments(slots, write, style);
    const fields = style?.fields && !style.isByPosition && this.random.chance(40) ? writeFields(this, style.fields, slots, write) : undefined;
    const named = fields ? this.random.shuffled([...own, ...fields.named]) : own;
    paths.push(...(fields?.paths ?? []));
    const parts = [...positional, ...named.map((entry) => labelled(...entry))];
    if (name && !this.isPlain && positional.length && this.random.chance(6)) {
      this.features.add("spread arguments");
      parts[0] = { ...parts[0], text: `...[${parts[0].text}]` };
    }
    // Only a declaration says what the parts of a tuple, a struct or a variant are called, or which defaults they have.
    const isWritten = ({ path }) => named.some(([key]) => path === key || path.startsWith(`${key}.`) || path.startsWith(`${key}[`));
    const isDeclared = /^(new |[Cf]\d|Spec|Shape\.)|\.use$/.test(name);
    const typed = paths.map((path) => ({ ...path, needsType: !isDeclared && (path.needsType || !isWritten(path)) }));
    return piece(`${name}(${joined(parts)})`, parts, typed);
  }

  /** Some arguments by position and the others by name, in any order, with options as loose names among them. */
  arguments(slots, write, { isByName, isByPosition } = {}) {
    const { random } = this;
    const hasRest = slots.at(-1)?.rest && !isByName && random.chance(70);
    const count = isByPosition || hasRest ? slots.length : isByName ? 0 : random.below(slots.length + 1);
    const given = { positional: [], named: [], paths: [] };
    const give = (slot, isPositional) => {
      const isLeftOut = !isPositional && slot.optional && random.chance(50);
      if (isLeftOut && slot.default) this.features.add("default");
      if (!isLeftOut && slot.schema) this.features.add("validator");
      const type = slot.convert && random.chance(50) ? slot.convert.from : slot.type;
      if (slot.convert) this.features.add("choice");
      const isUndefined = slot.optional && !this.isPlain && random.chance(10);
      const part = isLeftOut ? undefined : isUndefined ? this.variable(t.void) : write(type);
      if (part && isPositional) given.positional.push(part);
      else if (part) given.named.push([slot.name, part]);
      if (!/^\d/.test(slot.name))
        given.paths.push(
          ...pathsAt(slot.name, slot.type, slot.convert ? undefined : part).map((path) => ({
            ...path,
            isUnreadable: path.isUnreadable || ((isLeftOut || isUndefined) && (slot.computed || !slot.default)),
            isOptional: path.isOptional ?? (slot.optional && path.path === slot.name),
          })),
        );
    };
    slots.forEach((slot, index) => {
      if (slot.rest) {
        if (hasRest) given.positional.push(...random.some(0, 2, () => write(slot.type)));
        given.paths.push({ path: slot.name, type: t.array(slot.type) });
      } else if (slot.name === "options" && slot.type.kind === "struct" && index >= count && random.chance(70)) {
        this.features.add("loose names");
        slot.type.fields.forEach((field, at) => give(at ? field : { ...field, optional: false }, false));
        given.paths.push(...slot.type.fields.map(({ name, type, optional }) => ({ path: `options.${name}`, type, isUnreadable: optional })));
      } else give(slot, index < count);
    });
    if (given.named.length) this.features.add("named arguments");
    return { ...given, named: random.shuffled(given.named) };
  }
}
