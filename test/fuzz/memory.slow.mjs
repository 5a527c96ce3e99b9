// Texts as long as the default limit allows, each in a process with a small heap.
import { succeeds } from "../support/command.js";
import { same } from "../support/faults.js";

const SETUP = `import { Evaluator, Registry, format, param, t } from "ctorlang";
const registry = new Registry();
registry.class("P", class { constructor(x) { this.x = x; } }).ctor([param("x", t.int)]);
const evaluator = new Evaluator(registry);
const listOf = (item) => \`[\${item.repeat((2 ** 24 - 2) / item.length)}]\`;`;

describe("a text of 16 MiB", () => {
  for (const [megabytes, work, result] of [
    [1024, 'evaluator.check(listOf("1,")).length', 0],
    [1024, 'evaluator.create(listOf("P(12345),")).length', 1_864_134],
    [2048, 'format(listOf("1,")).endsWith("1,\\n]\\n")', true],
  ])
    it(`fits a heap of ${megabytes} MB in ${work}`, () =>
      same(succeeds(process.execPath, [`--max-old-space-size=${megabytes}`, "--input-type=module", "-e", `${SETUP} console.log(${work})`]), `${result}\n`));
});
