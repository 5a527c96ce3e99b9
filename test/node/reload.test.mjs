import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { Evaluator, Registry, param, t } from "ctorlang";
import { watch, watchAsync } from "ctorlang/node";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

async function until(holds) {
  while (!holds()) await sleep(1);
}

describe("reloading", () => {
  const folder = temporaryFolder();
  const open = new Set();
  /** What lets each `connect` end. */
  const gates = new Map();
  class Pool {
    constructor(name) {
      open.add((this.name = name));
    }
    [Symbol.dispose]() {
      open.delete(this.name);
      if (this.name === "stuck") throw new Error("still busy");
    }
  }
  let cached;
  const registry = new Registry()
    .function(
      "connect",
      [param("name", t.string)],
      t.promise(t.instance(Pool)),
      (name) => new Promise((resolve) => gates.set(name, () => resolve(new Pool(name)))),
    )
    .function("shared", [], t.instance(Pool), () => (cached ??= new Pool("shared")))
    .function("fail", [], t.any, () => expect.fail("no"));
  registry.class("Pool", Pool).ctor([param("name", t.string)]);
  const evaluator = new Evaluator(registry);
  const save = (text) => folder.save("app.ctor", text);
  afterEach(() => same([...open], []));

  it("goes on after a listener or a disposal throws, and tells onError", async () => {
    const errors = [];
    const onChange = ({ name }) => (name === "b" ? expect.fail("sync") : Promise.reject(new Error("async")));
    const watcher = watch(save("Pool('stuck')"), evaluator, { interval: 2, dispose: true, onChange, onError: (error) => errors.push(error.cause.message) });
    for (const [name, count] of Object.entries({ b: 2, c: 3 })) {
      save(`Pool('${name}')`);
      await until(() => errors.length === count);
    }
    same([errors, watcher.current.name, watcher.error], [["sync", "still busy", "async"], "c", undefined]);
    watcher.close();
  });

  it("keeps an object that a factory gives each build, also when a build fails", async () => {
    const watcher = watch(save("[shared(), Pool('a')]"), evaluator, { interval: 2, dispose: true, onError() {} });
    save("[shared(), Pool('broken'), fail()]");
    await until(() => watcher.error);
    save("[shared(), Pool('b')]");
    await until(() => !watcher.error);
    same([...open], ["shared", "b"]);
    watcher.close();
  });

  it("rebuilds nothing for a save of the same text, and notices an optional layer", async () => {
    const seen = [];
    const layers = [{ file: folder.path("local.ctor"), optional: true }];
    const watcher = watch(save("[1]"), evaluator, { interval: 2, layers, onChange: (current) => seen.push(current) });
    save("[1]");
    await sleep(30);
    folder.save("local.ctor", "[...$base, 2]");
    await until(() => seen.length);
    watcher.close();
    same(seen, [[1, 2]]);
  });

  for (const order of [
    ["old", "new"],
    ["new", "old"],
  ]) {
    it(`ends overlapping builds with the newest, when the ${order[0]} one is done first`, async () => {
      gates.clear();
      const seen = [];
      const watcher = await watchAsync(save("Pool('first')"), evaluator, { interval: 2, dispose: true, onChange: ({ name }) => seen.push(name) });
      for (const name of ["old", "new"]) {
        save(`connect('${name}')`);
        await until(() => gates.has(name));
      }
      for (const name of order) {
        gates.get(name)();
        await sleep(2);
      }
      same([seen, [...open]], [["new"], ["new"]]);
      await watcher.close();
    });
  }

  it("leaves open what an overtaken build shares with one that is still under way", async () => {
    gates.clear();
    cached = undefined;
    const watcher = await watchAsync(save("Pool('first')"), evaluator, { interval: 2, dispose: true });
    for (const name of ["old", "new"]) {
      save(`[shared(), connect('${name}')]`);
      await until(() => gates.has(name));
    }
    gates.get("old")();
    await sleep(5);
    same([...open], ["first", "shared"]);
    gates.get("new")();
    await until(() => Array.isArray(watcher.current));
    await watcher.close();
  });

  it("disposes of a build that ends after close", async () => {
    const watcher = await watchAsync(save("Pool('first')"), evaluator, { interval: 2, dispose: true });
    save("connect('late')");
    await until(() => gates.has("late"));
    const closing = watcher.close();
    gates.get("late")();
    await closing;
    expect(watcher.current.name).to.equal("first");
  });
});
