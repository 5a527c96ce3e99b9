import { Evaluator, Registry, param, t } from "ctorlang";
import { agreeOn } from "../support/routes.js";

describe("parts that wait for a value", () => {
  class Box {
    constructor(size) {
      this.size = size;
    }
  }
  const Mode = t.enum("Mode", ["Fast", "Slow"]);
  const registry = new Registry().add(Mode);
  registry.class("Box", Box).ctor([param("size", t.int)]);
  class Shelf {}
  registry
    .class("Shelf", Shelf)
    .ctor([param("size", t.int), param("depth", t.int, { default: 1 })])
    .ctor([param("size", t.string), param("depth", t.int, { default: 2 })]);
  registry
    .function("room", [param("shelf", t.instance(Shelf))], t.int, () => 0)
    .function("modes", [param("all", Mode, { rest: true })], t.any, (...all) => all)
    .function("boxes", [param("byName", t.record(t.instance(Box)))], t.any, (byName) => byName)
    .function("opaque", [param("value", t.any)], t.any, (value) => value)
    .function("job", [param("mode", Mode), param("label", t.string, { optional: true })], t.int, () => 1)
    .function("job", [param("mode", t.string), param("label", t.string)], t.int, () => 2)
    .function("kind", [param("mode", Mode)], t.string, () => "mode")
    .function("kind", [param("text", t.string)], t.string, () => "text");

  agreeOn(new Evaluator(registry), [
    ["modes() with (all: $all ?? [Fast])", ["Fast"], { vars: {} }],
    ["boxes({ `${$name}`: (nope) with (size: 2) })", { a: new Box(2) }, { vars: { name: "a" } }],
    ["room((size: $size)).shelf.depth", 1, { vars: { size: 5 } }],
    ["room((size: $size)).shelf.depth", 2, { vars: { size: "wide" } }],
    ["let one = job(opaque('Slow'), $label); [one, kind(one.mode)]", [1, "mode"], { vars: { label: undefined } }],
  ]);
});
