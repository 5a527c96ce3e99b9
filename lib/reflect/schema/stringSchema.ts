import { DATE_PATTERN } from "../../types/dates.js";
import type { Shape } from "../../types/type.js";
import { oneOfStrings, type Schema } from "./keywords.js";
import { unicodePattern } from "./unicodePattern.js";

const SCHEME = "[a-z][a-z0-9+.-]*";
const BYTE = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
const HOST = String.raw`(?:(?:[\w-]+\.)*[A-Za-z_][\w-]*\.?|${BYTE}(?:\.${BYTE}){3}|\[[0-9a-f:]+\])`;
const PORT = "(?:[0-9]{1,4}|[1-5][0-9]{4}|6[0-4][0-9]{3}|65[0-4][0-9]{2}|655[0-2][0-9]|6553[0-5])";
const WITH_HOST = String.raw`(?!file:)${SCHEME}://(?:[^\s/?#@\\]*@)?${HOST}(?::${PORT})?(?:[/?#]|$)`;
const WITHOUT_HOST = String.raw`file://(?:${HOST})?/|(?!(?:https?|wss?|ftp|file):)${SCHEME}:(?:///|(?![\s/]{2}))`;
/** A scheme that the URL standard does not know takes almost any host, such as a list of them. */
const WITH_ANY_HOST = String.raw`(?!(?:https?|wss?|ftp|file):)${SCHEME}://(?:[^\s/?#@\\]*@)?[!$%&'()*+,;=\w.~-]+(?::${PORT})?(?:[/?#]|$)`;
const URL_PATTERN = `^(?:${WITH_HOST}|${WITH_ANY_HOST}|${WITHOUT_HOST})`;

function patternOf(matching: RegExp): Schema {
  const pattern = unicodePattern(matching);
  return pattern === undefined
    ? { $comment: `It must also match ${matching}, which a schema's pattern cannot say.` }
    : { pattern };
}

/** The strings that stand for a value of `type`; undefined if there are none. */
export function stringSchema(type: Shape): Schema | undefined {
  switch (type.kind) {
    case "any":
      return { type: "string" };
    case "string":
      return { type: "string", ...(type.pattern && patternOf(type.pattern)) };
    case "date":
      return { type: "string", pattern: DATE_PATTERN };
    case "url":
      return { type: "string", pattern: URL_PATTERN };
    case "regexp":
      return { type: "string", format: "regex" };
    case "literal":
      return typeof type.value === "string" ? { const: type.value } : undefined;
    case "enum":
      return oneOfStrings([...type.variants.values()].flatMap(({ shape, name }) => (shape === "unit" ? name : [])));
    default:
      return undefined;
  }
}
