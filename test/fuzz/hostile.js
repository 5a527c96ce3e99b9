// Inputs that are built to be costly. Each row has the outcome that `create` must have: a diagnostic's code, or "built".
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lets = (count, wrap) => `let a0 = 1; ${times(count, (index) => `let a${index + 1} = ${wrap(`a${index}`)};`).join("\n")} a${count}`;

export const HOSTILE = [
  ["100,000 open brackets", () => "[".repeat(100_000), "limit"],
  ["a chain of a million members", () => `a${".a".repeat(1e6)}`, "limit"],
  ["50,000 lets that each wrap the last", () => lets(50_000, (last) => `[${last}]`), "limit"],
  ["50,000 lets that each rename the last", () => lets(50_000, (last) => last), "built"],
  ["60 lets that each double the last", () => lets(60, (last) => `[${last}, ${last}]`), "limit"],
  ["60 templates that each double the last", () => lets(60, (last) => `Pair(${last} with (), ${last} with ())`), "limit"],
  ["19 templates that each double the last", () => lets(19, (last) => `Pair(${last} with (), ${last} with ())`), "built"],
  ["19 doublings of a fault", () => lets(19, (last) => `Pair(${last} with (), ${last} with ())`).replace("= 1", "= Band(1)"), "missing-argument"],
  ["200 nested overloaded calls", () => `${"scale(".repeat(200)}1${")".repeat(200)}`, "built"],
  ["200 nested calls that wait for their arguments", () => `${"scale(any(".repeat(100)}1${"))".repeat(100)}`, "built"],
  ["200 nested calls with no overload", () => `${"mix(".repeat(200)}true${", 2)".repeat(200)}`, "no-overload"],
  ["a name of 5 MB", () => "a".repeat(5e6), "unknown-name"],
  ["a name of 5 MB beyond ASCII", () => "é".repeat(5e6), "unknown-name"],
  ["a qualified name of 5 MB", () => times(250, () => "a".repeat(20_000)).join("."), "unknown-name"],
  ["an integer of 5 MB", () => "9".repeat(5e6), "limit"],
  ["a numeric string of 5 MB", () => `int("${"9".repeat(5e6)}")`, "type-mismatch"],
  ["a raw string with a million hashes", () => `r${"#".repeat(1e6)}"${'"#'.repeat(1e6)}`, "syntax"],
  ["100,000 changes to one list", () => `[${"0,".repeat(100_000)}] with (${times(100_000, (index) => `[${index}]: 1`)})`, "built"],
  ["100,000 unknown arguments", () => `Band(${times(100_000, (index) => `a${index}: 1`)})`, "unknown-argument"],
  ["100,000 uses of a faulty let", () => `let a = [1.5]; [${times(100_000, () => "Momentum(SMA, a, a)")}]`, "type-mismatch"],
  ["a text over the size limit", () => " ".repeat(16 * 1024 * 1024 + 1), "limit"],
];

/** Inputs whose cost must grow with their size and no faster. */
export const SCALING = [
  ["constructors", (size) => `[${times(size, (index) => `Band(${index}, 2)`)}]`, "built"],
  ["keys", (size) => `{${times(size, (index) => `key${index}: ${index}`)}}`, "built"],
  ["faults", (size) => `[${times(size, (index) => `Bnad(${index})\n`)}]`, "unknown-name"],
];

export function outcomeOf(action) {
  try {
    action();
    return "built";
  } catch (error) {
    if (!error.diagnostics) throw error;
    return error.diagnostics[0].code;
  }
}
