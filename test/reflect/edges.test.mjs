import { writeFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import { expect } from "chai";
import { Evaluator, Reflector, Registry, encodeValue, expressionSchema, param, t } from "ctorlang";
import { watch, watchAsync } from "ctorlang/node";
import fc from "fast-check";
import { z } from "zod";
import { faultOf, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

const reflector = new Reflector(new Registry());
const validatorOf = (type) => new Ajv({ strict: true }).compile(reflector.jsonSchema(type));

describe("a JSON Schema", () => {
  const strings = fc.string({ unit: fc.constantFrom("a", "-", ".", "@", "{", "\n", "😀"), maxLength: 5 });
  for (const source of [String.raw`^[\w-.]+$`, "^.{2}$", "^.$", "^[^a]{1,3}$", String.raw`^\S{3,}$`, String.raw`^a\@\-?{`, "^(?:a|.+@)$", "^a.?$"])
    for (const flags of ["", "s"])
      it(`gives the verdicts of /${source}/${flags}`, () => {
        const pattern = new RegExp(source, flags);
        const validate = validatorOf(t.matching(pattern));
        fc.assert(
          fc.property(strings, (text) => validate(text) === pattern.test(text)),
          { numRuns: 300, seed: 1 },
        );
      });

  it("says which pattern it cannot hold", () => expect(reflector.jsonSchema(t.matching(/^a$/i)).$comment).to.include("/^a$/i"));

  it("keeps definitions of one name apart", () =>
    same(validatorOf(t.tuple([t.named("A_2", t.bool), t.named("A", t.int), t.named("A", t.string)]))([true, 1, "a"]), true));

  it("takes the Values of its own type", () => {
    const Marked = t.struct({ $type: t.string, n: t.field(t.int, { optional: true }) });
    for (const [as, value] of [
      [Marked, { $type: "a", n: 1 }],
      [t.url, new URL("mongodb://h1,h2/db")],
    ])
      same(validatorOf(as)(encodeValue(reflector.toValue(value, { as }))), true);
    same(
      [{ $map: [["n", 1]] }, { $map: [["$type", 1]] }, { $type: "a" }].map((value) => validatorOf(Marked)(value)),
      [false, false, false],
    );
  });
});

describe("at the edges", () => {
  const folder = temporaryFolder();
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  let opened = 0;
  const evaluator = new Evaluator(
    new Registry()
      .function("json", [param("x", t.string, { schema: z.string().transform((text) => JSON.parse(text)) })], t.any, (x) => x)
      .function("open", [], t.promise(t.int), async () => ++opened)
      .function("port", [param("n", t.u16)], t.int, (n) => n)
      .function("odd", [], t.any, () => {
        throw proxy;
      }),
  );

  it("a validator's promise may be a throw", () => expect(faultOf(() => evaluator.create('json("{")')).message).to.match(/threw.*createAsync/));

  it("expressionSchema builds an asynchronous text once that is awaited", async () => {
    const result = expressionSchema(evaluator)["~standard"].validate("open()");
    same([result instanceof Promise, result.issues.length, opened], [true, 1, 0]);
    same([await result, await result], [{ value: 1 }, { value: 1 }]);
  });

  it("a thrown revoked Proxy is a fault like any other", () => same(faultOf(() => evaluator.create("odd()")).code, "threw"));

  it("a variable's number is said to be out of range, and is not shown", () =>
    same(
      faultOf(() => evaluator.create("port($PORT)", { vars: { PORT: "99999" } })).message,
      "port's n must be an int from 0 to 65535, but the number in $PORT is out of that range",
    ));

  it("display writes no control character", () => {
    const as = t.enum("E", ["a\u001b[2J"]);
    expect(reflector.display("a\u001b[2J", { as })).not.to.include("\u001b");
  });

  it("a file that never rests does not hold back another, and a watcher is disposable", async () => {
    const [noisy, quiet] = [folder.save("noisy.ctor", "0"), folder.save("quiet.ctor", "1")];
    const file = folder.save("main.ctor", 'import a from "./noisy.ctor"; import b from "./quiet.ctor"; [a, b]');
    const timer = setInterval(() => writeFileSync(noisy, String(Date.now())), 5);
    let watcher;
    await new Promise((resolve) => {
      watcher = watch(file, evaluator, { onChange: ([, b]) => b === 2 && resolve() });
      writeFileSync(quiet, "2");
    }).finally(() => clearInterval(timer));
    watcher[Symbol.dispose]();
    await (await watchAsync(file, evaluator))[Symbol.asyncDispose]();
    same(watcher.current[1], 2);
  });
});
