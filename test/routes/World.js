// A generated registry, in which all user code logs itself, with what a generator must know of its declarations.
import { Evaluator, Reflector, Registry, param, range, t } from "ctorlang";

const NAMES = ["a", "b", "c", "d"];
const OPTION_NAMES = ["p", "q", "r"];

export const Mode = t.enum("Mode", ["Fast", "Slow"]);
export const Part = t.trait("Part");
const SCALARS = [t.int, t.int, t.float, t.float, t.u8, t.string, t.string, t.bool, t.bigint, Mode];

export class World {
  /** `[label, ...arguments]` for each call, in order. */
  log = [];
  /** Each has a `name`, its `overloads` as `{ slots, returns }`, and for a class its `type`, `methods` and settable `fields`. */
  classes = [];
  functions = [];
  registry = new Registry().add(Mode).add(Part);
  #random;
  #serial = 0;

  /** With `hasFields`, its classes have settable fields, which the last release lacks. */
  constructor(random, hasFields = false) {
    this.#random = random;
    if (hasFields) this.#declarePoint();
    this.variants = t.variants("Shape", { Dot: t.void, Ring: this.#struct(0), Bar: t.tuple([t.int, this.#type(0)]) });
    this.named = t.named("Spec", this.#struct(0));
    this.registry.add(this.variants).add(this.named);
    for (let index = 0; index < 4; index++) this.#declareClass(`C${index}`);
    for (let index = 0; index < 5; index++) this.#declareFunction(`f${index}`);
    if (random.chance(50)) {
      const { type, Class } = random.pick(this.classes);
      this.converted = { from: random.pick([t.string, t.u8]), to: type };
      this.registry.conversion(this.converted.from, type, (value) => new Class("conversion", value));
    }
    // These give back their second argument under a type of their own. The first numbers the call.
    this.marks = { markAny: t.any, markInt: t.int, markFloat: t.float, markText: t.string, markMaybe: t.optional(t.int), markInts: t.array(t.int) };
    for (const [name, type] of Object.entries(this.marks))
      this.registry.function(name, [param("id", t.int), param("value", type)], type, (id, value) => this.#logged(value, `mark ${id}`));
    this.registry.function("nothing", [], t.any, () => this.#logged(undefined, "nothing"));
    this.registry.function("boxed", [param("value", t.int)], t.any, (value) => this.#logged({ list: [value] }, "boxed"));
    this.registry.function("identity", [param("x", t.any)], t.any, (x) => x);
    this.evaluator = new Evaluator(this.registry);
    this.reflector = new Reflector(this.registry);
  }

  #logged(result, ...entry) {
    this.log.push(entry);
    return result;
  }

  #type(depth) {
    const random = this.#random;
    if (depth === 0 || random.chance(35)) return random.pick(SCALARS);
    const inner = () => this.#type(depth - 1);
    const instance = () => (this.classes.length ? random.pick(this.classes).type : t.int);
    return random.pick([
      () => t.any,
      () => t.array(inner()),
      () => t.array(inner()),
      () => t.set(t.int),
      () => t.record(inner()),
      () => t.map(Mode, inner()),
      () => t.tuple([inner(), inner()]),
      () => t.optional(inner()),
      () => t.union([inner(), inner()]),
      () => this.#struct(depth - 1),
      () => t.fn([t.int], inner()),
      () => this.named,
      () => this.variants,
      () => (this.classes.length ? Part : t.int),
      instance,
      instance,
      instance,
    ])();
  }

  #struct(depth) {
    const slots = OPTION_NAMES.slice(0, 2 + this.#random.below(2)).map((name) => this.#slot(name, this.#type(depth)));
    return t.struct(Object.fromEntries(slots.map((slot) => [slot.name, slot])));
  }

  #slot(name, type, rest = false) {
    const random = this.#random;
    const label = `${name}${this.#serial++}`;
    const options = { rest };
    if (type === t.int && random.chance(15)) options.attributes = [range({ min: 0, max: 500 })];
    if (random.chance(15))
      options.schema = { "~standard": { version: 1, vendor: "test", validate: (value) => this.#logged({ value }, `validator ${label}`, value) } };
    if (type === t.string && random.chance(25)) options.convert = { from: t.array(t.int), by: (list) => this.#logged(list.join(), `convert ${label}`, list) };
    if (rest) return param(name, type, options);
    const plain =
      new Map([
        [t.int, 7],
        [t.string, "default"],
        [t.float, 0.25],
        [t.any, { k: [1] }],
      ]).get(type) ?? (type.kind === "array" ? [] : undefined);
    if (plain !== undefined && random.chance(45)) options.default = random.chance(60) ? plain : () => this.#logged(structuredClone(plain), `default ${label}`);
    else if (random.chance(12)) options.optional = true;
    return param(name, type, options);
  }

  /** Overloads draw their names from one pool, in any order, so that they bind the same arguments differently. */
  #overloads(returns) {
    const random = this.#random;
    const overloads = [];
    const vary = ({ name, type, rest }) => this.#slot(name, random.chance(50) ? type : this.#type(1), rest);
    for (let left = random.pick([1, 1, 2, 2, 3]); left > 0; left--) {
      const names = random.chance(75) ? NAMES : random.shuffled(NAMES);
      const slots =
        overloads.length && random.chance(60) ? overloads[0].slots.map(vary) : random.some(1, 3, (index) => this.#slot(names[index], this.#type(2)));
      if (!slots.some(({ name }) => name === "more" || name === "options")) {
        if (random.chance(12)) slots.push(this.#slot("more", this.#type(1), true));
        else if (random.chance(25)) slots.push(param("options", this.#struct(1)));
      }
      const key = slots.map(({ type }) => type.kind).join();
      if (!overloads.some((other) => other.key === key)) overloads.push({ key, slots, returns: returns(), preference: overloads.length });
    }
    return overloads;
  }

  /** What a function or method declared to give `returns` gives. A whole float shows whether its declared type is kept. */
  #result(returns, label, args) {
    const known = new Map([
      [t.int, 3],
      [t.float, 2],
      [t.string, label],
    ]).get(returns);
    const made = known ?? (returns.kind === "instance" ? new returns.class(label, ...args) : { label, args });
    return this.#logged(made, label, ...args);
  }

  #returns() {
    return this.#random.pick([t.int, t.float, t.string, t.any, ...this.classes.map(({ type }) => type)]);
  }

  /** A settable field whose assignments are logged. */
  #declareField(Class, builder, name, type) {
    const { log } = this;
    builder.field(name, type, { settable: true });
    Object.defineProperty(Class.prototype, name, {
      set(value) {
        this[`_${name}`] = value;
        log.push([`set ${name}`, value]);
      },
    });
  }

  #declarePoint() {
    this.Point = class Point {};
    const builder = this.registry.class("Point", this.Point).ctor([param("x", t.float), param("y", t.float)]);
    for (const name of ["y", "x"]) this.#declareField(this.Point, builder, name, t.float);
  }

  /** Some have the name of a parameter or an option, which then comes first. `at` is read-only, and holds a Point. */
  #declareFields(Class, builder) {
    const fields = ["u", "v", this.#random.pick(["d", "r"])].map((name) => ({ name, type: this.#type(1) }));
    for (const { name, type } of fields) this.#declareField(Class, builder, name, type);
    builder.field("at", t.instance(this.Point), { readonly: true, settable: true });
    return fields;
  }

  #declareClass(name) {
    const { log, Point } = this;
    class Class {
      constructor(...args) {
        this.name = name;
        this.args = args;
        if (Point) this.at = new Point();
        log.push([name, ...args]);
      }
    }
    const type = t.instance(Class);
    const declared = { name, type, Class, overloads: this.#overloads(() => type), methods: this.#overloads(() => this.#returns()) };
    const builder = this.registry.class(name, Class).implements(Part);
    declared.fields = Point && this.#declareFields(Class, builder);
    declared.overloads.forEach(({ slots, preference }, index) => {
      if (index === 0) builder.ctor(slots);
      else builder.factory(slots, (...args) => new Class(`overload ${index}`, ...args), { preference });
    });
    const result = (...args) => this.#result(...args);
    declared.methods.forEach(({ slots, returns, preference }, index) => {
      Class.prototype[`use${index}`] = function (...args) {
        return result(returns, `${name}.use ${index}`, [this, ...args]);
      };
      builder.method("use", slots, returns, { property: `use${index}`, preference });
    });
    this.classes.push(declared);
  }

  #declareFunction(name) {
    const overloads = this.#overloads(() => this.#returns());
    overloads.forEach(({ slots, returns, preference }, index) =>
      this.registry.function(name, slots, returns, (...args) => this.#result(returns, `${name} ${index}`, args), { preference }),
    );
    this.functions.push({ name, overloads });
  }
}
