// The registry on which the corrections are shown. `library` is the working build or the release.
export function exampleWorld({ Evaluator, Registry, param, t }) {
  const log = [];
  const logged = (entry, result) => log.push(entry) && result;
  class Link {
    constructor(url) {
      this.url = logged(`Link ${url}`, url);
    }
    next(url) {
      return new Link(url);
    }
  }
  class Cache {
    constructor(link) {
      this.link = link;
    }
  }
  const audited = { "~standard": { version: 1, vendor: "test", validate: (value) => logged(`validated ${value}`, { value }) } };
  const Column = t.enum("Column", ["Width", "Title"]);
  const registry = new Registry().add(Column);
  registry
    .class("Link", Link)
    .ctor([param("url", t.string)])
    .method("next", [param("url", t.string)], t.instance(Link));
  registry.class("Cache", Cache).ctor([param("link", t.instance(Link), { convert: { from: t.string, by: (url) => new Link(url) } })]);
  const declare = (name, params, returns = t.any, fn = (...args) => args) => registry.function(name, params, returns, fn);
  declare("note", [param("x", t.any)], t.any, (x) => logged(`note ${x}`, x));
  declare("whole", [param("x", t.int)], t.int, (x) => x);
  declare("width", [], t.int, () => 80);
  declare("audit", [param("a", t.int, { schema: audited }), param("b", t.set(t.int)), param("c", t.any, { optional: true })]);
  declare("flag", [param("on", t.bool, { optional: true }), param("n", t.int, { optional: true, schema: audited })]);
  declare("flags", [param("all", t.array(t.bool))]);
  declare("column", [param("by", Column)]);
  declare("same", [param("a", t.any), param("b", t.any)], t.bool, (a, b) => a === b);
  declare("keep", [param("all", t.union([t.array(t.int), t.void])), param("map", t.record(t.int), { optional: true })], t.any, (all, map) => map ?? all);
  declare("call", [param("f", t.fn([t.int], t.any))], t.any, (f) => f(7));
  declare("twice", [param("f", t.fn([t.int], t.any))], t.any, (f) => f(1) === f(2));
  declare("open", [param("to", t.union([t.instance(Link), t.array(t.any)]))]);
  declare("hold", [param("f", t.fn([t.int], t.float))], t.string, () => "held");
  declare("tune", [param("id", t.any), param("options", t.struct({ low: t.any, high: t.any }))]);
  declare("serve", [param("options", t.struct({ port: t.int, link: t.instance(Link) }))]);
  declare("pad", [param("by", t.int), param("fill", t.string, { default: " " })], t.any, (by, fill) => ({ by, fill }));
  declare("pad", [param("by", t.string), param("fill", t.string, { default: "-" })], t.any, (by, fill) => ({ by, fill }));
  declare("box", [param("id", t.int), param("options", t.struct({ low: t.any }))]);
  declare("box", [param("size", t.u8), param("sides", t.array(t.int))]);
  declare("sort", [param("by", t.array(t.struct({ low: Column }))), param("limit", t.int)], t.string, () => "sorted");
  declare("sort", [param("by", t.any), param("limit", t.string)]);
  return { evaluator: new Evaluator(registry), log };
}

/** The value, or the code of the first fault, and then what the build did. */
export function outcomeOfExample(library, { text, vars, overrides, route = "create" }) {
  const { evaluator, log } = exampleWorld(library);
  try {
    const value = route === "create" ? evaluator.create(text, { vars, overrides }) : evaluator.compile(text, { overrides })(vars);
    return [JSON.stringify(value), ...log].join("; ");
  } catch (error) {
    return [error.diagnostics?.[0].code ?? error.name, ...log].join("; ");
  }
}
