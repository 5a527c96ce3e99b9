// The types that the benchmarks use, and a warm-up that makes the library's shared code see many others first.
import { Environment } from "@marcbachmann/cel-js";
import { Evaluator, Reflector, Registry, param, range, t } from "ctorlang";
import typed from "typed-function";

export class Momentum {
  constructor(ma, windows, weights) {
    this.ma = ma;
    this.windows = windows;
    this.weights = weights;
  }

  tick(close) {
    return close * this.weights[0];
  }
}

export class Sample {
  constructor(source, seconds) {
    this.source = source;
    this.seconds = seconds;
  }
}

export const MAType = t.enum("MAType", ["SMA", "EMA", "KAMA"]);
export const Signal = t.trait("Signal");

/** A class with a shape of its own. */
function filler(index) {
  const [field, method] = [`field${index}`, `method${index}`];
  return class {
    constructor(first, second) {
      this[field] = first;
      this.second = second;
    }

    [method](value) {
      return value;
    }
  };
}

/** The signal types, with as many others as make `size` in all. */
export function makeRegistry(size = 60) {
  const registry = new Registry();
  const [ints, floats] = [t.array(t.int), t.array(t.float)];
  const positive = { attributes: [range({ min: 1 })] };
  registry.conversion(t.string, t.instance(Momentum), (ma) => new Momentum(ma, [], []));
  registry
    .class("Momentum", Momentum)
    .ctor([param("ma", MAType), param("windows", ints, positive), param("weights", floats)])
    .method("tick", [param("close", t.float)], t.float)
    .field("ma", MAType)
    .field("windows", ints)
    .field("weights", floats)
    .implements(Signal);
  registry
    .class("Sample", Sample)
    .ctor([param("source", Signal), param("seconds", t.int, { default: 60, ...positive })])
    .field("source", Signal)
    .field("seconds", t.int)
    .implements(Signal);
  const kinds = [t.int, t.float, t.string, floats, MAType, t.bool];
  for (let index = 0; index < size - 4; index++) {
    const kind = kinds[index % kinds.length];
    registry
      .class(`Filler${index}`, filler(index))
      .ctor([param("first", kind), param("second", t.any, { optional: true }), param("third", t.int, { optional: true })])
      .method(`method${index}`, [param("value", kind)], t.any)
      .field(`field${index}`, kind);
  }
  return registry;
}

export const registry = makeRegistry();
export const evaluator = new Evaluator(registry);
export const reflector = new Reflector(registry);

export const cel = new Environment()
  .registerType("Momentum", Momentum)
  .registerType("Sample", Sample)
  .registerConstant("SMA", "string", "SMA")
  .registerFunction("Momentum(string, list<int>, list<double>): Momentum", (ma, windows, weights) => new Momentum(ma, windows.map(Number), weights))
  .registerFunction("Sample(Momentum, int): Sample", (source, seconds) => new Sample(source, Number(seconds)));

const SAMPLES = [
  ["7", 7, "int", "number"],
  ["0.5", 0.5, "double", "number"],
  ['"a"', "a", "string", "string"],
  ["[1.5, 2.5]", [1.5, 2.5], "list<double>", "Array"],
  ["SMA", "SMA", "string", "string"],
  ["true", true, "bool", "boolean"],
];

/** Runs 48 other classes through every measured route, ours and the peers', as a real application would have. */
function warmUp() {
  const routes = Array.from({ length: 48 }, (_, index) => {
    const [text, value, celType, typedType] = SAMPLES[index % SAMPLES.length];
    const [name, method] = [`Filler${index}`, `method${index}`];
    const type = reflector.type(name);
    const Class = type.descriptor.class;
    cel.registerType(name, Class).registerFunction(`${name}(${celType}): ${name}`, (first) => new Class(first));
    const rest = ["", ", $n", `, Filler0($n), 3`][Math.floor(index / 6) % 3];
    const build = evaluator.compile(`${name}(${text}${rest})`, { params: { n: t.int } });
    const [object, handle, overloaded] = [new Class(value), type.method(method), typed({ [typedType]: Class.prototype[method] })];
    return (n) => {
      evaluator.create(`${name}(${text}, second: {a: (${n}, "b")})`);
      cel.evaluate(`${name}(${text})`);
      for (let repeat = 0; repeat < 10; repeat++) {
        build({ n });
        type.call(object, method, [value]);
        handle(object, value);
        overloaded.call(object, value);
        reflector.get(object, `field${index}`);
      }
    };
  });
  for (let n = 0; n < 400; n++) for (const route of routes) route(n);
}

// The bridge imports this module for its registry alone, and has no `gc`.
if (globalThis.gc) warmUp();

let serial = 0;

/** Texts that no contestant has seen. They are flat strings, as text from a file or a socket is. */
export function freshTexts(count, write = (n) => `Sample(Momentum(SMA,[200,50], [0.10,0.20,0.30,0.40]), ${n})`) {
  return JSON.parse(JSON.stringify(Array.from({ length: count }, () => write(++serial))));
}

export default registry;
