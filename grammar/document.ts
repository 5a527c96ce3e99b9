import type { DocumentNode, Expression, ImportNode, LetNode } from "./ast.js";
import { next, nothing, repeated, spanned, symbol, type Test, when } from "./combinators.js";
import { P, parser, type Parser, stepOf, succeed } from "./parser.js";
import { expression } from "./productions.js";
import { string } from "./strings.js";
import { codeAt, skipTrivia } from "./trivia.js";
import { isBeforeName, word } from "./words.js";

const SEMICOLON = 59;

const [opensLet, opensConst, opensImport] = ["let", "const", "import"].map(isBeforeName);
export const opensStatement: Test = (input, at) =>
  (input[at] === "l" && opensLet(input, at)) ||
  (input[at] === "c" && opensConst(input, at)) ||
  (input[at] === "i" && opensImport(input, at));

// statement = ("let" | "const") word "=" expression ";" | "import" word "from" string ";"
const letStatement = spanned(
  P.seq(
    when(opensConst, symbol("const"), symbol("let")),
    next(word),
    next(symbol("=")),
    next(expression),
    next(symbol(";")),
  ),
  ([, name, , value], start, end): LetNode => ({ kind: "let", start, end, name, value }),
);
const importStatement = spanned(
  P.seq(symbol("import"), next(word), next(symbol("from")), next(string), next(symbol(";"))),
  ([, name, , source], start, end): ImportNode => ({ kind: "import", start, end, name, source }),
);
export const statement = when(
  opensStatement,
  P.alt<LetNode | ImportNode>(letStatement, importStatement),
  nothing("a value"),
);

// body = expression [ ";" ]
const body = parser<Expression>((input, start) => {
  const reply = stepOf(expression)(input, start);
  if (!reply.status) return reply;
  const index = skipTrivia(input, reply.index);
  return codeAt(input, index) === SEMICOLON ? succeed(index + 1, reply.value) : reply;
});

// document = { statement } body
const withStatements = spanned(
  P.seq(repeated(opensStatement, statement), next(body)),
  ([statements, body], start, end): DocumentNode => ({ kind: "document", start, end, statements, body }),
);
const bodyAlone = spanned(body, (body, start, end): DocumentNode => ({
  kind: "document",
  start,
  end,
  statements: [],
  body,
}));
export const document: Parser<DocumentNode> = when(opensStatement, withStatements, bodyAlone);
