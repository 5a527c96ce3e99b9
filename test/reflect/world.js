import { attribute, param, range, t } from "ctorlang";
import { Band, MAType, Shape, Signal, fixture, record } from "../support/fixture.js";

export const unit = attribute("unit");

export class Settings {
  constructor(name, volume = 5) {
    Object.assign(this, { name, volume, id: 1, cache: [1], hits: 0, limits: [1, 2], shape: { kind: "Circle", radius: 1 } });
  }
  tags = { "a b": 1 };
  byMa = new Map([["SMA", 1]]);
  seen = new Set([1]);
  band = new Band(1, 2);
  get risky() {
    if (this.name === "boom") throw new Error("cannot read");
    return 0;
  }
  set risky(value) {
    if (value) throw new Error("cannot write");
  }
}

export class Node {
  constructor(value, next) {
    Object.assign(this, { value, next });
  }
}
export class Box {
  constructor(item) {
    this.item = item;
  }
}
export class Vault {
  #code;
  note = "";
  constructor(code, ...spares) {
    [this.#code, this.spares] = [code, spares];
  }
  reveal() {
    return this.#code;
  }
}

export const Cell = t.generic("Cell", (T) => t.struct({ value: T, next: t.optional(t.lazy(() => Cell(T))) }));
export const Saved = t.struct({ a: t.int, hits: t.field(t.int, { saved: false, default: 0 }), secret: t.field(t.int, { ignored: true, default: 7 }) });

export function world(options) {
  const made = fixture(options);
  const { registry } = made;
  registry
    .class("app.Settings", Settings, { doc: "What the user chose.", attributes: [unit("none")] })
    .ctor([param("name", t.string, { doc: "Shown in menus." }), param("volume", t.int, { default: 5 })], { doc: "Makes one." })
    .field("name", t.string)
    .field("volume", t.int, { attributes: [range({ min: 0, max: 10 }), unit("dB")], default: 5, convert: { from: t.bool, by: (on) => (on ? 10 : 0) } })
    .field("id", t.int, { readonly: true })
    .field("cache", t.any, { ignored: true })
    .field("hits", t.int, { saved: false })
    .field("limits", t.array(t.int), { readonly: true })
    .field("shape", Shape)
    .field("tags", t.record(t.int))
    .field("byMa", t.map(MAType, t.int))
    .field("seen", t.set(t.int))
    .field("range", t.instance(Band), { readonly: true, property: "band" })
    .field("risky", t.int);
  record(registry, "Node", Node, { value: t.any, next: t.nullable(t.instance(Node)) });
  record(registry, "Box", Box, { item: t.int }, { typeArguments: [t.int] });
  record(registry, "Box", Box, { item: Signal }, { typeArguments: [Signal] });
  registry
    .class("Vault", Vault)
    .ctor([param("code", t.any, { get: (vault) => vault.reveal() }), param("spares", t.any, { rest: true })])
    .field("spares", t.array(t.any))
    .field("note", t.any);
  registry.add(Cell(t.int)).alias("Prefs", "app.Settings").constant("PI", t.float, Math.PI, { doc: "Half a turn." });
  return made;
}

export const chainOf = (length) => Array.from({ length }).reduce((next, _, value) => new Node(value, next), null);
export const doubled = (times) => Array.from({ length: times }).reduce((half) => [half, half], [1]);
