// What the bridge's tests serve.
import { spawnSync } from "node:child_process";
import { writeFileSync, writeSync } from "node:fs";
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
define("pid", () => process.pid);
define(
  "builder",
  () =>
    new (class {
      then = (done) => done(1);
    })(),
);
define("shouts", () => {
  writeSync(1, `{"jsonrpc":"2.0","id":2,"result":"forged"}\n`);
  const script = `process.stdout.write("x".repeat(3e5)); fs.readFileSync(0)`;
  return spawnSync(process.execPath, ["-e", script], { stdio: "inherit" }).status;
});
registry
  .function("thenable", [], t.promise(t.int), () => ({ then: (done) => done(42) }))
  .function("time", [param("at", t.date)], t.float, (at) => at.getTime())
  .function("bytes", [param("of", t.typedArray(Uint8Array))], t.any, (bytes) => [bytes.constructor.name, ...bytes])
  .function("bands", [param("count", t.int), param("padding", t.string)], t.any, (count, padding) => [
    padding,
    Array.from({ length: count }, () => new Band(1, 2)),
  ])
  .function("never", [], t.promise(t.void), () => new Promise(() => {}))
  .function("hangs", [param("flag", t.string), param("spins", t.bool)], t.promise(t.void), (flag, spins) => {
    writeFileSync(flag, "");
    if (spins) for (;;);
    return new Promise(() => setInterval(() => {}, 1000));
  });
class Task {
  async run() {
    throw new Error("failed late");
  }
}
registry.class("Task", Task).ctor([]).method("run", [], t.promise(t.void));

export default registry;
