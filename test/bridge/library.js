// What the bridge's tests serve.
import { param, t } from "ctorlang";
import { Band, fixture } from "../support/fixture.js";

const { registry } = fixture();
const kept = new Band(0, 1);
const define = (name, fn) => registry.function(name, [], t.any, fn);

registry
  .function("twice", [param("x", t.float, { doc: "Any number." })], t.float, (x) => 2 * x, { doc: "Doubles." })
  .constant("geo.LIMIT", t.int, 3)
  .alias("Span", "Band");
define("kept", () => kept);
define("later", async () => new Band(1, 2));
define("rejects", () => Promise.reject(new Error("too late")));
define("data", () => ({
  set: new Set([1]),
  bytes: new Uint8Array([2]),
  date: new Date(0),
  map: new Map([[[1], undefined]]),
  marked: { $handle: 1 },
  large: 1e20,
}));
define("foreign", () => /a/);
define("symbol", () => [new Band(1, 2), Symbol("s")]);
define("loop", () => ((list) => list.push(list) && list)([]));
define("doubled", () => Array.from({ length: 300 }).reduce((half) => [half, half], 1));
define("noisy", () => {
  console.log("noise");
  setImmediate(() => {
    throw new Error("stray");
  });
  return 1;
});
define("die", () => process.exit(3));
class Task {
  async run() {
    throw new Error("failed late");
  }
}
registry.class("Task", Task).ctor([]).method("run", [], t.promise(t.void));

export default registry;
