// A row compares `ours` with `theirs`, of what it is `against`, or gives only `ours`, of `what`. It is in nanoseconds, unless it is `inBytes`.

export const LEGEND = `A ratio is ctorlang's figure over the other's, so less than 1 is better. It is the median of rounds in which the two
take turns. The middle half of the rounds lies in the range beside it.`;

const STEPS = {
  time: [
    [1e6, "ms"],
    [1e3, "µs"],
    [1, "ns"],
  ],
  size: [
    [1e6, "MB"],
    [1e3, "KB"],
    [1, "B"],
  ],
};

function amount(value, inBytes) {
  const steps = inBytes ? STEPS.size : STEPS.time;
  const [size, unit] = steps.find(([least]) => value >= least) ?? steps.at(-1);
  return `${(value / size).toFixed(value / size < 100 ? 1 : 0)} ${unit}`;
}

const line = (name, ours = "", theirs = "", ratio = "", limit = "") =>
  `${name.padEnd(34)}${ours.padStart(10)}${theirs.padStart(11)}   ${ratio.padEnd(22)}${limit}`.trimEnd();

export const headingOf = (group, check) => line(group.toUpperCase(), "ctorlang", "the other", "ratio (range)", check ? "limit" : "");

export const isMissed = ({ ratio, ours, limit = Infinity }) => (ratio?.median ?? ours) > limit;

export function linesOf(title, rows) {
  const lines = rows.map((row) => {
    const { against, what, ours, theirs, ratio, limit, inBytes } = row;
    const verdict = limit === undefined ? "" : `${ratio ? limit : amount(limit, inBytes)}${isMissed(row) ? "  OVER" : ""}`;
    if (!ratio) return line(`    ${what}`, ours === undefined ? "" : amount(ours, inBytes), "", "", verdict);
    const [median, low, high] = [ratio.median, ratio.low, ratio.high].map((one) => one.toFixed(2));
    return line(`    ${against}`, amount(ours, inBytes), amount(theirs, inBytes), `${median} (${low}–${high})`, verdict);
  });
  return [`  ${title}`, ...lines];
}
