function kit(options = {}) {
  const client = (path) => `${client.prefix}/${path}`;
  return Object.assign(client, { prefix: "", write() {}, hidden() {}, options: () => options, named: (prefix) => Object.assign(client, { prefix }) });
}
class Memory {
  constructor(value) {
    this.get = () => value;
  }
}
class Meter {
  hit() {
    return 1;
  }
}
class Limiter extends Meter {
  static WEEK = 1;
  static Memory = Memory;
  constructor(unit) {
    super().unit = unit;
  }
}
class Console {
  constructor(level) {
    this.level = level;
  }
}
function Pair(a) {
  this.a = a;
}

module.exports = Object.assign(kit, {
  Memory,
  Meter,
  Limiter,
  Pair,
  Unit: { Day: 0, Week: 1 },
  Point: { at: (x) => ({ x }) },
  outputs: { Console },
  format: Object.assign((n) => `${n}`, { json: () => "json" }),
  read: (store) => store.get(),
  hit: (base) => base.hit(),
  fire: (hooks) => hooks.hit(),
  xOf: ({ x }) => x,
  schema: (schema) => schema,
  span: (...args) => args,
  each: (visit) => visit("a"),
});
