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
  ["200,000 additions", () => `1${" + 1".repeat(200_000)}`, "limit"],
  ["200,000 powers", () => `1${" ** 1".repeat(200_000)}`, "limit"],
  ["200,000 signs", () => `${"- ".repeat(200_000)}x`, "limit"],
  ["200,000 nested arrows", () => `${"x => ".repeat(200_000)}x`, "limit"],
  ["200,000 nested templates", () => "`${".repeat(200_000), "limit"],
  ["200,000 nested spreads", () => `[${"...".repeat(200_000)}a]`, "syntax"],
  ["200,000 nested constructions", () => "new A(".repeat(200_000), "limit"],
  ["a chain of a million indexes", () => `[1]${"[0]".repeat(1e6)}`, "limit"],
  ["a power of a hundred million digits", () => "10n ** 100000000n", "limit"],
  ["60 lets that each square a bigint", () => lets(60, (last) => `${last} * ${last}`).replace("= 1", "= 10n"), "limit"],
  ["50,000 products of long bigints", () => `let a = 9n ** 5000n; [${"a * a,".repeat(50_000)}]`, "limit"],
  ["60 lets that each double a string", () => lets(60, (last) => `\`\${${last}}\${${last}}\``), "limit"],
  ["20,000 copies of a string of 1 MB", () => `let a = \`${"a".repeat(1e6)}\`; [${"`${a}`,".repeat(20_000)}]`, "limit"],
  ["60 lets that each spread the last twice", () => lets(60, (last) => `[...${last}, ...${last}]`).replace("= 1", "= [1]"), "limit"],
  ["100 nested fallbacks of variables", () => `${"$a ?? (".repeat(100)}1${")".repeat(100)}`, "built"],
  ["20,000 fallbacks that wait for calls, in one template", () => `\`${"${any(null) ?? any(1)}".repeat(20_000)}\``, "built"],
  ["100 nested conditions on variables", () => `${"$a ? $b : (".repeat(100)}1${")".repeat(100)}`, "built"],
  ["100 nested tests of results", () => `${"(".repeat(100)}1${" ? any(1) : any(0))".repeat(100)}`, "built"],
  ["60 && and || in turn, on results", () => `${"(".repeat(60)}any(1)${" && any(0)) || any(1))".repeat(30)}`, "built"],
  ["100 nested comparisons", () => `${"(".repeat(100)}$a${" === any(true))".repeat(100)}`, "built"],
  ["60 lets that each choose between the last twice", () => lets(60, (last) => `any(1) ? ${last} : ${last}`), "limit"],
  ["100,000 negations", () => `${"!".repeat(100_000)}1`, "limit"],
  ["a look-up in a table of 20,000", () => `{${times(20_000, (index) => `k${index}: [1]`)}}[any("k7")]`, "built"],
  ["2,000 look-ups in a table of 2,000", () => `let a = {${times(2000, (index) => `k${index}: 1`)}}; [${'a[any("k1")],'.repeat(2000)}]`, "limit"],
  ["40 nested look-ups", () => `${"[0, 1][".repeat(40)}any(1)${"]".repeat(40)}`, "built"],
  ["40 nested spreads of conditions", () => `${"{ ...($a || { k: ".repeat(40)}1${" }) }".repeat(40)}`, "built"],
  ["1,000 spreads of conditions in one map", () => `{${times(1000, (index) => `...($a${index} && { k${index}: 1 })`)}}`, "built"],
  ["20,000 spreads that wait for calls", () => `[${"...any([1]),".repeat(20_000)}]`, "built"],
  ["1,000 reads of a map of 2,000 keys", () => `let a = {${times(2000, (index) => `k${index}: 1`)}}; [${"a.k1999,".repeat(1000)}]`, "built"],
  ["60 nested arrows that are each called", () => `${"curve(x => x + ".repeat(60)}1${")".repeat(60)}`, "built"],
  ["40 nested arrows that are each called twice", () => `${"repeat(x => ".repeat(40)}x${")".repeat(40)}`, "limit"],
  ["40 nested arrows that two overloads take", () => `${"listen(x => ".repeat(40)}1${")".repeat(40)}`, "limit"],
  ["a change of the first of 50,000 lets", () => `${lets(50_000, (last) => last)} with (let a0: 2)`, "built"],
  [
    "5,000 changes of lets in one list",
    () =>
      `${times(5000, (index) => `let a${index} = 1;`).join("")} [${times(5000, (index) => `a${index}`)}] with (${times(5000, (index) => `let a${index}: 2`)})`,
    "built",
  ],
  ["a text over the size limit", () => " ".repeat(16 * 1024 * 1024 + 1), "limit"],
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
