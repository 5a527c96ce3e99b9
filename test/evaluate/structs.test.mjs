// Structs with patterns of keys, interfaces, and tuples that end in fixed items.
import { Evaluator, Registry, param, t } from "ctorlang";
import { gives, refusal, refuses, same } from "../support/faults.js";

describe("structs and tuples as TypeScript has them", () => {
  const registry = new Registry();
  const echo = (name, type, result = (x) => x) => registry.function(name, [param("x", type)], t.any, result);
  echo(
    "tag",
    t.struct({ id: t.optional(t.int) }, [
      [/^n_/, t.int],
      [/^s_/, t.string],
    ]),
  );
  echo("route", t.tuple([t.bool], t.string, [t.int]));
  echo("pages", t.struct({ 404: t.string }));
  echo("either", t.struct({ 404: t.string }), () => "struct");
  echo("either", t.any, () => "any");
  echo("bar", t.interface({ high: t.float, scale: t.optional(t.int) }));
  echo("weak", t.interface({ scale: t.optional(t.int) }));
  const evaluator = new Evaluator(registry);
  const create = (text) => evaluator.create(text);

  gives(create, [
    ["tag({ n_a: '1', s_a: '1' })", { n_a: 1, s_a: "1" }],
    [
      "[route([true, 1]), route([true, 'a', '2', '3'])]",
      [
        [true, 1],
        [true, "a", "2", 3],
      ],
    ],
    ["pages({ 404: 'a' })", { 404: "a" }],
    ["either({ 404: 'a' })", "any"],
  ]);

  refuses(create, [
    ["tag({ other: 1 })", "unknown-argument: tag's x has no field other"],
    ["route([true])", "type-mismatch: route's x must be a tuple of at least 2 items (bool, ...string[], int), but is a list of 1 item"],
    ["bar({ high: 1, open: 1 })", "unknown-argument: bar's x has no field open"],
  ]);

  for (const [route, build] of Object.entries({
    create: (text, vars) => evaluator.create(text, { vars }),
    compile: (text, vars) => evaluator.compile(text)(vars),
  })) {
    const x = { open: 1, high: 2 };
    it(`${route} passes on a live object that has more`, () => same(build("bar($x)", { x }) === x, true));
    it(`${route} keeps the further keys of one that it converts`, () => same(build("bar($x)", { x: { open: 1, high: "2" } }), x));
    it(`${route} refuses a slip`, () =>
      same(
        refusal(() => build("bar($x)", { x: { high: 1, scael: 2 } })),
        "unknown-argument: bar's x has no field scael",
      ));
    it(`${route} refuses an unrelated object`, () =>
      same(
        refusal(() => build("weak($x)", { x: { open: 1 } })),
        "unknown-argument: weak's x has no field open",
      ));
  }
});
