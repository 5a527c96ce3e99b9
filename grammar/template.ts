import type { Expression, TemplateNode } from "./ast.js";
import { asOperand } from "./parentheses.js";
import { fail, parser, type Parser, stepOf, succeed } from "./parser.js";
import { readTemplateText } from "./strings.js";
import { skipTrivia } from "./trivia.js";

/** template = "`" { text | "${" hole "}" } "`" */
export function templateOf(hole: Parser<Expression>): Parser<TemplateNode> {
  return parser<TemplateNode>((input, start) => {
    let text = readTemplateText(input, start + 1, start);
    if (!text.status) return text;
    let texts = [text.value];
    let holes: Expression[] = [];
    while (input[text.index] !== "`") {
      const reply = stepOf(hole)(input, skipTrivia(input, text.index + "${".length));
      if (!reply.status) return reply;
      const closing = skipTrivia(input, reply.index);
      if (input[closing] !== "}")
        return fail({ start: closing, end: closing, expected: '"}"', opened: text.index + 1 });
      text = readTemplateText(input, closing + 1, start);
      if (!text.status) return text;
      const operand = asOperand(reply.value, input);
      // Most have one hole. An array that grows takes room for many items at once, which the AST would keep.
      if (holes.length) {
        texts.push(text.value);
        holes.push(operand);
      } else {
        texts = [texts[0], text.value];
        holes = [operand];
      }
    }
    return succeed(text.index + 1, { kind: "template", start, end: text.index + 1, texts, holes });
  });
}
