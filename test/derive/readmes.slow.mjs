import { expect } from "chai";
import { Evaluator } from "ctorlang";
import { derive } from "ctorlang/derive";
import { ROOT } from "../support/build.js";
import { succeeds } from "../support/command.js";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

/** For each package: set-ups, each with what to look at in its result and what that must be; and mistakes. */
const PACKAGES = {
  pino: [
    [
      [
        "pino({ level: 'warn', timestamp: pino.stdTimeFunctions.isoTime }).child({ part: 'cart' })",
        (log) => [log.level, log.bindings().part],
        ["warn", "cart"],
      ],
    ],
    ["pino({ levle: 'warn' })", "pino().chlid({})"],
  ],
  cockatiel: [
    [
      [
        "wrap(retry(handleAll, { maxAttempts: 2, backoff: new ExponentialBackoff() }), timeout(5 * 1000, TimeoutStrategy.Aggressive))",
        ({ wrapped }) => wrapped.length,
        2,
      ],
    ],
    ["retry(handleAll, { backoff: new ConsecutiveBreaker(3) })"],
  ],
  dayjs: [[["dayjs('2030-01-25').add(1, 'month').format('YYYY-MM')", String, "2030-02"]], ["dayjs().add(1, 'moth')"]],
  "lru-cache": [
    [["new LRUCache({ maxSize: 5, sizeCalculation: (text) => text.length }).set('a', 'abc')", (cache) => cache.calculatedSize, 3]],
    ["new LRUCache({ max: 'ten' })"],
  ],
  "d3-scale": [[["scaleLinear().domain([0, 10]).range([0, 100])", (scale) => scale(5), 50]], ["scaleLinear().domian([0, 1])"]],
  commander: [[["new Command().option('-n <count>', 'how many', '1')", (command) => command.opts().n, "1"]], ["new Command().optoin('-n')"]],
};

describe("set-up code for real packages", () => {
  const folder = temporaryFolder(ROOT);

  for (const [name, [good, wrong]] of Object.entries(PACKAGES)) {
    it(`builds with a registry derived from ${name}, which catches mistakes`, async () => {
      const { code } = derive({ entries: [name], out: folder.path(`${name}.mts`) });
      const evaluator = new Evaluator((await import(folder.save(`${name}.mts`, code))).default);
      for (const [text, look, expected] of good) same(look(evaluator.create(text)), expected);
      for (const text of wrong) expect(evaluator.check(text), text).to.have.length.above(0);
    });
  }

  it("gives TypeScript that passes tsc --strict", () => {
    const files = Object.keys(PACKAGES).map((name) => folder.path(`${name}.mts`));
    expect(succeeds("npx", ["tsc", "--ignoreConfig", "--strict", "--noEmit", "--module", "nodenext", "--types", "node", "--skipLibCheck", ...files])).to.equal(
      "",
    );
  });
});
