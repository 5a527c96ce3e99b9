import { Evaluator, Reflector, Registry, param, t } from "ctorlang";

export class Db {
  constructor(port, password, options) {
    if (port === 13) throw new Error(`cannot log in with ${JSON.stringify([password, options])}`);
    Object.assign(this, { port, password, options });
  }
}
export class App {
  constructor(db, replicas, login) {
    Object.assign(this, { db, replicas, login });
  }
}

const picky = {
  "~standard": { version: 1, vendor: "test", validate: (value) => (value.endsWith("!") ? { issues: [{ message: `${value} is too loud` }] } : { value }) },
};
const Options = t.struct({ retries: t.optional(t.int), keys: t.field(t.array(t.string), { secret: true, optional: true }) });
export const Login = t.named("Login", t.struct({ user: t.string, token: t.field(t.string, { secret: true, schema: picky }) }));

const registry = new Registry().function("same", [param("x", t.any)], t.any, (x) => x);
registry
  .class("Db", Db)
  .ctor([param("port", t.int), param("password", t.string, { secret: true }), param("options", Options, { optional: true })])
  .field("port", t.int)
  .field("password", t.string)
  .field("options", Options, { optional: true });
registry
  .class("App", App)
  .ctor([param("db", t.instance(Db)), param("replicas", t.array(t.instance(Db)), { default: [] }), param("login", Login, { optional: true })])
  .field("db", t.instance(Db))
  .field("replicas", t.array(t.instance(Db)))
  .field("login", Login, { optional: true });

export const evaluator = new Evaluator(registry);
export const reflector = new Reflector(registry);
export default registry;
