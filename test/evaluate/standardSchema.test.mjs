import { expect } from "chai";
import { expressionSchema, t } from "ctorlang";
import * as v from "valibot";
import { z } from "zod";
import { faultOf, refusal, same } from "../support/faults.js";
import { SEED, Signal, fixture, seed } from "../support/fixture.js";

const { create, echo, evaluator } = fixture();

describe("expressionSchema", () => {
  const { validate, vendor } = expressionSchema(evaluator, { as: Signal })["~standard"];

  it("is a Standard Schema for a string that builds a value", () => {
    same(
      [vendor, validate(SEED), validate(5), validate(null).issues.length],
      ["ctorlang", { value: seed() }, { issues: [{ message: "expected an expression in a string, but got number" }] }, 1],
    );
    same(validate("\nSampel(1)").issues, [{ message: "Sampel is not a known name (line 2, column 1); did you mean Sample?" }]);
  });

  it("serves as a field of a zod or valibot object", () => {
    const field = (text, addIssue) => {
      const result = validate(text);
      result.issues?.forEach(({ message }) => addIssue({ code: "custom", message }));
      return result.value;
    };
    const zod = z.object({ signal: z.string().transform((text, context) => field(text, context.addIssue)) });
    const valibot = v.object({
      signal: v.pipe(
        v.string(),
        v.rawTransform(({ dataset, addIssue }) => field(dataset.value, addIssue)),
      ),
    });
    for (const schema of [zod, valibot]) {
      same(schema["~standard"].validate({ signal: SEED }).value, { signal: seed() });
      expect(schema["~standard"].validate({ signal: "1" }).issues[0].message).to.equal("the value must be a Signal, but is 1 (line 1, column 1)");
    }
  });
});

describe("a parameter's schema", () => {
  echo("zod", t.string, { schema: z.string().trim().min(2, "too short") });
  echo("valibot", t.any, { schema: v.object({ ports: v.array(v.pipe(v.number(), v.maxValue(9, "too high"))) }) });
  echo("remote", t.string, { schema: z.string().refine(async (name) => name !== "taken", "is taken") });

  it("constrains and transforms the argument when it is built", () => {
    same([create("zod(' ab ')"), evaluator.check("zod('a')")], ["ab", []]);
    expect(faultOf(() => create("[zod('a')]"))).to.include({ code: "type-mismatch", message: "zod's x is not valid: too short", path: "[0].x", column: 6 });
    expect(refusal(() => create("valibot({ports: [1, 10]})"))).to.equal("type-mismatch: valibot's x is not valid: ports[1]: too high");
  });

  it("may be asynchronous, with createAsync", async () => {
    expect(refusal(() => create("remote('a')"))).to.match(/^async: the validator of x/);
    expect(await evaluator.createAsync("remote('a')")).to.equal("a");
    expect((await evaluator.createAsync("remote('taken')").catch((error) => error)).diagnostics[0].message).to.equal("remote's x is not valid: is taken");
  });
});
