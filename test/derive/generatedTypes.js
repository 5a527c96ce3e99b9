// TypeScript types, each with a way to make values of it. A value is written alike in TypeScript and in a config.
import fc from "fast-check";

const WORDS = ["north", "south", "east", "west"];
const KEYS = ["alpha", "bravo", "delta", "golf"];

export class TypeGenerator {
  declarations = [];
  /** How often each form has been made. */
  forms = new Map();
  #numbers;

  constructor(seed) {
    this.#numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 60_000 });
  }

  pick = (items) => items[this.#numbers.pop() % items.length];
  some = (items) => items.filter(() => this.pick([true, false]));
  times = (make) => Array.from({ length: this.pick([0, 1, 2]) }, make);

  #declare(write) {
    const name = `T${this.declarations.length}`;
    this.declarations.push(`export ${write(`${name}<G extends string>`)}`);
    return `${name}<G>`;
  }

  /** A value of some other type, or of none. No string spells a number, and none is null: the language converts those. */
  stray = () => this.pick(["7", "2.5", '"zulu"', '"north"', "true", "[]", '[1, "zulu"]', "{ zulu: 1 }", "{ alpha: 7 }", '"3px"']);

  /** The maker of values, with now and then a stray one in place of a part. */
  #with(text, make) {
    return { text, value: (isWild) => (isWild && this.pick([true, false, false, false]) ? this.stray() : make(isWild)) };
  }

  #object(entries, isWild) {
    const kept = isWild && this.pick([1, 0, 0, 0]) ? entries.slice(1) : entries;
    const extra = isWild && this.pick([1, 0, 0, 0, 0]) ? ["zulu: 1"] : [];
    return `{ ${[...kept, ...extra].join(", ")} }`;
  }

  #fields(depth) {
    const keys = [KEYS[0], ...this.some(KEYS.slice(1))];
    return keys.map((key) => ({ key, isOptional: this.pick([true, false]), type: this.type(depth - 1) }));
  }

  #struct(text, fields, more = () => []) {
    const entries = (isWild) =>
      fields.filter(({ isOptional }) => !isOptional || this.pick([true, false])).map(({ key, type }) => `${key}: ${type.value(isWild)}`);
    return this.#with(text, (isWild) => this.#object([...entries(isWild), ...more(isWild)], isWild));
  }

  #scalars() {
    const of = (text, values) => () => this.#with(text, () => this.pick(values));
    return {
      number: of("number", ["1", "-2.5"]),
      string: of("string", ['"zulu"', '"north"']),
      boolean: of("boolean", ["true", "false"]),
      words: of('("north" | "south")', ['"north"', '"south"']),
      numbers: of("(1 | 7)", ["1", "7"]),
      template: of('`${number}${"px" | "em"}`', ['"3px"', '"0.5em"']),
      upper: of("Uppercase<string>", ['"ZULU"']),
      brand: of('(`${number}px` & { __brand?: "px" })', ['"3px"']),
    };
  }

  #composites(depth) {
    const inner = () => this.type(depth - 1);
    const body = (fields) => `{ ${fields.map(({ key, isOptional, type }) => `${key}${isOptional ? "?" : ""}: ${type.text}`).join("; ")} }`;
    const list = (text, items) => this.#with(text, (isWild) => `[${items(isWild).join(", ")}]`);
    const table = (text, keys, item) =>
      this.#with(text, (isWild) =>
        this.#object(
          keys().map((key) => `${key}: ${item.value(isWild)}`),
          isWild,
        ),
      );
    const withItem = (make) => () => make(inner());
    const withFields = (make) => () => make(this.#fields(depth));
    const many = (item) => (isWild) => this.times(() => item.value(isWild));
    return {
      array: withItem((item) => list(`(readonly ${item.text}[])`, many(item))),
      "extends Array": withItem((item) =>
        list(
          this.#declare((name) => `interface ${name} extends Array<${item.text}> {}`),
          many(item),
        ),
      ),
      tuple: withItem((item) => list(`[${item.text}, number]`, (isWild) => [item.value(isWild), ...(isWild ? this.times(() => "1") : ["1"])])),
      "rest in a tuple": withItem((item) =>
        list(`[boolean, ...${item.text}[], number]`, (isWild) => ["true", ...many(item)(isWild), ...(isWild ? this.some(["1"]) : ["1"])]),
      ),
      struct: withFields((fields) => this.#struct(body(fields), fields)),
      interface: withFields((fields) => {
        const base = this.#declare((name) => `interface ${name} ${body(fields.slice(1))}`);
        return this.#struct(
          this.#declare((name) => `interface ${name} extends ${base} ${body(fields.slice(0, 1))}`),
          fields,
        );
      }),
      intersection: withFields((fields) => this.#struct(`(${body(fields)} & { hotel: 1 })`, fields, () => ["hotel: 1"])),
      Partial: withFields((fields) =>
        this.#struct(
          `Partial<${body(fields)}>`,
          fields.map((one) => ({ ...one, isOptional: true })),
        ),
      ),
      Pick: withFields((fields) => this.#struct(`Pick<${body(fields)}, "alpha">`, fields.slice(0, 1))),
      record: withItem((item) => table(`Record<string, ${item.text}>`, () => this.some(KEYS), item)),
      mapped: withItem((item) => table(`{ [K in "north" | "south"]: ${item.text} }`, () => WORDS.slice(0, 2), item)),
      // The compiler takes a string for a table of strings, so these hold lists.
      "number keys": withItem((item) => table(`Record<number, ${item.text}[]>`, () => this.some(["1", "404"]), list("", many(item)))),
      "some number keys": withItem((item) => table(`Partial<Record<404 | 500, ${item.text}>>`, () => this.some(["404", "500"]), item)),
      "pattern keys": withItem((item) => table(`{ [key: \`n_\${string}\`]: ${item.text} }`, () => this.some(["n_a", "n_b"]), item)),
      "open keys": withItem((item) => table(`{ [K in G]?: ${item.text} }`, () => this.some(WORDS), item)),
      conditional: withItem((item) => ({ ...item, text: `(G extends string ? ${item.text} : never)` })),
      nullable: withItem((item) => this.#with(`(${item.text} | null)`, (isWild) => (isWild || this.pick([true, false]) ? item.value(isWild) : "null"))),
      union: withItem((item) => this.#with(`(${item.text} | boolean)`, (isWild) => this.pick([item.value(isWild), "false"]))),
      variants: withFields((fields) => {
        const variant = this.#struct("", fields, () => ['kind: "dot"']);
        const text = `({ kind: "dot" } & ${body(fields)} | { kind: "line"; length: number })`;
        return this.#with(text, (isWild) => this.pick([variant.value(isWild), '{ kind: "line", length: 1 }']));
      }),
    };
  }

  /** `G` in its text is a type parameter that extends `string`. */
  type(depth) {
    const makers = depth > 0 && this.pick([1, 1, 1, 0]) ? this.#composites(depth) : this.#scalars();
    const form = this.pick(Object.keys(makers));
    this.forms.set(form, (this.forms.get(form) ?? 0) + 1);
    return makers[form]();
  }
}
