// The grammar of expressions. Each level of precedence is a chain, which takes the suffixes of the level below too.

import type { ChangeNode, EntryNode, Expression, NameNode, SpreadNode } from "./ast.js";
import { chain, either, suffix, type Suffix } from "./chain.js";
import {
  choice,
  delimited,
  labelled,
  nested,
  next,
  nothing,
  pair,
  spanned,
  symbol,
  type Test,
  when,
} from "./combinators.js";
import { refuseOtherNumber, target } from "./keyPath.js";
import { number } from "./numbers.js";
import { conditional, infix, opensUnary, prefix } from "./operators.js";
import {
  type Argument,
  asLabel,
  asOperand,
  asParameters,
  parenthesised,
  refuseLatePositional,
  refuseMixed,
} from "./parentheses.js";
import { P, parser, type Parser, refuse, stepOf } from "./parser.js";
import { listOf } from "./Runs.js";
import { opensRawString, quotedString, rawString } from "./strings.js";
import { templateOf } from "./template.js";
import { skipTrivia } from "./trivia.js";
import { bareKey, isBareKey, isBeforeName, isKeyword, isShorthand, variable, word, wordOrConstant } from "./words.js";

type Level = Parser<Expression>;
type Suffixes = Record<string, Suffix<Expression>>;

const level = (suffixes: () => Suffixes): Level => chain(() => primaries, wordOrConstant, suffixes);

// expression = parameters "=>" expression | both { ("??" | "||") both } [ "?" expression ":" expression ]
// both       = equality { "&&" equality }
// equality   = order { ("===" | "!==") order }
// order      = sum { ("<" | "<=" | ">" | ">=") sum }
// sum        = product { ("+" | "-") product }
// product    = power { ("*" | "/" | "%") power }
// power      = operand [ "**" power ]
// operand    = primary { "(" arguments ")" | ("." | "::") word | "[" expression "]" | "with" "(" changes ")" }
export const expression: Level = level(() => ofExpression);
const both: Level = nested(level(() => ofBoth));
const equality: Level = nested(level(() => ofEquality));
const order: Level = nested(level(() => ofOrder));
const sum: Level = nested(level(() => ofSum));
const product: Level = nested(level(() => ofProduct));
const power: Level = nested(level(() => ofPower));
const operand: Level = nested(level(() => ofOperand));

// item = expression | "..." expression
const opensSpread: Test = (input, at) => input.startsWith("...", at);
const spread = spanned(symbol("...").then(next(nested(expression))), (value, start, end, input): SpreadNode => ({
  kind: "spread",
  start,
  end,
  value: asOperand(value, input),
}));
const item: Level = chain(
  () => ({ ...primaries, ".": when<Expression>(opensSpread, spread, number) }),
  wordOrConstant,
  () => ofExpression,
);

// changes = target (":" | "=") expression, …
const assign = choice({ ":": symbol(":"), "=": symbol("=") }, nothing('":" or "="'));
const change = P.seq(target, next(assign), next(expression)).map(([path, , value]): ChangeNode => ({
  kind: "change",
  start: path.start,
  end: value.end,
  path,
  value,
}));
const changes = delimited("(", change, ")");

// arguments = positional items, then word (":" | "=") expression
const argument = labelled(item, expression, asLabel);
const args = delimited("(", argument, ")", true);

// list = "[" items "]"
const list = spanned(delimited("[", item, "]", true), listOf);

// tuple = "(" arguments ")"
const tuple = spanned(args, parenthesised, refuseMixed);

// map = "{" (expression ":" expression | word | "..." expression), … "}"
const entry = pair(when<Expression>(isBareKey, bareKey, expression), expression, (key, value): EntryNode => ({
  kind: "entry",
  start: key.start,
  end: value.end,
  key,
  value,
}));
const shorthand = spanned(word, (key, start, end): EntryNode => ({
  kind: "entry",
  start,
  end,
  key,
  value: { ...key },
  isShorthand: true,
}));
const map = spanned(
  delimited("{", when<EntryNode | SpreadNode>(opensSpread, spread, when(isShorthand, shorthand, entry)), "}"),
  (entries, start, end): Expression => ({ kind: "map", start, end, entries }),
);

const member = (separator: string): Suffix<Expression> =>
  suffix<Expression, NameNode>(
    parser((input, at) => stepOf(word)(input, skipTrivia(input, at + separator.length))),
    (object, name, end) => ({ kind: "member", start: object.start, end, object, name }),
    { test: (input, at) => input.startsWith(separator, at) },
  );
const members: Suffixes = { ".": member("."), ":": member("::") };

// construction = "new" word { ("." | "::") word } [ "(" arguments ")" ]
const className = chain<Expression>(
  () => ({}),
  word,
  () => members,
);
const opensArguments: Test = (input, at) => input[skipTrivia(input, at)] === "(";
const construction = spanned(
  P.seq(symbol("new").then(next(className)), when(opensArguments, next(args), P.succeed([]))),
  ([callee, args], start, end): Expression => ({ kind: "call", start, end, callee, args, isNew: true }),
  ([, args]) => refuseLatePositional(args),
);

// primary = number | string | template | "true" | "false" | "null" | word | "$" word | list | tuple | map
//         | construction | ("-" | "+" | "!") operand
const primaries: Record<string, Level> = {
  "0123456789": number,
  ".": when<Expression>(opensSpread, nothing("a value"), number),
  "+-": when<Expression>(opensUnary, prefix(operand), number),
  "!": prefix(operand),
  "\"'": quotedString,
  "`": templateOf(nested(expression)),
  r: when<Expression>(opensRawString, rawString, word),
  n: when<Expression>(isBeforeName("new"), construction, wordOrConstant),
  $: variable,
  "[": list,
  "(": tuple,
  "{": map,
};

const call = suffix<Expression, Argument[]>(
  args,
  (callee, args, end) => ({ kind: "call", start: callee.start, end, callee, args }),
  { vet: refuseLatePositional },
);

// Only a bracket that touches what is before it reads an item, so `[[1] [0]]` still lacks a comma.
const indexed = suffix<Expression, Expression>(
  symbol("[")
    .then(next(nested(expression)))
    .skip(next(symbol("]"))),
  (left, key, end, input) => {
    const [{ start }, object] = [left, asOperand(left, input)];
    return key.kind === "int" || key.kind === "string"
      ? { kind: "index", start, end, object, index: key }
      : { kind: "lookup", start, end, object, key: asOperand(key, input) };
  },
  { test: (_, at, left) => at === left.end, vet: refuseOtherNumber },
);

const changed = suffix<Expression, ChangeNode[]>(
  symbol("with").then(next(changes)),
  (base, changes, end) => ({ kind: "with", start: base.start, end, base, changes }),
  { test: (input, at) => isKeyword(input, at, "with") },
);

// parameters = word | "(" word, … ")"
const block = parser<never>((_, at) =>
  refuse("an arrow's body is one expression, with no braces or return; to give a map, write => ({ … })", at, at + 1),
);
const arrow = suffix<Expression, Expression>(
  symbol("=>").then(next(choice({ "{": block }, nested(expression)))),
  (left, body, end, input) => ({
    kind: "arrow",
    start: left.start,
    end,
    params: asParameters(left) as NameNode[],
    body: asOperand(body, input),
  }),
  { test: (input, at, left) => input.startsWith("=>", at) && asParameters(left) !== undefined },
);

const raised = infix("**", power);
const ofOperand: Suffixes = { ...members, "(": call, "[": indexed, w: changed };
const ofPower: Suffixes = { ...ofOperand, "*": raised };
const ofProduct: Suffixes = {
  ...ofPower,
  "*": either(raised, infix("*", power)),
  "/": infix("/", power),
  "%": infix("%", power),
};
const ofSum: Suffixes = { ...ofProduct, "+": infix("+", product), "-": infix("-", product) };
const ofOrder: Suffixes = {
  ...ofSum,
  "<": either(infix("<=", sum), infix("<", sum)),
  ">": either(infix(">=", sum), infix(">", sum)),
};
const same = infix("===", order);
const ofEquality: Suffixes = { ...ofOrder, "=": same, "!": infix("!==", order) };
const ofBoth: Suffixes = { ...ofEquality, "&": infix("&&", equality) };
const ofExpression: Suffixes = {
  ...ofBoth,
  "|": infix("||", both),
  "?": either(infix("??", both), conditional(nested(expression))),
  "=": either(same, arrow),
};
