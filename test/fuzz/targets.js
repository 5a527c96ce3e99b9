// What must hold for any input. Each target throws if it does not.
import { ok } from "node:assert";
import { CtorError, format, parse, parsePath, parseValue, printPath } from "ctorlang";
import fc from "fast-check";
import { Session } from "../../build/lib/bridge/Session.js";
import { same } from "../support/faults.js";
import { Pair, fixture, seed } from "../support/fixture.js";
import { assertFormats } from "../support/formatting.js";
import { documents, paths } from "../support/texts.js";

const { evaluator, reflector, registry } = fixture();
const vars = { n: 5, s: "a" };
const BUILT_INS = [Object, Array, Function, String, Number, Boolean, Map, Set, Error, Promise, RegExp].flatMap((builtIn) => [builtIn, builtIn.prototype]);
const snapshot = () => BUILT_INS.map((object) => [Object.getPrototypeOf(object), Object.getOwnPropertyDescriptors(object)]);
const pristine = snapshot();

export const assertUnpolluted = () => same(snapshot(), pristine);

/** The result, or the codes of a CtorError whose spans lie in the text. */
function outcome(text, action) {
  try {
    return { value: action() };
  } catch (error) {
    if (!(error instanceof CtorError)) throw error;
    ok(error.diagnostics.length > 0 && !/\p{Cc}/u.test(error.message.replaceAll("\n", "")));
    for (const { start, end, line, column } of error.diagnostics)
      ok(start >= 0 && start <= end && end <= text.length && line >= 1 && column >= 1, "the span lies outside the text");
    return { codes: error.diagnostics.map(({ code }) => code) };
  }
}

function document(text) {
  const parsed = outcome(text, () => parse(text));
  const [value, created] = [outcome(text, () => parseValue(text)), outcome(text, () => evaluator.create(text, { vars }))];
  const faults = evaluator.check(text);
  if (parsed.codes)
    return same([value.codes, created.codes, faults.map(({ code }) => code), outcome(text, () => format(text)).codes], Array(4).fill(parsed.codes));
  assertFormats(text, 40);
  if (!text.includes("$")) ok(!(faults.length && "value" in created), "create builds what check refuses");
  if (value.value) outcome("", () => evaluator.fromValue(value.value));
  if (created.codes || faults.length) return;
  same(evaluator.compile(text)(vars), created.value);
  const printed = outcome("", () => reflector.print(created.value));
  if (printed.value) same(evaluator.create(printed.value), created.value);
}

function path(text) {
  const parsed = outcome(text, () => parsePath(text));
  if (parsed.value) same(parsePath(printPath(parsed.value)), parsed.value);
  const root = new Pair(seed(), { a: [1, new Map()] });
  for (const action of [() => reflector.get(root, text), () => reflector.typeAt("Sample", text), () => reflector.set(root, text, { polluted: true })])
    outcome(text, action);
  outcome(text + " ".repeat(40), () => evaluator.create("Pair(Band(1, 2), {a: [1]})", { overrides: { [text]: "1" } }));
}

async function line(text) {
  const session = new Session(registry);
  await session.answer('{"jsonrpc":"2.0","id":0,"method":"create","params":["Momentum.FAST"]}');
  const replies = [JSON.parse((await session.answer(text)) ?? "[]")].flat();
  for (const reply of replies)
    ok(reply.jsonrpc === "2.0" && "id" in reply && "result" in reply !== "error" in reply && reply.error?.code !== -32603, JSON.stringify(reply));
}

const pick = fc.constantFrom;
const argument = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  pick(1, { $handle: 1 }, { $type: "$bigint", $args: ["5"] }, { $map: [["__proto__", { a: 1 }]] }, { $map: [[[], 1]] }, JSON.parse('{"__proto__": 1}')),
);
const name = pick("Momentum", "Band", "Signal", "int", "tick", "standard", "scale", "constructor", "__proto__", "Box<", "");
const named = fc.dictionary(pick("n", "close", "low", "__proto__"), argument, { maxKeys: 2 });
const [object, args] = [pick(1, 1, { $handle: 1 }, 2, "1"), fc.array(argument, { maxLength: 3 })];
const PARAMS = {
  create: { text: documents, vars: named, as: name },
  check: { text: documents },
  construct: { type: name, args, named },
  call: { object, method: name, args, named },
  callStatic: { type: name, method: name, args },
  get: { object, path: paths },
  set: { object, path: paths, value: argument },
  print: { object, names: argument },
  display: { object },
  describe: { type: name },
  release: { handles: args },
};
const requests = fc.oneof(
  ...Object.entries(PARAMS).map(([method, shape]) =>
    fc.record({
      jsonrpc: fc.constant("2.0"),
      method: fc.constant(method),
      id: pick(1, 1, "a", null, undefined),
      params: fc.oneof({ weight: 5, arbitrary: fc.record(shape, { requiredKeys: Object.keys(shape).slice(0, 1) }) }, args),
    }),
  ),
);

export const TARGETS = [
  { name: "documents", inputs: documents, run: document, share: 0.7 },
  { name: "key paths", inputs: paths, run: path, share: 0.15 },
  { name: "bridge lines", inputs: fc.oneof(requests, fc.array(requests, { maxLength: 2 })).map((message) => JSON.stringify(message)), run: line, share: 0.15 },
];
