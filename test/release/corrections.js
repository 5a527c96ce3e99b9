// Each way in which the working build differs from the release on purpose. Its `examples` show it on the registry of examples.js:
// `now` is the outcome of the working build, and `then` that of the release. `explains` knows the same difference in a
// generated document, where the release's own `create` or the reference interpreter must side with the working build.
import { isDeepStrictEqual as isSame } from "node:util";
import { allCallsOf, marksOf } from "../routes/outcome.js";

const built = (...all) => all.every(({ error }) => !error);
const hasSameCalls = (a, b) => built(a, b) && a.result === b.result && isSame(allCallsOf(a), allCallsOf(b));
const LINKED = '[{"link":{"url":"a"}},{"url":"a"}]';

export const CORRECTIONS = [
  {
    name: "compile builds what create builds",
    examples: [
      { route: "compile", text: "[1, $b][0]", now: "1", then: "unknown-name" },
      { route: "compile", text: "whole(x: $n) with (x: 5)", now: "5", then: "unknown-name" },
      {
        route: "compile",
        text: "let p = pad(note($s)); [p.by, hold(x => p.fill)]",
        vars: { s: "s" },
        now: '["s","held"]; note s',
        then: "type-mismatch; note s",
      },
    ],
    explains: ({ ours, theirs, created }) => built(ours, created) && isSame(ours, created) && !isSame(theirs, created),
  },
  {
    name: "compile refuses what create refuses, before it builds anything",
    examples: [
      { route: "compile", text: "[note(1), whole($n)]", vars: { n: "x" }, now: "type-mismatch", then: "type-mismatch; note 1" },
      { route: "compile", text: "let m = { k: 1 }; hold(x => m.k) with (let m: $m)", vars: { m: {} }, now: "unknown-name", then: '"held"' },
    ],
    explains: ({ ours, theirs, created, expected }) =>
      !built(ours) && !built(created) && built(theirs) && (!built(expected) || expected.result.includes("refused")),
  },
  {
    name: "a let that nothing uses needs none of its variables, as an arm that is not taken needs none",
    examples: [
      { text: "let a = $n; let b = [a]; 1", now: "1", then: "unknown-name" },
      { text: "let a = whole($n); 1", vars: { n: "x" }, now: "1", then: "type-mismatch" },
      { text: "let a = [$n, whole('x')]; 1", now: "type-mismatch", then: "unknown-name" },
    ],
  },
  {
    name: "a fault in an operation keeps its own code, also where no overload takes the other arguments",
    examples: [{ text: "pad(1 + true, 5)", now: "type-mismatch", then: "no-overload" }],
  },
  {
    name: "a wrong variable that nothing builds does not keep another argument from being read",
    examples: [{ text: "box(1, [$side]).size", vars: { side: "x" }, now: "1", then: "ambiguous-call" }],
  },
  {
    name: "a wrong variable in an argument does not make a read give that argument unconverted",
    examples: [
      { text: "serve({ port: $port, link: ('a',) }).options.link", vars: { port: "x" }, now: '{"url":"a"}; Link a', then: '["a"]' },
      { text: "serve({ port: $port, link: ('a',) }).options", vars: { port: "x" }, now: "type-mismatch", then: '{"port":"x","link":["a"]}' },
    ],
  },
  {
    name: "a validator, a conversion or a default runs in its turn, also beside a value that is waited for",
    examples: [{ text: "audit(1, [2], note(3))", now: "[1,{},3]; validated 1; note 3", then: "[1,{},3]; note 3; validated 1" }],
    explains: ({ ours, theirs }) => hasSameCalls(ours, theirs) && isSame(marksOf(ours), marksOf(theirs)),
  },
  {
    name: "calls among loose names run in written order, also in what a change has gone into",
    examples: [
      {
        text: "tune(low: note(1), id: note(2), high: 0) with (high: note(3))",
        now: '[2,{"low":1,"high":3}]; note 1; note 2; note 3',
        then: '[2,{"low":1,"high":3}]; note 1; note 3; note 2',
      },
    ],
    explains: ({ ours, theirs, expected, features }) => features.has("loose names") && hasSameCalls(ours, theirs) && hasSameCalls(ours, expected),
  },
  {
    name: "calls beside a spread run in written order",
    examples: [{ text: "{ ...{ a: 0, b: 0 }, b: note(1), a: note(2) }", now: '{"a":2,"b":1}; note 1; note 2', then: '{"a":2,"b":1}; note 2; note 1' }],
  },
  {
    name: "a read of an argument gives what the call gets, under the overload that the call takes",
    examples: [
      { text: "let c = Cache('a'); [c, c.link]", now: `${LINKED}; Link a`, then: `${LINKED}; Link a; Link a` },
      { text: "let c = Cache($u); [c, c.link]", vars: { u: "a" }, now: `${LINKED}; Link a`, then: `${LINKED}; Link a; Link a` },
      { text: "let c = Cache($u); [c, call(x => c.link)]", vars: { u: "a" }, now: `${LINKED}; Link a`, then: `${LINKED}; Link a; Link a` },
      { text: "let a = audit(1, note([2])); twice(x => a.b)", now: "true; note 2", then: "false; note 2" },
      { text: "let p = pad(note(1)); twice(x => p.fill)", now: "true; note 1", then: "true; note 1; note 1" },
      { route: "compile", text: "let o = open(($u,)); o.to.url", vars: { u: "a" }, now: '"a"', then: "unknown-name" },
      { text: "let a = audit(note(1), [1]); hold($f ?? (x => a.a))", now: '"held"; note 1; validated 1', then: '"held"; note 1' },
    ],
    explains: ({ ours, expected, features }) => features.has("read of an argument") && hasSameCalls(ours, expected),
  },
  {
    name: "an overload under which a change is a fault gives way, so a replaced call does not run",
    examples: [{ text: "box(note(1), [2]) with (size: 5)", now: "[5,[2]]", then: "[5,[2]]; note 1" }],
    explains: ({ ours, expected, features }) =>
      (features.has("with") || features.has("overrides")) && features.has("overloads") && hasSameCalls(ours, expected),
  },
  {
    name: "a let that is changed inside an arrow gets the arrow's parameter",
    examples: [{ text: "let n = 1; let m = { n: n }; call(x => m with (let n: x))", now: '{"n":7}', then: "{}" }],
    explains: ({ ours, expected, features }) => features.has("changed let") && features.has("arrow") && hasSameCalls(ours, expected),
  },
  { name: "a called name is a variant only of the enum that is expected", examples: [{ text: "width() * 2", now: "160", then: "Error" }] },
  {
    name: "each side of ?? fits in its own way",
    examples: [{ text: "Cache($u ?? Link('b'))", vars: { u: "a" }, now: '{"link":{"url":"a"}}; Link a', then: "type-mismatch" }],
  },
  {
    name: "the right side of ?? is checked as the document has it, inside an operation too",
    examples: [
      { text: "whole(($n ?? 'x') + 1)", vars: { n: 1 }, now: "type-mismatch", then: "2" },
      { text: "let h = null; let a = [$u ?? tune($v, low: Link(h), high: 0)]; a with (let h: 'h')", vars: { u: 1, v: 2 }, now: "[1]", then: "type-mismatch" },
    ],
  },
];
