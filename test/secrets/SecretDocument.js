// A generated document with one secret in it, by some route, and perhaps a fault beside it or in it.

export const SECRET = "hunter7Q";

export class SecretDocument {
  vars = {};
  overrides = {};
  features = new Set();
  #lets = [];

  constructor(random) {
    this.random = random;
    const parts = [this.#db(), `replicas: [${random.some(0, 2, () => this.#db())}]`];
    if (random.chance(40))
      parts.push(
        `login: ${this.#one({ struct: () => `(user: ${this.#faulty('"u"')}, token: ${this.#secret()})`, "named struct": () => `Login("u", ${this.#secret()})`, "live struct": () => this.#variable({ user: this.#isDue() ? 5 : "u", token: SECRET }) })}`,
      );
    if (random.chance(20)) this.#one({ override: () => (this.overrides["db.password"] = this.#secret()) });
    this.text = `${this.#lets.join(" ")} App(${parts.join(random.pick([", ", ",\n"]))})`;
  }

  #one(forms) {
    const [feature, write] = this.random.pick(Object.entries(forms));
    this.features.add(feature);
    return write();
  }

  #isDue() {
    return this.random.chance(12);
  }

  #faulty(text) {
    return this.#isDue() ? this.random.pick(["nosuch", "[]", "1 / 0", "same([])", "$unset", "0644", "13"]) : text;
  }

  #let(text) {
    const name = `l${this.#lets.length}`;
    this.#lets.push(`let ${name} = ${text};`);
    return name;
  }

  #variable(value) {
    const name = `V${Object.keys(this.vars).length}`;
    this.vars[name] = value;
    return `$${name}`;
  }

  #secret(depth = 2) {
    const inner = () => this.#secret(depth - 1);
    if (this.#isDue())
      return this.#one({
        unquoted: () => SECRET,
        "wrong type": () => `["${SECRET}"]`,
        joined: () => `"${SECRET}" + "a"`,
        invalid: () => `"${SECRET}!"`,
        suspicious: () => `"\${${SECRET}}"`,
      });
    const leaves = { literal: () => this.random.pick([`"${SECRET}"`, `r#"a"${SECRET}"#`, `'a\n${SECRET}\nb'`]), variable: () => this.#variable(SECRET) };
    if (depth === 0 || this.random.chance(40)) return this.#one(leaves);
    return this.#one({
      let: () => this.#let(inner()),
      template: () => `\`${SECRET}\${${inner()}}\``,
      fallback: () => `($unset ?? (${inner()}))`,
      "unused fallback": () => `("other" ?? (${inner()}))`,
      read: () => `${this.#let(`{ k: ${inner()} }`)}.k`,
      "read of a variable": () => `${this.#variable({ k: SECRET })}.k`,
      result: () => `same(${inner()})`,
    });
  }

  #db() {
    const port = () => this.#faulty("1");
    return this.#one({
      positional: () => `Db(${port()}, ${this.#secret()})`,
      named: () => `new Db(password: ${this.#secret()}, port: ${port()})`,
      tuple: () => `(${port()}, ${this.#secret()})`,
      option: () => `Db(${port()}, "other", keys: [${this.#secret()}], retries: ${port()})`,
      replaced: () => `${this.#let(`Db(${port()}, ${this.#secret()})`)} with (password: ${this.#secret()})`,
      "changed let": () => `Db(${port()}, ${this.#let(this.#secret())}) with (let l${this.#lets.length - 1}: ${this.#secret()})`,
      spread: () => `Db(...[${port()}, ${this.#secret()}])`,
      misspelt: () => (this.random.chance(50) ? `Db(1, pasword: ${this.#secret()})` : 'Db(1, "other")'),
      "variable elsewhere": () => `Db(${this.#isDue() ? this.#variable(SECRET) : 1}, "other")`,
    });
  }
}
