import { declarePlatform, param, t } from "ctorlang";
import { Band, MAType, fixture } from "../support/fixture.js";

export class Holder {
  constructor(...args) {
    this.args = args;
  }
}

export const square = (x) => x * x;
const validator = (transform) => ({ "~standard": { version: 1, vendor: "test", validate: (value) => ({ value: transform(value) }) } });
const doubled = validator((value) => value * 2);

/** The fixture, with the platform, and with declarations that show what runs and what is shared. */
export function world(options) {
  const tools = fixture(options);
  const { registry } = tools;
  const log = [];
  const logged = (name, type) => registry.function(name, [param("x", type)], type, (x) => (log.push(x), x));
  logged("logInt", t.int);
  logged("logAny", t.any);
  registry
    .class("Holder", Holder)
    .ctor([
      param("band", t.instance(Band), { optional: true }),
      param("modes", t.array(MAType), { default: ["SMA"] }),
      param("size", t.int, { optional: true, schema: doubled }),
      param("id", t.int, { default: () => 7 }),
    ]);
  registry
    .function("square", [param("x", t.float)], t.float, square)
    .function("scaled", [param("x", t.float), param("by", t.float, { default: 10 })], t.float, (x, by) => x * by)
    .function("parse", [param("port", t.string)], t.struct({ port: t.int, host: t.field(t.string, { optional: true }) }), (port) => ({ port: Number(port) }))
    .function(
      "token",
      [],
      t.opaque("Token", (value) => Object(value) === value),
      () => ({ secret: 1 }),
    )
    .function("later", [param("x", t.int)], t.promise(t.int), async (x) => x)
    .function(
      "checked",
      [param("options", t.struct({ n: t.int }), { schema: validator(({ n }) => ({ n: n * 2 })) })],
      t.instance(Holder),
      (options) => new Holder(options),
    )
    .constant("LIMITS", t.any, { most: [3, 4] });
  return { ...tools, registry: declarePlatform(registry), log };
}
