import { expect } from "chai";
import { CtorError, Evaluator, Reflector, Registry, param, parseValue, restrict, t } from "ctorlang";
import { EditorDocument } from "ctorlang/editor";
import { documentsOf } from "../routes/documents.js";
import { outcomeOf } from "../routes/outcome.js";
import { Random } from "../routes/Random.js";
import { EFFORT } from "../support/build.js";
import { faultOf, same } from "../support/faults.js";

describe("restrict", () => {
  class Premium {
    constructor(key) {
      this.key = key;
    }
    drop() {}
    static make = () => new Premium("");
  }
  class Basic extends Premium {}
  const Dropper = t.trait("Dropper");
  const theirs = new Premium("hunter2");
  const registry = new Registry()
    .add(t.enum("Tier", ["gold"]))
    .conversion(t.int, t.instance(Premium), () => new Premium(""))
    .conversion(t.bool, Dropper, () => new Premium(""))
    .conversion(t.string, t.array(t.int), (text) => [text.length])
    .function("current", [], t.instance(Premium), () => theirs)
    .function("dropper", [param("other", Dropper, { optional: true })], Dropper, () => theirs)
    .function("use", [param("one", t.instance(Premium)), param("mode", t.enum("Mode", ["fast"]), { optional: true })], t.any, (_, mode) => mode)
    .function("ints", [param("all", t.array(t.int))], t.any, (all) => all)
    .leftOut("Secret", "it is internal");
  registry.type(Dropper).method("drop", [], t.void);
  registry
    .class("shop.Premium", Premium, { formerly: ["Gold"] })
    .ctor([param("key", t.string, { secret: true })])
    .method("drop", [], t.void)
    .static("make", [], t.instance(Premium))
    .field("key", t.string)
    .implements(Dropper);
  registry.class("Basic", Basic).ctor([]);
  registry.alias("Best", "shop.Premium");
  const provider = restrict(registry, ["current", "dropper", "use", "ints", "Basic"]);
  const evaluator = new Evaluator(provider);

  for (const text of [
    ...["shop.Premium", "Premium", "Best", "Gold"].map((name) => `${name}("a")`),
    "Premium.make()",
    'use(("a"))',
    'use((key: "a"))',
    "use(1)",
    "dropper(true)",
    "current().drop()",
    "dropper().drop()",
    "Basic().drop()",
  ])
    it(`refuses ${text}`, () => {
      same(new Evaluator(registry).check(text), []);
      expect(() => evaluator.create(text)).to.throw(CtorError);
    });

  it("keeps what the allowed names need", () => same(evaluator.create("[use(current(), Mode.fast), use(Basic()), ints('ab')]"), ["fast", undefined, [2]]));

  it("names nothing else", () => {
    const reflector = new Reflector(provider);
    same(
      reflector.types().map(({ name }) => name),
      ["Dropper", "Mode", "Basic"],
    );
    same(reflector.describe().types.find(({ name }) => name === "Basic").base, undefined);
    for (const text of ["Premim(1)", "use(gold)", "Secret()", "dropper(1)"])
      expect(
        evaluator
          .check(text)
          .flatMap(({ suggestions, notes }) => [...suggestions, ...notes.filter((note) => !note.startsWith("signature"))])
          .join(),
      ).not.to.match(/Premium|Tier|internal/);
    expect(JSON.stringify(new EditorDocument("use()", { provider }).completions(4))).not.to.match(/"label":"[\w.]*Premium/);
  });

  it("keeps the secret of a hidden class", () => expect(new Reflector(provider).display(theirs)).not.to.include("hunter2"));

  it("keeps the secret that a hidden class takes as an option", () => {
    const own = new Registry();
    own
      .class("Premium", Premium)
      .ctor([param("options", t.struct({ key: t.field(t.string, { secret: true }) }))])
      .field("key", t.string);
    same(new Reflector(restrict(own, [])).display(theirs), new Reflector(own).display(theirs));
    expect(new Reflector(own).display(theirs)).not.to.include("hunter2");
  });

  it("follows its provider, and takes a test", () => {
    const growing = new Registry();
    const some = new Evaluator(restrict(growing, (name) => name.startsWith("a")));
    same(some.check("a").length, 1);
    growing.constant("a", t.int, 1).constant("b", t.int, 2);
    same([some.create("a"), faultOf(() => some.create("b")).code], [1, "unknown-name"]);
  });

  it("refuses what is no list or test", () => {
    expect(() => restrict(registry, "use")).to.throw(TypeError, /a list of full names/);
    expect(() => new Evaluator(restrict(registry, async () => false)).create("current()")).to.throw(TypeError, /promise/);
  });

  it("lets no hidden code run, on any route of generated documents", async () => {
    const random = new Random(11);
    const counts = { built: 0, unnamed: 0, method: 0, conversion: 0 };
    for (const { world, document } of documentsOf(1000 * EFFORT, 9)) {
      const { text, vars, overrides } = document;
      const all = [...world.classes, ...world.functions].map(({ name }) => name);
      const hidden = all.filter((name) => random.chance(text.includes(name) ? 8 : 60));
      // A function or a method that is allowed may construct what it likes, and passes its label first.
      const hiddenCalls = () =>
        world.log.filter(([label, first]) => hidden.includes(label.slice(0, 2)) && !/^(f\d|C\d\.use) \d$/.test(typeof first === "string" && first));
      await outcomeOf(world, document, () => world.evaluator.create(text, { vars, overrides }));
      const unnamed = hiddenCalls().filter(([label]) => !text.includes(label.slice(0, 2)));
      counts.unnamed += Number(unnamed.length > 0);
      counts.method += Number(unnamed.some(([label]) => label.includes(".use")));
      counts.conversion += Number(unnamed.some(([, first]) => first === "conversion"));
      const restricted = new Evaluator(restrict(world.registry, (name) => !hidden.includes(name)));
      for (const route of [
        () => restricted.create(text, { vars, overrides }),
        () => restricted.createAsync(text, { vars, overrides }),
        () => restricted.compile(text, { overrides })(vars),
        () => restricted.create("null", { vars, layers: [{ text: 'import it from "it"; it', file: "layer" }], imports: { read: (file) => ({ text, file }) } }),
        () => restricted.fromValue(parseValue(text)),
      ]) {
        const { error } = await outcomeOf(world, document, route);
        same(hiddenCalls(), [], `${text}\nwithout ${hidden}`);
        counts.built += Number(!error);
      }
    }
    for (const [key, least] of Object.entries({ built: 1000, unnamed: 30, method: 1, conversion: 1 }))
      expect(counts[key], key).to.be.at.least(Math.floor(least * EFFORT));
  });
});
