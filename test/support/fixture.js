import { Evaluator, Reflector, Registry, param, range, t } from "ctorlang";

export class Momentum {
  constructor(ma, windows, weights) {
    Object.assign(this, { ma, windows, weights });
  }
  static standard(window) {
    return new Momentum("SMA", [window], [1]);
  }
  static get FAST() {
    return Momentum.standard(5);
  }
  tick(close) {
    return close * this.weights[0];
  }
  faster() {
    return new Momentum(
      this.ma,
      this.windows.map((window) => window / 2),
      this.weights,
    );
  }
  secret() {
    return "undeclared";
  }
}
export class Sample {
  constructor(source, seconds) {
    Object.assign(this, { source, seconds });
  }
}
export class Band {
  constructor(low, high) {
    Object.assign(this, { low, high });
  }
}
export class Pair {
  constructor(a, b) {
    Object.assign(this, { a, b });
  }
}
export class Server {
  constructor(host, options) {
    Object.assign(this, { host, options });
  }
}
export class Broken {
  constructor() {
    throw new Error("disk is full");
  }
}

export const MAType = t.enum("MAType", ["SMA", "EMA", "KAMA"]);
export const Signal = t.trait("Signal");
export const Shape = t.variants("Shape", { Point: t.void, Circle: t.struct({ radius: t.float }), Line: t.tuple([t.float, t.float]) });
export const Options = t.struct({ port: t.field(t.int, { default: 80, attributes: [range({ min: 1, max: 65535 })] }), tags: t.optional(t.array(t.string)) });

export const SEED = "Sample(Momentum(SMA, [200, 50, 20], [0.2, 0.3, 0.5]), 900)";
export const seed = () => new Sample(new Momentum("SMA", [200, 50, 20], [0.2, 0.3, 0.5]), 900);

/** Declares a class whose parameters are also its fields. */
export function record(registry, name, Class, slots, options) {
  const builder = registry.class(name, Class, options).ctor(Object.entries(slots).map(([key, slot]) => param(key, ...[slot].flat())));
  for (const [key, slot] of Object.entries(slots)) builder.field(key, [slot].flat()[0]);
  return builder;
}

export function fixture(options) {
  const registry = new Registry();
  record(registry, "Momentum", Momentum, { ma: MAType, windows: t.array(t.int), weights: t.array(t.float) })
    .method("tick", [param("close", t.float)], t.float)
    .method("faster", [], t.instance(Momentum))
    .static("standard", [param("window", t.int)], t.instance(Momentum))
    .constant("FAST", t.instance(Momentum))
    .implements(Signal);
  record(registry, "Sample", Sample, { source: Signal, seconds: [t.int, { default: 60 }] }).implements(Signal);
  record(registry, "Band", Band, { low: t.float, high: t.float });
  record(registry, "Pair", Pair, { a: t.any, b: t.any });
  record(registry, "net.Server", Server, { host: t.string, options: [Options, { default: { port: 80 } }] });
  registry.class("Broken", Broken).ctor([]).implements(Signal);

  /** A function that returns its one argument. */
  const echo = (name, type, settings) => registry.function(name, [param("x", type, settings)], t.any, (x) => x);
  /** An overload that returns its label. */
  const overload = (name, label, ...slots) =>
    registry.function(
      name,
      slots.map((slot, index) => param(`x${index}`, ...[slot].flat())),
      t.string,
      () => label,
    );
  echo("int", t.int);
  echo("text", t.string);
  echo("any", t.any);
  echo("band", t.instance(Band));
  echo("shape", Shape);
  overload("scale", "int", t.int);
  overload("scale", "float", t.float);
  overload("scale", "any", t.any);
  overload("mix", "int, float", t.int, t.float);
  overload("mix", "float, int", t.float, t.int);
  registry.function("tags", [param("names", t.string, { rest: true })], t.any, (...names) => names);
  registry.function("curve", [param("f", t.fn([t.float], t.float))], t.float, (f) => f(2));
  registry.function("repeat", [param("f", t.fn([t.float], t.float))], t.float, (f) => f(f(2)));
  for (const type of [t.int, t.string]) registry.function("listen", [param("f", t.fn([type], t.float))], t.float, () => 1);
  const evaluator = new Evaluator(registry, options);
  return { registry, evaluator, reflector: new Reflector(registry, options), echo, overload, create: (text, settings) => evaluator.create(text, settings) };
}

export default fixture().registry;
