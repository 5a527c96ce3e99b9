// What a build keeps, hides and closes, on every route.
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { Evaluator, Registry, param, t } from "ctorlang";
import { errorOf, same } from "../support/faults.js";

const KEY = "k-3141592";

function world() {
  const closed = [];
  let dials = 0;
  class Socket {
    constructor(name) {
      this.name = name;
    }
    [Symbol.dispose]() {
      closed.push(this.name);
    }
  }
  class Signer {
    constructor(key) {
      throw new Error(`cannot sign with ${key}`);
    }
  }
  const registry = new Registry().conversion(t.string, t.instance(Socket), (name) =>
    name.includes(KEY) ? expect.fail(`no route to ${name}`) : new Socket(name),
  );
  registry.class("Socket", Socket);
  registry.class("Signer", Signer).ctor([param("key", t.string)]);
  registry
    .function("stop", [param("after", t.any, { optional: true })], t.any, () => expect.fail("stopped"))
    .function("readKey", [], t.string, () => KEY)
    .function("sign", [param("by", t.instance(Signer), { secret: true })], t.any, (by) => by)
    .function("login", [param("options", t.struct({ key: t.field(t.string, { secret: true }) }))], t.any, ({ key }) => expect.fail(`${key} is refused`))
    .function("serve", [], t.any, () => ({ [Symbol.asyncDispose]: async () => closed.push("server") }))
    .function("inner", [param("of", t.any)], t.any, (of) => of.inner)
    .function("dial", [], t.promise(t.int), async () => (dials += 1))
    .function("distinct", [param("items", t.set(t.int))], t.any, (items) => items)
    .function("later", [param("items", t.array(t.int)), param("f", t.fn([t.array(t.int)], t.any))], t.any, (_, f) => f);
  const evaluator = new Evaluator(registry);
  const routes = {
    create: (text, { vars, as } = {}) => evaluator.create(text, { vars, as }),
    compile: (text, { vars, as } = {}) => evaluator.compile(text, { as })(vars),
  };
  return { evaluator, routes, closed, Socket };
}

for (const route of ["create", "compile"]) {
  describe(`a build by ${route}`, () => {
    for (const text of ["sign(Signer(readKey()))", "login(key: readKey())"]) {
      it(`hides the result that ${text} makes a secret`, () => {
        const { message } = errorOf(() => world().routes[route](text));
        expect(message).to.include("threw").and.not.include(KEY);
      });
    }

    it("starts to close an object that has only asyncDispose, when it fails", async () => {
      const { routes, closed } = world();
      errorOf(() => routes[route]("stop(serve())"));
      await sleep(0);
      same(closed, ["server"]);
    });

    it("leaves open what an outer arrow was given, when an inner one fails", () => {
      const { routes, closed, Socket } = world();
      const outer = routes[route]("a => b => stop(inner(a))", { as: t.fn([t.any], t.fn([t.any], t.any)) });
      errorOf(() => outer({ inner: new Socket("given") })(0));
      same(closed, []);
    });

    it("gives an arrow its argument as it is at the call", () => {
      const items = [3];
      const f = world().routes[route]("later($items, now => distinct(now))", { vars: { items } });
      items[0] = 4;
      same(f(items), new Set([4]));
    });
  });
}

describe("a variable that params convert", () => {
  const compiled = ({ evaluator, Socket }) => evaluator.compile("stop($to)", { params: { to: t.instance(Socket) } });

  it("is closed when the build fails", () => {
    const made = world();
    errorOf(() => compiled(made)({ to: "mail" }));
    same(made.closed, ["mail"]);
  });

  it("is hidden in the message of its conversion", () => {
    const { message } = errorOf(() => compiled(world())({ other: "first", to: `user:${KEY}` }));
    expect(message).to.include("no route to").and.not.include(KEY);
  });
});

describe("an asynchronous arrow", () =>
  it("builds a let once, though its calls overlap", async () => {
    const f = await world().evaluator.createAsync("let line = dial(); given => given ?? line", { as: t.fn([t.any], t.promise(t.int)) });
    same(await Promise.all([f(), f(), f()]), [1, 1, 1]);
  }));
