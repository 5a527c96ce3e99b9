import { expect } from "chai";
import { Evaluator, Reflector, Registry, declarePlatform, param, t } from "ctorlang";
import { errorOf, faultOf, refusal, refuses, same } from "../support/faults.js";
import { Band, record } from "../support/fixture.js";
import { agreeOn } from "../support/routes.js";
import { square, world } from "./world.js";

const { registry, evaluator, create, log } = world();
const Curve = t.fn([t.float], t.float);
const toAny = t.fn([t.any], t.any);

describe("a callback", () => {
  agreeOn(evaluator, [
    ["[curve(square), curve(scaled), curve(Math.sqrt), curve($f), curve(logAny($f))]", [4, 20, Math.SQRT2, -2, -2], { vars: { f: (x) => -x } }],
    ["let k = 3; let x = 9; [curve(x => x * k), curve(() => x), curve(x => curve(y => x + y * $n))]", [6, 9, 22], { vars: { n: 10 } }],
    ["let f = (x) => x + 1; [curve(f), curve($g ?? f)]", [3, 3]],
  ]);

  it("is the declared function itself, unless its declaration adds something", () => {
    expect(create("square", { as: Curve })).to.equal(square);
    expect(create("scaled", { as: Curve })(1, "ignored")).to.equal(10);
    expect(create("Momentum.standard", { as: t.fn([t.int], t.any) })(5).windows).to.deep.equal([5]);
  });

  it("builds its body on each call, and its lets once, with the document", () => {
    log.length = 0;
    const make = create("let list = [logInt(1)]; let b = Band(logInt(2), 0); (x) => [list, b with (high: x), [b]]", { as: toAny });
    same(log, [1, 2]);
    const [first, second] = [make(5), make(6)];
    same([first[1], second[1], log], [new Band(2, 5), new Band(2, 6), [1, 2, 2, 2]]);
    same([first[0] === second[0], first[2] === second[2], first[2][0] === second[2][0], make.length], [true, false, true, 1]);
  });

  it("builds a let that only a call turns out to need once", () => {
    log.length = 0;
    const make = create("let b = Band(logInt(1), 2); (x) => x.band ?? b", { as: toAny });
    same([make({ band: 1 }), make({}) === make({}), log], [1, true, [1]]);
  });

  it("gives a promise where its type or its body needs one", async () => {
    same(await create("x => later(x) + 1", { as: t.fn([t.int], t.promise(t.int)) })(1), 2);
    same(await create("x => later(x)", { as: t.fn([t.int], t.void) })(1), 1);
    const failure = await create("x => 1 / later(x)", { as: t.fn([t.int], t.promise(t.float)) })(0).catch((error) => error);
    expect(failure.diagnostics[0].code).to.equal("arithmetic");
  });

  it("throws an error with its place, and disposes of only what that call made", () => {
    const closed = [];
    class File {
      constructor(name) {
        this.name = name;
      }
      [Symbol.dispose]() {
        closed.push(this.name);
      }
    }
    registry.class("File", File).ctor([param("name", t.string)]);
    const text = "let kept = File('kept'); (x) => [kept, File('own'), logAny(x), Broken()]";
    const make = create(text, { as: toAny });
    const { diagnostics, cause } = errorOf(() => make(new File("given")));
    same([text.slice(diagnostics[0].start, diagnostics[0].end), cause.message, closed], ["Broken()", "disk is full", ["own"]]);
    expect(refusal(() => create("x => x * 2", { as: Curve })("3"))).to.equal('type-mismatch: * takes numbers, but this is the string "3"');
  });

  it("is refused at the build if a variable in it does not fit", () =>
    expect(faultOf(() => evaluator.compile("x => square($k)", { as: Curve })({ k: "a" })).code).to.equal("type-mismatch"));

  it("counts against the limits during the build, and not after it", () => {
    const small = world({ limits: { expansion: 1000 } });
    expect(faultOf(() => small.create(`${"repeat(x => ".repeat(9)}x${")".repeat(9)}`)).code).to.equal("limit");
    for (const double of [small.create("x => x * 2", { as: Curve }), small.evaluator.compile("x => x * 2", { as: Curve })()])
      expect(Array.from({ length: 2000 }, (_, x) => double(x)).at(-1)).to.equal(3998);
  });

  it("has itself as a default", () => {
    const own = new Registry().function("pick", [param("f", Curve, { default: square })], t.any, (f) => f);
    expect(new Evaluator(own).create("pick()")).to.equal(square);
  });

  it("fits another by its parameters and its result", () => {
    const fits = (from) => !evaluator.check("$f", { params: { f: from }, as: t.fn([t.int, t.string], t.float) }).length;
    same([t.fn([t.float], t.int), t.fn([t.string], t.float), t.fn([], t.string), t.fn([t.int, t.string, t.int], t.float)].map(fits), [
      true,
      false,
      false,
      false,
    ]);
  });

  refuses(create, [
    ["curve(tags)", "type-mismatch: curve's f must be a function (float) => float, but is the function tags"],
    ["curve((a, b) => a)", "type-mismatch: curve's f must be a function (float) => float, but is an arrow", "(a, b) => a"],
    ["curve(Band)", "type-mismatch: curve's f must be a function (float) => float, but is the class Band"],
    ["curve(x => 'a')", 'type-mismatch: the function\'s result must be a number, but is the string "a"', "'a'", { path: "f" }],
    ["any(x => x)", "type-mismatch: any's x cannot be an arrow: only what is declared as a callback, with t.fn, takes one"],
    ["let f = x => x; f(1)", "type-mismatch: f is a function value, which text cannot call; it can only be passed as a callback"],
    ["let f = x => nosuch; 1", "unknown-name: nosuch is not a known name"],
    ["curve((x, x) => 1)", "duplicate: the arrow has two parameters called x"],
  ]);
});

describe("the platform", () => {
  agreeOn(evaluator, [
    [
      "[URL('/a', 'https://b'), RegExp(r'\\d'), Date(0), Date(Date.UTC(2030, 0, 2)), int(Math.floor(7 / 2))]",
      [new URL("https://b/a"), /\d/, new Date(0), new Date("2030-01-02"), 3],
    ],
    ["new Map([['a', 1]])", new Map([["a", 1]]), { as: t.map(t.string, t.int) }],
    ["new URL('https://a')", new URL("https://a"), { as: t.instance(URL) }],
    ["new Date('2030')", new Date("2030"), { as: t.date }],
  ]);
  refuses(create, [
    ["max(1, 2)", "unknown-name: max is not a known name"],
    ["Math.random()", "unknown-name: Math.random is not a known name"],
    ["Date('2030-02-30')", "threw: Date threw: this string is not a date"],
  ]);

  it("gives way to what is declared, before or after, even by an ending", () => {
    const own = new Registry().function("geo.Map", [], t.int, () => 1);
    declarePlatform(own).function("Math", [], t.int, () => 2);
    same([new Evaluator(own).create("[Map(), Math(), Set()]"), new Evaluator(own).check("Math.PI").length], [[1, 2, new Set()], 1]);
    expect(() => declarePlatform({})).to.throw(TypeError);
  });

  it("is checked, copied, compared and printed as t.url, t.regexp and t.fn", () => {
    class Route {
      constructor(url, pattern, ease) {
        Object.assign(this, { url, pattern, ease });
      }
    }
    record(registry, "Route", Route, { url: t.url, pattern: [t.regexp, { default: /a/ }], ease: [Curve, { default: square }] });
    const reflector = new Reflector(registry);
    const route = create("Route('https://a/b', RegExp('^a', 'i'))");
    const copy = reflector.clone(route);
    same([copy.url === route.url, reflector.equals(copy, route), reflector.hash(copy) === reflector.hash(route)], [false, true, true]);
    same(
      reflector.diff(route, create("Route('https://a/b', '^a')")).map(({ path }) => path),
      ["pattern"],
    );
    same([reflector.print(route), evaluator.fromValue(reflector.toValue(route))], ['Route("https://a/b", RegExp("^a", "i"), square)', route]);
    expect(faultOf(() => reflector.print(create("Route('https://a', ease: x => x)")))).to.include({ code: "unrepresentable", path: "ease" });
    same(
      evaluator.check("Route('/a', '(')").map(({ path }) => path),
      ["url", "pattern"],
    );
    expect(reflector.jsonSchema(Curve).properties.$name.enum).to.include("square").and.not.to.include("tags");
    expect(() => ["https://a", "no url"].map((url) => reflector.type("Route").create([url]))).to.throw(/whole URL/);
  });
});
