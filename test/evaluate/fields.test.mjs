import Ajv from "ajv/dist/2020.js";
import { expect } from "chai";
import { Evaluator, Reflector, Registry, encodeValue, normalize, param, parseValue, restrict, t } from "ctorlang";
import { ask } from "../editor/ask.js";
import { faultOf, same } from "../support/faults.js";

const log = [];
class Vec {
  constructor(x = 0, y = 0) {
    Object.assign(this, { x, y, w: 1 });
  }
}
class Mesh {
  position = new Vec();
  visible = true;
  id = 1;
  constructor(shape, ...children) {
    log.push(`new ${arguments.length}`);
    Object.assign(this, { shape, children });
  }
  set name(name) {
    if (name === "bad") throw new Error("no such name");
    log.push(`name ${name}`);
  }
  set tag(tag) {
    log.push(`tag ${tag}`);
  }
  [Symbol.dispose]() {
    log.push("disposed");
  }
}
class Server {
  port = 80;
  host = "a";
  constructor(options) {
    this.options = options;
  }
}

const settable = { settable: true };
const registry = new Registry().function("note", [param("x", t.string)], t.string, (x) => (log.push(x), x));
registry
  .class("Vec", Vec)
  .ctor([param("x", t.float, { optional: true }), param("y", t.float, { optional: true })])
  .field("w", t.float, settable)
  .field("y", t.float, settable)
  .field("x", t.float, settable);
registry
  .class("Mesh", Mesh)
  .ctor([param("shape", t.string, { optional: true }), param("children", t.int, { rest: true })])
  .field("shape", t.string, { optional: true })
  .field("children", t.array(t.int))
  .field("position", t.instance(Vec), { readonly: true, settable: true })
  .field("visible", t.bool, settable)
  .field("name", t.string, { settable: true, saved: false, secret: true })
  .field("tag", t.string, { settable: true, saved: false })
  .field("id", t.int);
registry
  .class("Server", Server)
  .ctor([param("options", t.struct({ host: t.field(t.string, { optional: true }) }), { optional: true })])
  .factory([param("port", t.string)], async (port) => new Server(port))
  .field("port", t.int, settable)
  .field("host", t.string, settable);
const [evaluator, reflector] = [new Evaluator(registry), new Reflector(registry)];
const plain = (object) => JSON.parse(JSON.stringify(object));

describe("a settable field", () => {
  beforeEach(() => (log.length = 0));

  it("is set after the constructor, in written order", () => {
    evaluator.create("Mesh(tag: note('t'), shape: note('s'), name: note('n'))");
    evaluator.create("Mesh(name: 'n') with (tag: 't')");
    same(log, ["t", "s", "n", "new 1", "tag t", "name n", "new 0", "name n", "tag t"]);
  });

  it("is set on every route", async () => {
    const text = "Mesh('box', 4, 5, visible: $V, position: (1, 2)) with (position.y: 3, position.w: 9)";
    const vars = { V: "no" };
    const expected = { position: { x: 1, y: 3, w: 9 }, visible: false, id: 1, shape: "box", children: [4, 5] };
    for (const mesh of [
      evaluator.create(text, { vars }),
      await evaluator.createAsync(text, { vars }),
      evaluator.compile(text)(vars),
      evaluator.create(normalize(text, evaluator), { vars }),
      evaluator.fromValue(parseValue("Mesh('box', 4, 5, visible: false, position: (x: 1, y: 3, w: 9))")),
      reflector.type("Mesh").create(["box", 4, 5], { visible: false, position: { x: 1, y: 3, w: 9 } }),
    ])
      same(plain(mesh), expected);
    same(evaluator.create("(visible: $V ? false : undefined)", { as: t.instance(Mesh), vars: {} }).visible, true);
  });

  it("gives way to a parameter, an option and another overload", async () => {
    same(plain(evaluator.create("Server(host: 'b', port: 1)")), { port: 1, host: "a", options: { host: "b" } });
    same(plain(await evaluator.createAsync("Server(port: '1')")), { port: 80, host: "a", options: "1" });
    same((await evaluator.createAsync("Server('1', host: 'b')")).host, "b");
  });

  for (const [text, code, note = ""] of [
    ["Mesh(id: 2)", "unknown-argument", "--settable"],
    ["Mesh(visibel: true)", "unknown-argument", "visible"],
    ["Mesh(visible: 1)", "type-mismatch"],
    ["Mesh(position: (1, 2, 3))", "type-mismatch"],
    ["Mesh(position: Vec())", "type-mismatch"],
    ["Vec(1, 2, 3) with (w: 1)", "unknown-argument"],
    ["Mesh().visible", "unknown-name"],
  ])
    it(`refuses ${text}`, () => {
      const fault = faultOf(() => evaluator.create(text));
      same(fault.code, code);
      expect([...fault.notes, ...fault.suggestions].join()).to.include(note);
    });

  it("disposes of its object if a setter throws, and keeps its secret", () => {
    const { code, excerpt } = faultOf(() => evaluator.create("Mesh(name: 'bad')"));
    same([code, excerpt.includes("bad"), log], ["threw", false, ["new 0", "disposed"]]);
  });

  it("is not set in a class that restrict hides", () => same(new Evaluator(restrict(registry, ["Mesh"])).check("Mesh(position: (x: 1))").length, 1));

  for (const [marked, names] of [
    ["Mesh('a', visible: true, |)", ["position", "name", "tag"]],
    ["Mesh(position: (x: 1, |))", ["y", "w"]],
    ["Mesh() with (|)", ["shape", "position", "visible", "name", "tag"]],
    ["Mesh() with (position.|)", ["x", "y", "w"]],
    ["Server(|)", ["port", "options", "host"]],
    ["let a = Mesh(); a.|", ["shape"]],
  ])
    it(`is offered or not at ${marked}`, () => {
      const offered = ask("completions", marked, { provider: registry }).items.filter(({ kind }) => kind === "parameter");
      expect(offered.map(({ label }) => label)).to.have.members(names);
    });

  it("has values to offer, and a hover", () => {
    const offered = ask("completions", "Mesh(visible: |)", { provider: registry }).items.map(({ label }) => label);
    expect(offered).to.include.members(["true", "false"]);
    same(ask("hover", "Mesh(vis|ible: true)", { provider: registry }).code, "visible?: bool");
    same(ask("hover", "Mesh() with (vis|ible: true)", { provider: registry }).code, "visible?: bool");
  });

  it("is in the JSON Schema", () => {
    const validate = new Ajv({ strict: true }).compile(reflector.jsonSchema("Mesh"));
    const isValid = (text) => validate(encodeValue(parseValue(text)));
    same(["Mesh(visible: false)", "Mesh('a', position: (y: 1))"].map(isValid), [true, true]);
    same(["Mesh(visible: 1)", "Mesh(id: 1)", "Mesh(position: (z: 1))"].map(isValid), [false, false, false]);
  });

  it("is printed where the constructor does not give it", () => {
    const mesh = Object.assign(new Mesh("box"), { visible: false });
    mesh.position.y = 4;
    same(reflector.print(mesh), 'Mesh("box", position: (y: 4), visible: false)');
    same(evaluator.fromValue(reflector.toValue(mesh)), mesh);
    mesh.id = 2;
    same(faultOf(() => reflector.print(mesh)).path, "id");
  });
});
