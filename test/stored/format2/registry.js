// Written by `ctorlang derive`. Change the source and derive again, rather than edit this.
import { Registry, declarePlatform, param, t } from "ctorlang";
import * as source from "./queue.js";

const registry = new Registry();

const Queue = source.Queue;

export const QueueOptionsMode = t.enum("QueueOptionsMode", ["fifo", "lifo"], { byValue: true });

registry.add(t.lazy(() => t.union([QueueOptionsMode])));

registry.class("Queue", Queue).later((it) => {
  it
    .ctor([
      param("name", t.string),
      param("options", t.struct({
        size: t.field(t.float, { optional: true }),
        mode: t.field(QueueOptionsMode, { optional: true }),
      }), { optional: true }),
    ])
    .field("name", t.string)
    .field("options", t.struct({
      size: t.field(t.float, { optional: true }),
      mode: t.field(QueueOptionsMode, { optional: true }),
    }))
    .method("named", [param("name", t.string)], t.struct({
      name: t.string,
      options: t.struct({
        size: t.field(t.float, { optional: true }),
        mode: t.field(QueueOptionsMode, { optional: true }),
      }),
    }));
});

declarePlatform(registry);

export default registry;
