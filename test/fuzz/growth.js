// Work whose cost must grow with its size and no faster.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { t } from "ctorlang";
import { load } from "ctorlang/node";
import { ROOT } from "../support/build.js";
import { fixture } from "../support/fixture.js";

const { evaluator } = fixture();
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const creating = (text, options) => () => evaluator.create(text, options);

function loading(base, layers) {
  const folder = join(ROOT, ".tmp-growth", String(layers.length));
  mkdirSync(folder, { recursive: true });
  const [entry, ...files] = [base, ...layers].map((text, index) => {
    writeFileSync(join(folder, `${index}.ctor`), text);
    return join(folder, `${index}.ctor`);
  });
  return () => load(entry, evaluator, { vars: {}, layers: files });
}

/** A service for each layer, and the layer that changes it. */
function layers(size) {
  const base = `{${times(size, (index) => `s${index}: Server("a", port: 80)`)}}`;
  return loading(
    base,
    times(size, (index) => `$base with (s${index}.port: ${index + 1})`),
  );
}

function reads(size) {
  return creating(`let a = Pair([${times(size, (index) => `Band(${index}, 2)`)}], 1); [${times(size, (index) => `a.a[${index}].low`)}]`);
}

function letOverrides(size) {
  const text = `${times(size, (index) => `let a${index} = 1;`).join("\n")} [${times(size, (index) => `Band(a${index}, 2)`)}]`;
  return creating(text, { overrides: Object.fromEntries(times(size, (index) => [`let a${index}`, "0.5"])) });
}

function unionMembers(size) {
  const as = t.array(t.union(times(size, (index) => t.struct({ kind: t.literal(`k${index}`), [`f${index}`]: t.int }))));
  return creating(`[${times(20, (index) => `{ kind: "k${index}", f${index}: 1 }`)}]`, { as });
}

/** Each row has a name, a size, a function from a size to the work, and the outcome that the work must have. */
export const GROWTH = [
  ["constructors", 100_000, (size) => creating(`[${times(size, (index) => `Band(${index}, 2)`)}]`), "built"],
  ["keys", 100_000, (size) => creating(`{${times(size, (index) => `key${index}: ${index}`)}}`), "built"],
  ["faults", 100_000, (size) => creating(`[${times(size, (index) => `Bnad(${index})\n`)}]`), "unknown-name"],
  ["layers", 1000, layers, "built"],
  ["reads through a call", 10_000, reads, "built"],
  ["overrides of lets", 10_000, letOverrides, "built"],
  ["members of a union", 4000, unionMembers, "built"],
];

/** How the engine's own parser grows, for comparison. */
export function parsingJson(size) {
  const text = `{${times(size, (index) => `"key${index}": ${index}`)}}`;
  return () => JSON.parse(text);
}
