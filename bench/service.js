// A service's config, as ctorlang and as data, with a registry and a zod schema that check and build the same things.
import { Registry, param, range, t } from "ctorlang";
import { z } from "zod";

class Service {
  constructor(name, port, database, endpoints, labels) {
    this.name = name;
    this.port = port;
    this.database = database;
    this.endpoints = endpoints;
    this.labels = labels;
  }
}
class Database {
  constructor(url, options) {
    this.url = url;
    this.options = options;
  }
}
class Endpoint {
  constructor(path, verbs, guard) {
    this.path = path;
    this.verbs = verbs;
    this.guard = guard;
  }
}
class Throttle {
  constructor(perSecond, burst) {
    this.perSecond = perSecond;
    this.burst = burst;
  }
}
class Login {
  constructor(role, minutes) {
    this.role = role;
    this.minutes = minutes;
  }
}

const VERBS = ["GET", "POST", "PUT", "DELETE"];
const Guard = t.trait("Guard");
const positive = { attributes: [range({ min: 1 })] };

export const registry = new Registry();
registry
  .class("Database", Database)
  .ctor([param("url", t.string), param("options", t.struct({ pool: t.u8, tls: t.bool, timeout: t.field(t.float, { default: 5 }) }))]);
registry
  .class("Throttle", Throttle)
  .ctor([param("perSecond", t.float), param("burst", t.int, positive)])
  .implements(Guard);
registry
  .class("Login", Login)
  .ctor([param("role", t.string), param("minutes", t.int, { default: 30, ...positive })])
  .implements(Guard);
registry.class("Endpoint", Endpoint).ctor([param("path", t.string), param("verbs", t.array(t.enum("Verb", VERBS))), param("guard", Guard, { optional: true })]);
registry
  .class("Service", Service)
  .ctor([
    param("name", t.string),
    param("port", t.u16),
    param("database", t.instance(Database)),
    param("endpoints", t.array(t.instance(Endpoint))),
    param("labels", t.record(t.string)),
  ]);

const int = (min, max = Number.MAX_SAFE_INTEGER) => z.int().min(min).max(max);
const database = z
  .strictObject({ url: z.string(), pool: int(0, 255), tls: z.boolean(), timeout: z.number().default(5) })
  .transform(({ url, pool, tls, timeout }) => new Database(url, { pool, tls, timeout }));
const guard = z
  .discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("Throttle"), perSecond: z.number(), burst: int(1) }),
    z.strictObject({ kind: z.literal("Login"), role: z.string(), minutes: int(1).default(30) }),
  ])
  .transform((data) => (data.kind === "Login" ? new Login(data.role, data.minutes) : new Throttle(data.perSecond, data.burst)));
const endpoint = z
  .strictObject({ path: z.string(), verbs: z.array(z.enum(VERBS)), guard: guard.optional() })
  .transform((data) => new Endpoint(data.path, data.verbs, data.guard));
export const schema = z
  .strictObject({ name: z.string(), port: int(0, 65535), database, endpoints: z.array(endpoint), labels: z.record(z.string(), z.string()) })
  .transform((data) => new Service(data.name, data.port, data.database, data.endpoints, data.labels));

/** The config with this many routes. No two serial numbers give the same text. */
export function write(routes, serial) {
  const port = 1024 + (serial % 60000);
  const endpoints = Array.from({ length: routes }, (_, n) => ({
    path: `/shop/orders/step-${n}`,
    verbs: VERBS.slice(0, 1 + (n % 2)),
    guard: n % 3 ? { kind: "Throttle", perSecond: n + 0.5, burst: n + 20 } : { kind: "Login", role: "staff" },
  }));
  const guardText = ({ kind, role, perSecond, burst }) => (kind === "Login" ? `Login(role: "${role}")` : `Throttle(perSecond: ${perSecond}, burst: ${burst})`);
  const lines = endpoints.map(({ path, verbs, guard }) => `    Endpoint("${path}", verbs: [${verbs.join(", ")}], guard: ${guardText(guard)}),`);
  const url = "postgres://localhost/orders";
  return {
    data: { name: `orders-${serial}`, port, database: { url, pool: 16, tls: true }, endpoints, labels: { team: "shop", tier: "gold" } },
    text: `Service(
  name: "orders-${serial}",
  port: ${port},
  database: Database("${url}", pool: 16, tls: true),
  endpoints: [
${lines.join("\n")}
  ],
  labels: { team: "shop", tier: "gold" },
)
`,
  };
}

/** The same config as a team writes it: with `let`s, variables and two overrides. With `templates`, each route's path is one. */
export function writeWithVariables(routes, serial, { templates = false } = {}) {
  const { data, text } = write(routes, serial);
  const body = text
    .replace(/port: \d+/, "port: $PORT ?? 80")
    .replace(/Database\(.*\)/, "db")
    .replace(/"\/shop(\/[^"]*)"/g, templates ? "`${root}$1`" : "$&")
    .replace('"gold"', '$TIER ?? "free"');
  return {
    data,
    text: `let root = "/shop";\nlet db = Database(\`postgres://\${$HOST}/orders\`, pool: 2 * 2, tls: true);\n${body}`,
    options: { vars: { HOST: "localhost", PORT: String(data.port) }, overrides: { "let db.pool": "16", "labels.tier": '"gold"' } },
  };
}
