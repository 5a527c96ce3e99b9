import { deepStrictEqual } from "node:assert";

const ROUNDS = 21;
const ROUND_NANOS = 15e6;
/** In a shorter run most results would still be held at its end, and the engine would start to allocate them as long-lived. */
const LEAST = 2048;

/** Contestants store each result here, so that no work can be optimised away. */
export const kept = new Array(64).fill(null);

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)];
}

export function spread(values) {
  return { median: quantile(values, 0.5), low: quantile(values, 0.25), high: quantile(values, 0.75) };
}

/** How many nanoseconds `work` takes. */
export function timed(work) {
  const start = process.hrtime.bigint();
  work();
  return Number(process.hrtime.bigint() - start);
}

/** Takes each measure once in every round, in rotating order. */
export function interleave(measures, rounds) {
  const entries = Object.entries(measures);
  const times = Object.fromEntries(entries.map(([name]) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const [name, measure] = entries[(round + turn) % entries.length];
      times[name].push(measure());
    }
  }
  return times;
}

function time(run, inputs) {
  // Two scavenges move the fresh inputs out of the young generation, so that nobody is charged for copying them.
  gc({ type: "minor" });
  gc({ type: "minor" });
  return timed(() => run(inputs)) / inputs.length;
}

/**
 * Times contestants in interleaved rounds, in rotating order. `inputs(count)` makes a round's inputs outside the
 * timing. Each contestant has its own loop over them, so none shares a call site with another.
 */
export function race({ inputs, contestants, normalize = {} }) {
  const entries = Object.entries(contestants);
  const sample = inputs(LEAST);
  const results = entries.map(([name, run]) => {
    run(sample);
    return kept.map((result) => (normalize[name] ?? ((same) => same))(result));
  });
  results.forEach((result, index) => deepStrictEqual(result, results[0], `${entries[index][0]} gives another result`));

  const counts = entries.map(([, run]) => {
    let count = LEAST;
    for (let step = 0; step < 8; step++) count = Math.max(LEAST, Math.ceil(Math.min(count * 8, 1e6, ROUND_NANOS / time(run, inputs(count)))));
    return count;
  });
  return interleave(Object.fromEntries(entries.map(([name, run], index) => [name, () => time(run, inputs(counts[index]))])), ROUNDS);
}

/** One row for each rival: the first contestant's time over the rival's, round by round. */
export function rowsOf(times) {
  const [[, ours], ...rivals] = Object.entries(times);
  return rivals.map(([against, theirs]) => ({
    against,
    ours: quantile(ours, 0.5),
    theirs: quantile(theirs, 0.5),
    ratio: spread(ours.map((nanos, round) => nanos / theirs[round])),
  }));
}
