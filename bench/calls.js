// Calls by name, key paths and printing.
import { Reflector, Registry, param, parsePath, t } from "ctorlang";
import typed from "typed-function";
import { kept, race, rowsOf } from "./measure.js";
import { Momentum, Sample, reflector } from "./world.js";

class Mixer {
  count = 0;

  mix(first, second) {
    this.count++;
    return second === undefined ? first : second;
  }
}

const cycle = (values) => (count) => Array.from({ length: count }, (_, index) => values[index % values.length]);
const seed = (seconds = 900) => new Sample(new Momentum("SMA", [200, 50, 20], [0.2, 0.3, 0.5]), seconds);

/** `Mixer.mix` with these overloads. */
function mixerType(overloads) {
  const registry = new Registry();
  for (const types of overloads)
    registry.class("Mixer", Mixer).method(
      "mix",
      types.map((type, index) => param(`p${index}`, type)),
      t.any,
    );
  return new Reflector(registry).type("Mixer");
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

export const cases = {
  "call by name, 8 overloads": () => {
    const library = typed.create();
    library.addType({ name: "Momentum", test: (value) => value instanceof Momentum });
    const types = { number: t.float, string: t.string, boolean: t.bool, Momentum: t.instance(Momentum) };
    const signatures = ["number", "string", "boolean", "Momentum", "number,number", "string,number", "number,string", "Momentum,number"];
    const { source } = seed();
    return rowsOf(
      callRace(
        mixerType(signatures.map((signature) => signature.split(",").map((name) => types[name]))),
        library(Object.fromEntries(signatures.map((signature) => [signature, Mixer.prototype.mix]))),
        [[1], ["a"], [true], [source], [1, 2.5], ["a", 2], [0.5, "b"], [source, 3]],
      ),
      { "typed-function": { must: 1, aim: 0.6 } },
    );
  },

  "type.create with named arguments": () => {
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
      { "positional ones": { must: 2, aim: 1.2 } },
    );
  },

  "method handle": () => {
    const { source } = seed();
    const [handle, checked] = [reflector.type("Momentum").method("tick"), typed({ number: Momentum.prototype.tick })];
    return rowsOf(
      race({
        inputs: cycle([100.5, 101.25, 99.75]),
        contestants: {
          ctorlang: (closes) => {
            for (let i = 0; i < closes.length; i++) kept[i & 63] = handle(source, closes[i]);
          },
          "typed-function": (closes) => {
            for (let i = 0; i < closes.length; i++) kept[i & 63] = checked.call(source, closes[i]);
          },
          "direct call": (closes) => {
            for (let i = 0; i < closes.length; i++) kept[i & 63] = source.tick(closes[i]);
          },
        },
      }),
      { "typed-function": { must: 1 }, "direct call": { aim: 1 } },
    );
  },

  "call with a conversion": () => {
    const library = typed.create();
    library.addType({ name: "bigint", test: (value) => typeof value === "bigint" });
    library.addConversion({ from: "number", to: "bigint", convert: BigInt });
    return rowsOf(callRace(mixerType([[t.bigint]]), library({ bigint: Mixer.prototype.mix }), [[1], [20], [300]]), { "typed-function": { must: 1, aim: 0.6 } });
  },

  "enum look-up": () => {
    const values = new Map([
      ["Low", 0],
      ["Medium", 1],
      ["High", 2],
    ]);
    const library = typed.create();
    library.addType({ name: "Level", test: (value) => value === 0 || value === 1 || value === 2 });
    library.addConversion({ from: "string", to: "Level", convert: (name) => values.get(name) });
    return rowsOf(
      callRace(mixerType([[t.enum("Level", Object.fromEntries(values))]]), library({ Level: Mixer.prototype.mix }), [["Low"], ["Medium"], ["High"]]),
    );
  },

  "path access": () => {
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
  },

  print: () =>
    rowsOf(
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
    ),
};
