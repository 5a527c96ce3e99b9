// The hot path: calls by name, compiled calls, key paths and printing.
import { Reflector, Registry, param, parsePath, t } from "ctorlang";
import typed from "typed-function";
import { kept, race, rowsOf } from "./measure.js";
import { Momentum, Sample, evaluator, reflector } from "./world.js";

class Mixer {
  count = 0;

  mix(first, second) {
    this.count++;
    return second === undefined ? first : second;
  }
}

const cycle = (values) => (count) => Array.from({ length: count }, (_, index) => values[index % values.length]);
const seed = (seconds = 900) => new Sample(new Momentum("SMA", [200, 50, 20], [0.2, 0.3, 0.5]), seconds);

const paramsOf = (types) => types.map((type, index) => param(`p${index}`, type));

/** `Mixer.mix` with these overloads. */
function mixerType(overloads) {
  const registry = new Registry();
  for (const types of overloads) registry.class("Mixer", Mixer).method("mix", paramsOf(types), t.any);
  return new Reflector(registry).type("Mixer");
}

/** The same from a provider that is written by hand. */
function ownMixerType(overloads) {
  const mixer = { kind: "class", name: "Mixer", class: Mixer, methods: new Map([["mix", overloads.map((types) => ({ params: paramsOf(types) }))]]) };
  const all = [mixer, { kind: "class", name: "Momentum", class: Momentum }];
  return new Reflector({
    find: (wanted) => all.find(({ name }) => name === wanted),
    findByInstance: (object) => all.find((one) => object instanceof one.class),
    names: () => all.map(({ name }) => name),
  }).type("Mixer");
}

function callRace(type, overloaded, argumentLists) {
  const mixer = new Mixer();
  return race({
    inputs: cycle(argumentLists),
    contestants: {
      ctorlang: (lists) => {
        for (let i = 0; i < lists.length; i++) kept[i & 63] = type.call(mixer, "mix", lists[i]);
      },
      "typed-function": (lists) => {
        for (let i = 0; i < lists.length; i++) kept[i & 63] = overloaded.apply(mixer, lists[i]);
      },
    },
  });
}

function overloadRace(typeOf) {
  const library = typed.create();
  library.addType({ name: "Momentum", test: (value) => value instanceof Momentum });
  const types = { number: t.float, string: t.string, boolean: t.bool, Momentum: t.instance(Momentum) };
  const signatures = ["number", "string", "boolean", "Momentum", "number,number", "string,number", "number,string", "Momentum,number"];
  const { source } = seed();
  return rowsOf(
    callRace(
      typeOf(signatures.map((signature) => signature.split(",").map((name) => types[name]))),
      library(Object.fromEntries(signatures.map((signature) => [signature, Mixer.prototype.mix]))),
      [[1], ["a"], [true], [source], [1, 2.5], ["a", 2], [0.5, "b"], [source, 3]],
    ),
  );
}

export const overloads = () => overloadRace(mixerType);
export const ownProvider = () => overloadRace(ownMixerType);

export function handle() {
  const { source } = seed();
  const [tick, checked] = [reflector.type("Momentum").method("tick"), typed({ number: Momentum.prototype.tick })];
  return rowsOf(
    race({
      inputs: cycle([100.5, 101.25, 99.75]),
      contestants: {
        ctorlang: (closes) => {
          for (let i = 0; i < closes.length; i++) kept[i & 63] = tick(source, closes[i]);
        },
        "typed-function": (closes) => {
          for (let i = 0; i < closes.length; i++) kept[i & 63] = checked.call(source, closes[i]);
        },
        "direct call": (closes) => {
          for (let i = 0; i < closes.length; i++) kept[i & 63] = source.tick(closes[i]);
        },
      },
    }),
  );
}

export function conversion() {
  const library = typed.create();
  library.addType({ name: "bigint", test: (value) => typeof value === "bigint" });
  library.addConversion({ from: "number", to: "bigint", convert: BigInt });
  return rowsOf(callRace(mixerType([[t.bigint]]), library({ bigint: Mixer.prototype.mix }), [[1], [20], [300]]));
}

export function enums() {
  const values = new Map([
    ["Low", 0],
    ["Medium", 1],
    ["High", 2],
  ]);
  const library = typed.create();
  library.addType({ name: "Level", test: (value) => value === 0 || value === 1 || value === 2 });
  library.addConversion({ from: "string", to: "Level", convert: (name) => values.get(name) });
  return rowsOf(callRace(mixerType([[t.enum("Level", Object.fromEntries(values))]]), library({ Level: Mixer.prototype.mix }), [["Low"], ["Medium"], ["High"]]));
}

export function namedArguments() {
  const type = reflector.type("Sample");
  const { source } = seed();
  return rowsOf(
    race({
      inputs: cycle([60, 300, 900]),
      contestants: {
        ctorlang: (times) => {
          for (let i = 0; i < times.length; i++) kept[i & 63] = type.create([], { source, seconds: times[i] });
        },
        "positional ones": (times) => {
          for (let i = 0; i < times.length; i++) kept[i & 63] = type.create([source, times[i]]);
        },
      },
    }),
  );
}

export function arrays() {
  const library = typed.create();
  library.addType({ name: "numbers", test: (value) => Array.isArray(value) && value.every((item) => typeof item === "number") });
  const lists = [1, 2, 3].map((step) => [Array.from({ length: 8 }, (_, index) => index * step + 0.5)]);
  return rowsOf(callRace(mixerType([[t.array(t.float)]]), library({ numbers: Mixer.prototype.mix }), lists));
}

export function nested() {
  const [momentumType, sampleType] = [reflector.type("Momentum"), reflector.type("Sample")];
  const library = typed.create();
  const listOf = (test) => (value) => Array.isArray(value) && value.every(test);
  const isCount = (value) => Number.isSafeInteger(value) && value >= 1;
  library.addTypes([
    { name: "MAType", test: (value) => value === "SMA" || value === "EMA" || value === "KAMA" },
    { name: "count", test: isCount },
    { name: "counts", test: listOf(isCount) },
    { name: "numbers", test: listOf((item) => typeof item === "number") },
    { name: "Signal", test: (value) => value instanceof Momentum || value instanceof Sample },
  ]);
  const momentum = library({ "MAType, counts, numbers": (ma, windows, weights) => new Momentum(ma, windows, weights) });
  const sample = library({ "Signal, count": (source, seconds) => new Sample(source, seconds) });
  return rowsOf(
    race({
      inputs: cycle([60, 300, 900]),
      contestants: {
        ctorlang: (times) => {
          for (let i = 0; i < times.length; i++) kept[i & 63] = sampleType.create([momentumType.create(["SMA", [times[i], 20], [0.4, 0.6]]), times[i]]);
        },
        "typed-function": (times) => {
          for (let i = 0; i < times.length; i++) kept[i & 63] = sample(momentum("SMA", [times[i], 20], [0.4, 0.6]), times[i]);
        },
      },
    }),
  );
}

export function compiled() {
  const build = evaluator.compile("Sample(Momentum(SMA,[200,50], [0.10,0.20,0.30,0.40]), $n)", { params: { n: t.int } });
  const byHand = (vars) => new Sample(new Momentum("SMA", [200, 50], [0.1, 0.2, 0.3, 0.4]), vars.n);
  return rowsOf(
    race({
      inputs: (count) => new Array(count).fill(0),
      contestants: {
        ctorlang: ({ length }) => {
          for (let n = 1; n <= length; n++) kept[n & 63] = build({ n });
        },
        "new by hand": ({ length }) => {
          for (let n = 1; n <= length; n++) kept[n & 63] = byHand({ n });
        },
      },
    }),
  );
}

// Its loops are its own, since a loop that two cases share calls two functions, which changes the times.
export function compiledOperations() {
  const build = evaluator.compile("Sample(Momentum(SMA, [$slow ?? 200, $n + 1], [0.5, 0.5]), $n * 60)");
  const byHand = (vars) => new Sample(new Momentum("SMA", [vars.slow ?? 200, vars.n + 1], [0.5, 0.5]), vars.n * 60);
  return rowsOf(
    race({
      inputs: (count) => new Array(count).fill(0),
      contestants: {
        ctorlang: ({ length }) => {
          for (let n = 1; n <= length; n++) kept[n & 63] = build({ n });
        },
        "new by hand": ({ length }) => {
          for (let n = 1; n <= length; n++) kept[n & 63] = byHand({ n });
        },
      },
    }),
  );
}

export function keyPath() {
  const [text, path] = ["source.windows[1]", parsePath("source.windows[1]")];
  return rowsOf(
    race({
      inputs: cycle([seed(1), seed(2), seed(3)]),
      contestants: {
        ctorlang: (objects) => {
          for (let i = 0; i < objects.length; i++) kept[i & 63] = reflector.get(objects[i], path);
        },
        "the same path as text": (objects) => {
          for (let i = 0; i < objects.length; i++) kept[i & 63] = reflector.get(objects[i], text);
        },
        "unchecked reduce": (objects) => {
          for (let i = 0; i < objects.length; i++) kept[i & 63] = path.reduce((owner, step) => owner[step], objects[i]);
        },
      },
    }),
  );
}

export function print() {
  return rowsOf(
    race({
      inputs: cycle([seed(1), seed(2), seed(3)]),
      contestants: {
        ctorlang: (objects) => {
          for (let i = 0; i < objects.length; i++) kept[i & 63] = reflector.print(objects[i]);
        },
        "JSON.stringify": (objects) => {
          for (let i = 0; i < objects.length; i++) kept[i & 63] = JSON.stringify(objects[i]);
        },
      },
      normalize: { ctorlang: (text) => text.match(/SMA|[\d.]+/g), "JSON.stringify": (text) => text.match(/SMA|[\d.]+/g) },
    }),
  );
}
