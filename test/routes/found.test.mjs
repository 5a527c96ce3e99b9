// What long runs of the fuzzers have found, cut down. In each, the routes once differed.
import * as working from "ctorlang";
import { outcomeOfExample } from "../release/examples.js";
import { same } from "../support/faults.js";

const FOUND = [
  [
    "an arrow reads an argument under an overload that a result chooses",
    "let p = pad(note($v)); [p, hold(x => p.c)]",
    { v: 1 },
    '[{"by":1,"fill":" "},"held"]; note 1',
  ],
  [
    "an arrow on the right of ?? reads a let that is also changed",
    "let p = Cache(note('a')); [p with (link: 'b'), call($unset ?? (x => p.link))]",
    {},
    '[{"link":{"url":"b"}},{"url":"a"}]; Link b; note a; Link a',
  ],
  ["a let that an arrow uses is changed to a variable that does not fit", "let l = 1; [note(1), hold(x => l) with (let l: $v)]", { v: "s" }, "type-mismatch"],
  [
    "an arrow on the right of ?? reads a let whose other use is overridden",
    "let l = audit(note(1), [1]); [l, hold($unset ?? (x => l.a))] with ([0]: 0)",
    {},
    '[0,"held"]; note 1; validated 1',
  ],
  [
    "an arrow in a side of ?? that a variable rules out builds none of its lets",
    "let l = audit(note(1), [1]); [note(0), hold($f ?? (x => l.a))]",
    { f: () => 1 },
    '[0,"held"]; note 0',
  ],
  ["an arrow reads a let that is changed to a variable without that key", "let m = { k: 1 }; call(x => [m.k]) with (let m: $v)", { v: {} }, "unknown-name"],
  [
    "a list of calls among loose names runs in its turn",
    "tune(low: [note(1)], id: note(2), high: { k: [note(3)] })",
    {},
    '[2,{"low":[1],"high":{"k":[3]}}]; note 1; note 2; note 3',
  ],
  ["a list of calls runs before the later call that chooses an overload", "sort([note(1)], note('a'))", {}, '[[1],"a"]; note 1; note a'],
  ["a call on the right of ?? among loose names runs once", "tune(low: 1, id: 2, high: $unset ?? note(3))", {}, '[2,{"low":1,"high":3}]; note 3'],
  [
    "a call that a change puts beside a spread of a result runs before later loose names",
    "let m = { ...note($v), k: 0 }; tune(low: m with (k: note(1)), id: note(2), high: 3)",
    { v: {} },
    '[2,{"low":{"k":1},"high":3}]; note [object Object]; note 1; note 2',
  ],
  ["a read goes into a list that spreads a decided ?? and a result", "[...[0] ?? [], ...note($l)].length", { l: [1] }, "2; note 1"],
  [
    "a spread takes a list that spreads a decided ?? and a result",
    "{ ...note({}), a: [...[0] ?? [], ...note($l)] }",
    { l: [1] },
    '{"a":[0,1]}; note [object Object]; note 1',
  ],
  [
    "a read of a method's argument builds its receiver, and does not call it",
    'audit(1, [], c: note(Link("a")).next(url: "b")).c.url',
    {},
    '"b"; Link a; note [object Object]',
  ],
  ["a read of an || that stands for a bool gives the test", "let f = flag($a || $b); [f.on, f]", { a: "0", b: "1" }, "[true,[true]]"],
  ["so does one behind ?? that waits for a result", "let f = flag($unset ?? (note(0) || None)); [f.on, f]", {}, "[false,[false]]; note 0"],
  ["so does a read of an item", "let f = flags([$a && 'x']); [f.all[0], f]", { a: "1" }, "[true,[[true]]]"],
  ["an optional choice that is read is validated once", "let f = flag(n: note(0) || 5); [f.n, f]", {}, "[5,[null,5]]; note 0; validated 5"],
  ["so is an optional fallback", "let f = flag(n: note(None) ?? note(5)); [f, f.n]", {}, "[[null,5],5]; note null; note 5; validated 5"],
  ["a read of a choice that may leave its argument out is converted", "let f = flag($a ? $b : undefined); [f.on, f]", { a: "1", b: "0" }, "[false,[false]]"],
  ["such a choice may stand behind ??", "flag($b ?? ($a ? $b : undefined))", { a: "1", b: "0" }, "[false]"],
  [
    "a read of a choice leaves the other arms to the parameter",
    "[column($a ? 'Title' : Width).by, column($b ?? Title).by]",
    { a: "1", b: "Width" },
    '["Title","Width"]',
  ],
  ["a read of a list that spreads a result is the very list", "let k = keep([...note([1])]); same(k, k.all)", {}, "true; note 1"],
  ["so is a read of such a map", "let k = keep(None, { ...note({ a: 1 }) }); same(k.map, k)", {}, "true; note [object Object]"],
  ["a read passes over a variable that has no value", "[1, $b][0]", {}, "1"],
  [
    "a call after a spread of a result runs before the later arguments",
    "sort([(low: Width), ...note([]), note($v)], note(2))",
    { v: { low: "Title" } },
    '"sorted"; note ; note [object Object]; note 2',
  ],
];

describe("a document on which the routes once differed", () => {
  for (const [name, text, vars, expected] of FOUND) {
    for (const route of ["create", "compile"]) it(`${name}: ${route}`, () => same(outcomeOfExample(working, { text, vars, route }), expected));
  }
});
