import type { Expression, TemplateNode } from "./ast.js";
import { asOperand } from "./parentheses.js";
import { fail, parser, type Parser, stepOf, succeed } from "./parser.js";
import { readTemplateText } from "./strings.js";
import { skipTrivia } from "./trivia.js";

/** template = "`" { text | "${" hole "}" } "`" */
export function templateOf(hole: Parser<Expression>): Parser<TemplateNode> {
  return parser<TemplateNode>((input, start) => {
    const texts: string[] = [];
    const holes: Expression[] = [];
    for (let index = start + 1; ;) {
      const text = readTemplateText(input, index, start);
      if (!text.status) return text;
      texts.push(text.value);
      const end = text.index + 1;
      // An array that has grown has spare slots, which the AST would keep.
      if (input[text.index] === "`")
        return succeed(end, { kind: "template", start, end, texts: texts.slice(), holes: holes.slice() });
      const reply = stepOf(hole)(input, skipTrivia(input, text.index + "${".length));
      if (!reply.status) return reply;
      holes.push(asOperand(reply.value, input));
      const closing = skipTrivia(input, reply.index);
      if (input[closing] !== "}") return fail({ start: closing, end: closing, expected: '"}"', opened: end });
      index = closing + 1;
    }
  });
}
