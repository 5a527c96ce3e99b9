// A generated text in the part of JavaScript that ctorlang shares. Parentheses come and go at random, so that
// precedence decides. Most pieces are of the kind that their place needs, and some are of any kind.

export const VARIABLES = { int: 6, float: 2.5, big: 7n, text: "a`${b}", none: null, list: [1, "b"], map: { a: 1, "b c": [2] } };

const LITERALS = {
  number: ["0", "1", "2", "3", "7", "60", "-4", "0.5", "2.0", "1e3", "-0", "0x10", "1_000", "9007199254740991", "1e308", "Infinity", "NaN", "$int", "$float"],
  bigint: ["0n", "2n", "-3n", "10n", "$big"],
  string: ['""', "'a'", '"12"', String.raw`"\n\u{1F600}"`, "$text"],
  list: ["[]", "$list"],
  map: ["{}", "$map"],
  other: ["null", "undefined", "true", "false", "$none"],
};
const KINDS = Object.keys(LITERALS);
const KEYS = ["a", "b", "'b c'", "length", "toString"];
const READS = [".a", ".b", "['b c']", ".length", "[0]", "[1]", "['0']", ".toString"];

export class JavaScriptText {
  features = new Set();
  lets = [];
  #parameters = 0;

  constructor(random) {
    this.random = random;
    this.body = this.#of(random.pick(KINDS), 3);
  }

  #of(wanted, depth) {
    const { random } = this;
    const kind = random.chance(4) ? random.pick(KINDS) : wanted;
    if (depth === 0 || random.chance(15)) return kind === "number" && this.#parameters && random.chance(50) ? "x" : random.pick(LITERALS[kind]);
    const inner = (of = kind) => this.#of(of, depth - 1);
    const operand = (of = kind) => (random.chance(45) ? `(${inner(of)})` : inner(of));
    const binary = () => operand() + random.pick([" + ", " - ", " * ", "*", " / ", " % ", " ** "]) + operand();
    const forms = {
      number: {
        arithmetic: binary,
        more: binary,
        sign: () => random.pick(["-", "- ", "+"]) + operand(),
        arrow: () => this.#arrow(depth),
        math: () => `Math.max(${inner()}, ...[${inner()}])`,
      },
      bigint: { bigint: binary, sign: () => `-${operand()}` },
      string: {
        template: () =>
          `\`${random.some(1, 3, () => (random.chance(50) ? random.pick(["a", "$", "\\`", "\\${", "\r\n", "\\x41"]) : `\${${inner(random.pick(["number", "string", "bigint", "other"]))}}`)).join("")}\``,
      },
      list: { spread: () => `[${random.some(1, 3, () => (random.chance(50) ? `...${operand()}` : inner(random.pick(KINDS))))}]` },
      map: {
        "spread of a condition": () => `{ a: 1, ...(${operand("other")} && ${operand()}) }`,
        "map spread": () =>
          `{ ${random
            .shuffled(KEYS)
            .slice(0, 3)
            .map((key) => (random.chance(35) ? `...${operand()}` : `${key}: ${inner(random.pick(KINDS))}`))} }`,
      },
      other: {
        order: () => operand("number") + random.pick([" < ", "<=", " > ", " >= "]) + operand("number"),
        equality: () => {
          const of = random.pick(["number", "string", "other"]);
          return operand(of) + random.pick([" === ", "!=="]) + operand(of);
        },
        not: () => `!${operand(random.pick(KINDS))}`,
        read: () => `(${inner(random.pick(["list", "map", "string"]))})${random.pick(READS)}`,
      },
    }[kind];
    const general = {
      fallback: () => `${operand(random.pick(["other", kind]))} ?? ${operand()}`,
      read: () => random.pick([() => `[${inner()}, 1][0]`, () => `({ a: { b: ${inner()} } }).a.b`])(),
      let: () => (this.#parameters ? inner() : this.#let(inner())),
      result: () => `same(${inner()})`,
      conditional: () => `${operand(random.pick(KINDS))} ? ${operand()} : ${operand()}`,
      logic: () => operand() + random.pick([" && ", " || "]) + operand(),
      "look-up": () =>
        random.pick([() => `[${inner()}, ${inner()}][${operand("other")} ? 0 : $int - 5]`, () => `({ a: ${inner()}, b: ${inner()} })[same("b")]`])(),
    };
    const [feature, write] = random.pick(Object.entries(random.chance(70) ? forms : general));
    this.features.add(feature === "more" ? "arithmetic" : feature);
    return write();
  }

  #let(text) {
    const name = `l${this.lets.length}`;
    this.lets.push({ name, text });
    return name;
  }

  #arrow(depth) {
    this.#parameters++;
    const body = this.#of("number", depth - 1);
    this.#parameters--;
    return `atTwo(${this.random.pick(["x", "(x)"])} => (${body}))`;
  }
}
