// Every benchmark, in its group. This file imports nothing, so that --help and --list answer at once.
// A case is [title, function of the group's module, limits]. A limit is the most that `--check` allows in the row of that name.

export const GROUPS = {
  dispatch: {
    about: "calls by name, overloads, handles, conversions, enums, arrays and nested constructors",
    cases: [
      ["A call by name, 8 overloads", "overloads", { "typed-function": 1 }],
      ["The same call through a provider that is no Registry", "ownProvider", { "typed-function": 1 }],
      ["A call through a handle", "handle", { "typed-function": 1 }],
      ["A call that converts an int to a bigint", "conversion", { "typed-function": 1 }],
      ["A call that looks up an enum", "enums", { "typed-function": 1 }],
      ["A call with an array of 8 numbers", "arrays"],
      ["A constructor call with named arguments", "namedArguments", { "positional ones": 2 }],
      ["Nested constructor calls by name", "nested"],
      ["Nested constructor calls, compiled", "compiled"],
      ["Compiled calls with a fallback, a sum and a product", "compiledOperations", { "new by hand": 10 }],
      ["Reading a key path", "keyPath"],
      ["Printing an object", "print"],
    ],
  },
  parse: {
    about: "one expression, to its tree and to its object",
    cases: [
      ["Parse", "parsing", { "cel-js": 0.67, "subscript/justin": 0.67, jsep: 0.67 }],
      ["Parse a text with a fault", "failing", { "cel-js": 1, jsep: 1 }],
      ["Text to checked object", "building", { "cel-js": 0.8 }],
      ["Text to object, with 1,000 types", "manyTypes"],
    ],
  },
  config: {
    about: "whole configs, beside data formats with zod, and their memory",
    cases: [
      ["12 routes, with lets, variables and overrides", "small", { "JSON + zod": 4.5 }],
      ["5,000 routes, with lets, variables and overrides", "large", { "JSON + zod": 3 }],
      ["5,000 routes, with those and a template in each", "templated", { "JSON + zod": 5 }],
      ["12 routes of plain values", "smallPlain", { "JSON + zod": 2 }],
      ["5,000 routes of plain values", "largePlain", { "JSON + zod": 2.5 }],
      ["A scene of tuples and numbers", "bodies"],
      ["Memory that a build of 50,000 routes adds", "memory", { "JSON + zod": 2.5 }],
    ],
  },
  start: {
    about: "what a new process or a bundle pays, also with ctorlang build",
    cases: [
      ["Importing ctorlang and ctorlang/node", "coldImport", { "json5 and zod": 0.5 }],
      ["The command ctorlang check", "command", { "node -e 0": 2 }],
      ["three's registry and a first build", "three", { "three alone": 3 }],
      ["The core in a bundle, gzipped", "coreSize", { size: 104_000 }],
      ["A built module", "builtModule", { "adds to a bundle, gzipped": 2048, "cold: zod": 0.15, "warm: by hand, same checks": 1.5 }],
    ],
  },
  editor: {
    about: "the language server, key by key",
    cases: [["Typing in a scene of 2,000 lines", "typing", { "diagnostics, 95th percentile": 50e6, "completion, 95th percentile": 50e6 }]],
  },
  bridge: { about: "calls from Python", cases: [["A method from Python, singly and in batches", "fromPython", { "single: line echo": 2 }]] },
};

/** The cases of the groups that some words name, or of all groups, whose titles have each of the other words. */
export function casesFor(words) {
  const named = words.filter((word) => Object.hasOwn(GROUPS, word));
  const others = words.filter((word) => !named.includes(word)).map((word) => word.toLowerCase());
  return Object.entries(GROUPS)
    .filter(([group]) => !named.length || named.includes(group))
    .flatMap(([group, { cases }]) => cases.map(([title, name, limits = {}]) => ({ group, title, name, limits })))
    .filter(({ title }) => others.every((word) => title.toLowerCase().includes(word)));
}
