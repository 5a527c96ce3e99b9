// Written by `ctorlang derive`. Change the source and derive again, rather than edit this.
// Made from: {"format":3,"out":"test/stored/format3/registry.js","entries":["./queue.js"],"declared":"e988853b07ad7a16"}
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
      param("options", t.interface({
        size: t.field(t.float, { optional: true }),
        mode: t.field(QueueOptionsMode, { optional: true }),
      }), { ownDefault: { size: 1, mode: "fifo" } }),
    ], { checksOrder: true })
    .field("name", t.string)
    .field("options", t.interface({
      size: t.field(t.float, { optional: true }),
      mode: t.field(QueueOptionsMode, { optional: true }),
    }))
    .method("named", [param("name", t.string)], t.interface({
      name: t.string,
      options: t.interface({
        size: t.field(t.float, { optional: true }),
        mode: t.field(QueueOptionsMode, { optional: true }),
      }),
    }));
});

declarePlatform(registry, { overEndings: true });

// Where each declaration is imported from, for `ctorlang build`.
export const importedFrom = { "./queue.js": ["Queue"] };

export default registry;
