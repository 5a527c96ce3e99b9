import type { BigIntNode, FloatNode, IntNode } from "./ast.js";
import { budget } from "./budget.js";
import { type Parser, type Reply, expected, fail, parser, refuse, succeed } from "./parser.js";
import { codeAt } from "./trivia.js";
import { restEnd } from "./words.js";

type NumberNode = IntNode | BigIntNode | FloatNode;

const POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const INTEGER = /^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)n?$/i;
const FLOAT = /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** As in RON, any number of `_` may follow a digit or start an exponent. */
const STRAY_UNDERSCORE = /^_|^0[box]_|\._|_[+-]|^0_+[box]/i;

const isSign = (code: number): boolean => code === 45 || code === 43;

/** Up to 15 digits and a point, which one exact division gives. Everything else is left to `readAnyNumber`. */
export function shortNumberAt(input: string, start: number): IntNode | FloatNode | undefined {
  let code = input.charCodeAt(start);
  const negative = code === 45;
  const first = isSign(code) ? start + 1 : start;
  let end = first;
  let point = -1;
  let digits = 0;
  for (; ; end++) {
    code = codeAt(input, end);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === 46 && point < 0) point = end;
    else break;
  }
  const count = end - first - (point < 0 ? 0 : 1);
  const closed = code === 44 || code === 41 || code === 93 || code <= 32 || code === 125;
  if (!closed || count === 0 || count > 15) return undefined;
  const value = point < 0 ? digits : digits / POWERS[end - point - 1];
  return { kind: point < 0 ? "int" : "float", start, end, value: negative ? -value : value };
}

export const number: Parser<NumberNode> = parser<NumberNode>((input, start) => {
  const short = shortNumberAt(input, start);
  return short ? succeed(short.end, short) : readAnyNumber(input, start);
});

function readAnyNumber(input: string, start: number): Reply<NumberNode> {
  const first = isSign(input.charCodeAt(start)) ? start + 1 : start;
  const hex = /^0x/i.test(input.slice(first, first + 2));
  let end = restEnd(input, first);
  while (
    end - first <= budget.maxDigits &&
    (input[end] === "." || (!hex && end > first && /^e[+-]/i.test(input.slice(end - 1, end + 1))))
  ) {
    end = restEnd(input, end + 1);
  }
  if (end === first) return expected("a number after the sign", first);
  if (end - first > budget.maxDigits) return fail({ start, end, limit: "digits" });
  const negative = input[start] === "-";
  const float = (value: number): Reply<NumberNode> =>
    succeed(end, { kind: "float", start, end, value: negative ? -value : value });
  const written = input.slice(first, end);
  if (written === "inf" || written === "Infinity") return float(Infinity);
  if (written === "nan" || written === "NaN") return float(NaN);
  if (STRAY_UNDERSCORE.test(written)) return refuse("a _ in a number must follow a digit", start, end);
  const plain = written.replaceAll("_", "");
  if (INTEGER.test(plain) && !plain.endsWith("N")) {
    const exact = BigInt(plain.replace("n", ""));
    const value = negative ? -exact : exact;
    if (plain.endsWith("n")) return succeed(end, { kind: "bigint", start, end, value });
    const rounded = Number(exact);
    return succeed(end, {
      kind: "int",
      start,
      end,
      value: Number.isSafeInteger(rounded) ? (negative ? -rounded : rounded) : value,
    });
  }
  if (!FLOAT.test(plain)) return refuse("this is not a number; if it is text, put it in quotes", start, end);
  const value = Number(plain);
  if (value === Infinity)
    return refuse("this number is too large for a float; write inf if you mean infinity", start, end);
  return value === 0 && /^[^e]*[1-9]/i.test(plain)
    ? refuse("this number is too small for a float, and would become 0", start, end)
    : float(value);
}
