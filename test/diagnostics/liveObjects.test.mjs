import { Evaluator, Reflector, Registry, param, t } from "ctorlang";
import { errorOf, faultOf, same } from "../support/faults.js";

const schemaOf = (isValid) => ({ "~standard": { version: 1, vendor: "test", validate: (value) => (isValid ? { value } : { issues: [{ message: "no" }] }) } });
const checkedBy = (isValid) => t.struct({ p: t.field(t.string, { schema: schemaOf(isValid) }) });

class Host {
  constructor(name) {
    if (name === "x") throw new Error("no such host");
  }
}

const registry = new Registry();
registry.class("Host", Host).ctor([param("name", t.string)]);
registry.conversion(t.string, t.instance(Host), (name) => new Host(name));
const types = {
  loose: t.any,
  texts: t.record(t.any),
  list: t.array(t.any),
  ints: t.record(t.int),
  nested: t.record(t.record(t.int)),
  fields: t.struct({ q: t.int }),
  hosts: t.record(t.instance(Host)),
  valid: checkedBy(true),
  invalid: checkedBy(false),
  hostList: t.array(t.instance(Host)),
};
for (const [name, type] of Object.entries(types)) registry.function(name, [param("of", type)], t.any, (of) => of);
registry.function("sum", [param("all", t.int, { rest: true })], t.any, (...all) => all);
registry.function("reach", [param("all", t.instance(Host), { rest: true })], t.any, (...all) => all);
registry.class("Pair", class {}).ctor([param("a", types.valid), param("b", types.invalid)]);
const evaluator = new Evaluator(registry);

describe("a fault inside an object that is used twice", () => {
  const rows = [
    ["texts($w)", "ints($v)", { p: "x" }, ["2: ints's of.p must be an int, but is a string from $v"]],
    ["ints($w)", "ints($v)", { p: [] }, [1, 2].map((line) => `${line}: ints's of.p must be an int, but is a list of 0 items`)],
    ["texts($w)", "nested($v)", { p: { z: "x" } }, ["2: nested's of.p.z must be an int, but is a string from $v"]],
    ["texts($w)", "fields($v)", { p: 1 }, ["2: fields's of has no field p", "2: fields's of.q is missing; it must be an int"]],
    ["list($w)", "sum(1) with (all: $v)", ["x"], ["2: sum's all[0] must be an int, but is a string from $v"]],
    ["texts($w)", "ints(loose($v))", { p: [] }, ["2: ints's of.p must be an int, but is a list of 0 items"]],
    ["texts($w)", "hosts($v)", { p: "x" }, ["2: the conversion to Host threw: no such host"]],
    ["texts($w)", "invalid($v)", { p: "x" }, ["2: invalid's of is not valid: no"]],
    ["valid($w)", "invalid($v)", { p: "x" }, ["2: invalid's of is not valid: no"]],
  ];
  for (const [first, second, v, expected] of rows)
    it(`is placed at ${second}, after ${first}`, () => {
      const [text, vars] = [`[${first},\n${second}]`, { v, w: v }];
      for (const build of [() => evaluator.create(text, { vars }), () => evaluator.compile(text)(vars)])
        same(
          errorOf(build).diagnostics.map(({ line, message }) => `${line}: ${message}`),
          expected,
        );
    });

  it("names the argument of a call by name that it is a fault of", () => {
    const given = { p: "x" };
    same(faultOf(() => new Reflector(registry).type("Pair").create([given, given])).message, "Pair's b is not valid: no");
  });

  it("is found in an object that holds itself", () => {
    const v = {};
    v.p = v;
    same(faultOf(() => evaluator.create("[loose($v),\nnested($v)]", { vars: { v } })).line, 2);
  });

  it("leaves each of its parts converted once", () => {
    const [first, second] = evaluator.create("[hostList($v), reach() with (all: $v)]", { vars: { v: ["a"] } });
    same([first[0] instanceof Host, first[0] === second[0]], [true, true]);
  });
});
