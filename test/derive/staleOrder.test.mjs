// The net in the running program: a function's own text against the order of its declared parameters.
import { Evaluator, Reflector, Registry, param, t } from "ctorlang";
import { refusal, same } from "../support/faults.js";

const params = (...names) => names.map((name) => param(name, t.int));
const CHECKED = { checksOrder: true };
const compiled = (code) => import(`data:text/javascript,${encodeURIComponent(`export default (${code});`)}`).then((module) => module.default);

async function codeOfCall(code, names = ["tries", "delay"]) {
  const target = await compiled(code);
  const registry = new Registry();
  if (code.startsWith("class")) registry.class("f", target).ctor(params(...names), CHECKED);
  else registry.function("f", params(...names), t.any, target, CHECKED);
  try {
    new Evaluator(registry).create("f(1, 2)");
    return "runs";
  } catch (error) {
    return error.diagnostics[0].code;
  }
}

describe("a declaration that checks its order", () => {
  for (const code of [
    "function f(delay, tries) {}",
    "(delay = [1, 2], /* a, b */ tries = `${{ a: ')' }},`) => 1",
    "delay => 1",
    "class { constructor(delay, tries) {} }",
    "class { a = /[{(']/; b() { return this.constructor(1) / 2; } constructor(delay, tries) {} }",
    "class extends (class { constructor(delay, tries) {} }) {}",
    "function f(added, tries, delay) {}",
  ])
    it(`refuses ${code}`, async () => same(await codeOfCall(code), "stale-registry"));

  for (const [code, names] of [
    ["function f(tries, delay) {}"],
    ["function f(tries, renamed) {}"],
    ["function f({ delay }, { tries }) {}"],
    ["function f(...delay) {}"],
    ["class extends (class { constructor(delay, tries) {} }) { constructor(tries, delay) { super(); } }"],
    ["class { inner = class { constructor(delay, tries) {} }; }"],
    ["function f(h, w) {}", ["w", "h"]],
    ["function f(color2, color22) {}", ["color", "color2"]],
  ])
    it(`runs ${code}`, async () => same(await codeOfCall(code, names), "runs"));

  it("refuses a method by every way of calling it", () => {
    class Retry {
      wait(delay, tries) {
        return delay * tries;
      }
    }
    const registry = new Registry();
    registry.class("Retry", Retry).ctor([]).method("wait", params("tries", "delay"), t.int, CHECKED);
    const [evaluator, reflector] = [new Evaluator(registry), new Reflector(registry)];
    const message = "stale-registry: the registry is older than Retry.wait: it has delay as parameter 2, and the code as parameter 1; run ctorlang derive";
    for (const call of [
      () => evaluator.create("Retry().wait(1, 2)"),
      () => evaluator.compile("Retry().wait(1, 2)")(),
      () => reflector.type("Retry").call(new Retry(), "wait", [1, 2]),
      () => reflector.type("Retry").call(new Retry(), "wait", [1, 2]),
      () => reflector.type("Retry").method("wait")(new Retry(), 1, 2),
    ])
      same(refusal(call), message);
  });
});
