import { expect } from "chai";
import { Evaluator, Registry, analyze, normalize, param, parseValue, printValue, t, visit } from "ctorlang";
import { normalizeFile } from "ctorlang/node";
import { ctorlang } from "../support/command.js";
import { faultOf, gives, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

const ran = [];
const kept = () =>
  class {
    constructor(...args) {
      ran.push(args);
      this.args = args;
    }
  };
const [Db, App, Scale] = [kept(), kept(), kept()];
const Mode = t.enum("Mode", ["Fast", "Safe"]);
const registry = new Registry().add(Mode);
registry
  .class("store.Db", Db, { formerly: ["Database"] })
  .ctor([param("url", t.string, { formerly: ["uri"] }), param("pool", t.int, { default: 5 }), param("password", t.string, { optional: true, secret: true })])
  .method("table", [param("name", t.string)], t.string);
registry
  .class("App", App)
  .ctor([
    param("dbs", t.array(t.instance(Db))),
    param("options", t.struct({ mode: t.field(Mode, { optional: true }), tries: t.field(t.int, { optional: true, formerly: ["retries"] }) }), {
      optional: true,
    }),
  ]);
registry
  .class("Scale", Scale)
  .ctor([param("n", t.int)])
  .ctor([param("x", t.float)]);
registry.function("each", [param("f", t.fn([t.int], t.int))], t.any, (f) => f);
const evaluator = new Evaluator(registry);
const line = (text, options) => normalize(text, evaluator, options).replace(/\s+/g, " ").trim();

describe("normalize", () => {
  afterEach(() => same(ran, []));
  beforeEach(() => (ran.length = 0));

  gives(line, [
    ["new Db('a')", 'store.Db(url: "a", pool: 5)'],
    ["let n = 2; Db(pool: n * 3, url: `a${n}`) with (pool: n)", 'store.Db(url: "a2", pool: 2)'],
    ["let d = Db('a'); App([d, d])", 'let db = store.Db(url: "a", pool: 5); App(dbs: [db, db])'],
    ["App([('a')], mode: 'Fast')", 'App(dbs: [store.Db(url: "a", pool: 5)], options: { mode: Fast })'],
    ["[Scale(2), Scale(2.0)]", "[Scale(n: 2), Scale(x: 2.0)]"],
    ["Scale($x)", "Scale($x)"],
    ["Db(`${$host}:${80}`, $n ?? 2 + 1)", "store.Db(url: `${$host}:80`, pool: $n ?? 3)"],
    ["Db('a', -$n * 2)", 'store.Db(url: "a", pool: -$n * 2)'],
    ["Db('a').table('t')", 'store.Db(url: "a", pool: 5).table(name: "t")'],
    ["each(count => count + 1)", "each(f: (a) => a + 1)"],
    ["App([...$more, Db('a')])", 'App(dbs: [...$more, store.Db(url: "a", pool: 5)])'],
    ["Db(...$args)", "store.Db(...$args)"],
    ["{ b: 1, a: [1, ...[2]], 'c d': null }", '{ b: 1, a: [1, 2], "c d": null }'],
    ["Database(uri: 'a')", 'store.Db(url: "a", pool: 5)'],
    ["App([], { retries: 2 })", "App(dbs: [], options: { tries: 2 })"],
  ]);

  it("fills in variables, but for secrets and live objects", () => {
    const vars = { url: "a", pool: "7", password: "hunter2", db: Object.create(Db.prototype) };
    same(line("App([Db($url, $pool, $password), $db])", { vars }), 'App(dbs: [store.Db(url: "a", pool: 7, password: $password), $db])');
  });

  it("masks a written secret, so that the text does not build", () => {
    const text = "Db('a', password: 'hunter2')";
    same(line(text), 'store.Db(url: "a", pool: 5, password: secret.masked)');
    expect(evaluator.check(line(text))).to.have.length(1);
    expect(line(text, { reveal: true })).to.include('"hunter2"');
  });

  it("throws the faults of the text", () => same(faultOf(() => normalize("Db(1)", evaluator)).code, "type-mismatch"));

  it("keeps an arrow one function, also where only the build knows what is expected of it", () => {
    same(line("let f = x => x + 1; [each(f), $list.map(f)]"), "let callback = (a) => a + 1; [each(f: callback), $list.map(callback)]");
    same(faultOf(() => normalize("let f = x => [x][0] + Scale(x).n; [each(f), $list.map(f)]", evaluator)).code, "unrepresentable");
  });

  it("keeps what a variable's string means in a test, an equality or a conversion, or refuses", () => {
    const convert = { from: t.string, by: (text) => text === "false" };
    const own = new Evaluator(
      new Registry().function("id", [param("x", t.any)], t.any, (x) => x).function("odd", [param("on", t.bool, { convert })], t.bool, (on) => on),
    );
    const vars = { a: "0", b: "false" };
    same(normalize("odd($b ?? true)", own, { vars }), 'odd(on: "false")\n');
    for (const text of ["(id(None) ?? $a) ? 1 : 2", "(id(1) ? $a : 1) === 0"]) same(faultOf(() => normalize(text, own, { vars })).code, "unrepresentable");
  });

  it("refuses to make a let of a part that a waiting change would build again", () => {
    const text = "let app = App([Db('a')], $options ?? { tries: 1 }); [app, app.dbs[0]] with ([0].options.tries: 2)";
    same(faultOf(() => normalize(text, evaluator)).code, "unrepresentable");
  });
});

describe("a former name", () => {
  it("builds, with a warning that gives the new name", () => {
    const warnings = [];
    const built = evaluator.create("App([Database(uri: 'a') with (uri: 'b')], retries: 2)", { onWarning: (warning) => warnings.push(warning) });
    same([built.args[0][0].args, built.args[1]], [["b", 5], { tries: 2 }]);
    same([...new Set(warnings.map(({ code }) => code))], ["deprecated"]);
    for (const name of ["store.Db", "url", "tries"]) expect(warnings.map(({ message }) => message).join()).to.include(name);
  });

  it("cannot stand beside the new one", () => same(faultOf(() => evaluator.create("Db(uri: 'a', url: 'b')")).code, "duplicate"));
});

describe("analyze", () => {
  function aboutEach(text, options) {
    const { ast, about, ...rest } = analyze(text, evaluator, options);
    const found = new Map();
    visit(ast, { enter: (node) => void found.set(text.slice(node.start, node.end), about(node) ?? found.get(text.slice(node.start, node.end))) });
    return { ...rest, about: (part) => found.get(part) };
  }

  it("tells what each node is, and fills", () => {
    const { about } = aboutEach("[App([Db(url: 'a')], mode: Safe), Scale(2.5)]");
    expect(about("'a'")).to.include({ path: "[0].dbs[0].url", expected: t.string, type: t.string });
    same([about("url").parameter.name, about("Db").definition.name, about("Safe").type], ["url", "store.Db", Mode]);
    same(about("Scale(2.5)").signature.params[0].name, "x");
  });

  it("tells what it knows after a fault, and throws only for syntax", () => {
    const { about, diagnostics } = aboutEach("Db(1, 2)");
    same([diagnostics.length, about("1").expected, about("1").type, about("2").parameter.name], [1, t.string, t.int, "pool"]);
    same(faultOf(() => analyze("Db(", evaluator)).code, "syntax");
  });

  it("lists the variables", () =>
    same(
      aboutEach("Db(`${$host}`, $pool ?? 1, $password)", { vars: { pool: 1 } }).variables.map(({ name, required, secret }) => [name, required, secret]),
      [
        ["host", true, false],
        ["pool", false, false],
        ["password", true, true],
      ],
    ));
});

describe("printValue", () => {
  for (const text of ["A(1, b: [2.5, 'x\\n'], c: { 'd e': null })", "[1n, -inf, nan, Name, a.B(), true]", "{ $type: 'x' }", "{ 1: 2 }", "(1, 2)"])
    it(`writes the Value of ${text}`, () => same(parseValue(printValue(parseValue(text))), parseValue(text)));
});

describe("the normal form of files", () => {
  const folder = temporaryFolder();
  const run = (...args) => ctorlang([...args, "--types", folder.path("types.mjs")], { cwd: folder.root, env: { POOL: "9", PASSWORD: "hunter2" } });
  before(() => {
    folder.save("base.ctor", "Db($URL ?? 'local', $POOL ?? 2, $PASSWORD ?? 'hunter2')");
    folder.save("prod.ctor", "\n$base with (url: 'prod')");
    folder.save(
      "types.mjs",
      `import { Registry, param, t } from ${JSON.stringify(import.meta.resolve("ctorlang"))};
       const registry = new Registry();
       registry.class("Db", class {}).ctor([param("url", t.string), param("pool", t.int), param("password", t.string, { secret: true })]);
       export default registry;`,
    );
  });

  it("applies layers, and says where they set a value", () => {
    const normal = normalizeFile(folder.path("base.ctor"), evaluator, { layers: [folder.path("prod.ctor")], origins: true });
    expect(normal).to.match(/url: "prod", (#|\/\/) .*prod\.ctor:2\n/);
  });

  it("is the record of a run", () =>
    same(run("normalize", "base.ctor", "--env", "--set", "url=x").stdout, 'Db(url: "x", pool: 9, password: $PASSWORD ?? secret.masked)\n'));

  it("lists variables, without the fallback of a secret", () => {
    same(run("vars", "base.ctor").stdout, "URL       string  default 'local'\nPOOL      int     default 2\nPASSWORD  string  optional, secret\n");
    same(JSON.parse(run("vars", "base.ctor", "--json").stdout)[2], { name: "PASSWORD", type: "string", required: false, secret: true });
    same(run("vars", "-e", "Db(1)").status, 1);
  });
});
