import type {
  ChangeNode,
  DocumentNode,
  EntryNode,
  Expression,
  ImportNode,
  KeyPath,
  LetNode,
  NameNode,
  NamedNode,
  PathNode,
  PathStep,
} from "./ast.js";
import {
  type Suffix,
  chain,
  choice,
  delimited,
  labelled,
  nothing,
  repeat,
  sequence,
  spanned,
  suffix,
  symbol,
  when,
  whole,
} from "./combinators.js";
import { number } from "./numbers.js";
import { type Failure, type Parser, refuse } from "./parser.js";
import { opensRawString, quotedString, rawString } from "./strings.js";
import { bareKey, isBareKey, isKeyword, opensStatement, variable, word, wordOrConstant } from "./words.js";

type Argument = Expression | NamedNode;

// expression = primary { "(" arguments ")" | ("." | "::") word | "with" "(" changes ")" }
const expression: Parser<Expression> = chain(
  () => primary,
  () => ({ "(": call, ".": member("."), ":": member("::"), w: changed }),
);

const string = when(opensRawString, rawString, choice({ "\"'": quotedString }, nothing("a string in quotes")));

// key-path = (word | step) { step }
// step     = "." word | "::" word | "[" (integer | string) "]"
const index = spanned(
  number,
  // There is one index zero, however it is signed.
  (node) => Number(node.value) || 0,
  (node) =>
    node.kind === "int" && typeof node.value === "number"
      ? undefined
      : refuse("an index must be a whole number", node.start, node.end),
);
const key = choice<PathStep>(
  { "0123456789-": index, "\"'r": spanned(string, (node) => node.value) },
  nothing("an index or a string in quotes"),
);
const bracketStep = sequence([symbol("["), key, symbol("]")], ([, step]) => step);
const variantStep = sequence([symbol("::"), word], ([, { name }]) => ({ variant: name }));
const firstStep = choice<PathStep>(
  { "[": bracketStep, ":": variantStep },
  spanned(word, ({ name }) => name),
);
const nextStep = choice<PathStep>(
  { "[": bracketStep, ":": variantStep },
  sequence([symbol("."), word], ([, { name }]) => name),
);
const opensStep = (input: string, at: number): boolean =>
  input[at] === "." || input[at] === "[" || input.startsWith("::", at);
const keyPath = sequence([firstStep, repeat(opensStep, nextStep)], ([first, rest], start, end): PathNode => ({
  kind: "path",
  start,
  end,
  steps: [first, ...rest],
}));

// changes = key-path (":" | "=") expression, …
const assign = choice({ ":": symbol(":"), "=": symbol("=") }, nothing('":" or "="'));
const change = sequence([keyPath, assign, expression], ([path, , value], start, end): ChangeNode => ({
  kind: "change",
  start,
  end,
  path,
  value,
}));
const changes = delimited("(", change, ")");

// arguments = positional expressions, then word (":" | "=") expression
const argument = labelled(expression, asLabel, (name, value): NamedNode => ({
  kind: "named",
  start: name.start,
  end: value.end,
  name,
  value,
}));
const args = delimited("(", argument, ")");

// list = "[" expressions "]"
const list = spanned(delimited("[", expression, "]"), (items, start, end): Expression => ({
  kind: "list",
  start,
  end,
  items,
}));

// tuple = "(" arguments ")"
const tuple = spanned(
  args,
  (items, start, end): Expression =>
    items[0]?.kind === "named"
      ? { kind: "struct", start, end, fields: items as NamedNode[] }
      : { kind: "tuple", start, end, items: items as Expression[] },
  refuseMixed,
);

// map = "{" expression ":" expression, … "}"
const entry = sequence(
  [when<Expression>(isBareKey, bareKey, expression), symbol(":"), expression],
  ([key, , value], start, end): EntryNode => ({ kind: "entry", start, end, key, value }),
);
const map = spanned(delimited("{", entry, "}"), (entries, start, end): Expression => ({
  kind: "map",
  start,
  end,
  entries,
}));

// primary = number | string | "true" | "false" | "null" | word | "$" word | list | tuple | map
const primary = choice<Expression>(
  {
    "0123456789+-.": number,
    "\"'": quotedString,
    r: when<Expression>(opensRawString, rawString, word),
    $: variable,
    "[": list,
    "(": tuple,
    "{": map,
  },
  wordOrConstant,
);

const call = suffix<Expression, Argument[]>(
  args,
  (callee, args, end) => ({ kind: "call", start: callee.start, end, callee, args }),
  { vet: refuseLatePositional },
);

const member = (separator: string): Suffix<Expression> =>
  suffix<Expression, NameNode>(
    sequence([symbol(separator), word], ([, name]) => name),
    (object, name, end) => ({ kind: "member", start: object.start, end, object, name }),
    { test: (input, at) => input.startsWith(separator, at) },
  );

const changed = suffix<Expression, ChangeNode[]>(
  sequence([symbol("with"), changes], ([, list]) => list),
  (base, changes, end) => ({ kind: "with", start: base.start, end, base, changes }),
  { test: (input, at) => isKeyword(input, at, "with") },
);

// statement = "let" word "=" expression ";" | "import" word "from" string ";"
const [opensLet, opensImport] = [opensStatement("let"), opensStatement("import")];
const statement = when<LetNode | ImportNode>(
  opensLet,
  sequence([symbol("let"), word, symbol("="), expression, symbol(";")], ([, name, , value], start, end) => ({
    kind: "let",
    start,
    end,
    name,
    value,
  })),
  sequence([symbol("import"), word, symbol("from"), string, symbol(";")], ([, name, , source], start, end) => ({
    kind: "import",
    start,
    end,
    name,
    source,
  })),
);

// document = { statement } expression
const opensAnyStatement = (input: string, at: number): boolean =>
  (input[at] === "l" && opensLet(input, at)) || (input[at] === "i" && opensImport(input, at));
export const document: Parser<DocumentNode> = whole(
  sequence([repeat(opensAnyStatement, statement), expression], ([statements, body], start, end) => ({
    kind: "document",
    start,
    end,
    statements,
    body,
  })),
  "the end of the text",
);

export const loneKeyPath: Parser<KeyPath> = whole(
  spanned(keyPath, ({ steps }) => steps),
  '".", "[" or the end of the path',
);

function asLabel(node: Expression): NameNode | undefined {
  if (node.kind === "boolean" || node.kind === "null")
    return { kind: "name", start: node.start, end: node.end, name: String(node.value) };
  return node.kind === "name" ? node : undefined;
}

function refuseLatePositional(items: readonly Argument[]): Failure | undefined {
  for (let at = 1; at < items.length; at++) {
    const item = items[at];
    if (items[at - 1].kind === "named" && item.kind !== "named")
      return refuse("this argument needs a name, because the one before it has a name", item.start, item.end);
  }
  return undefined;
}

function refuseMixed(items: readonly Argument[]): Failure | undefined {
  const odd = items.find((item) => (item.kind === "named") !== (items[0].kind === "named"));
  return (
    odd && refuse("name all the items in these parentheses (a struct) or none of them (a tuple)", odd.start, odd.end)
  );
}
