// Written by `ctorlang derive`. Change the source and derive again, rather than edit this.
import { Registry, param, t } from "ctorlang";
import * as source from "./library.js";

const registry = new Registry();

// The exports of a CommonJS module are those of its default.
function exported(module, ...path) {
  const follow = (root) => path.reduce((owner, name) => Object(owner)[name], root);
  return follow(module) ?? follow(Object(module).default);
}

// Declarations can name classes that the code does not export. Those get a stand-in, and stay out of the registry.
const absent = new Set();

function exportedClass(module, ...path) {
  const found = exported(module, ...path);
  if (typeof found === "function" && found.prototype) return found;
  const standIn = class {};
  absent.add(standIn);
  return standIn;
}

const declare = (name, of, options) => (absent.has(of) ? new Registry() : registry).class(name, of, options);

const Job = exportedClass(source, "Job");

export const Retry = t.variants("Retry", { Never: t.void, After: t.struct({ seconds: t.float }) }, { tag: "kind" });

export const JobOptionsMode = t.enum("JobOptionsMode", ["fast", "safe"]);

declare("Job", Job)
  .ctor([
    param("name", t.string),
    param("retry", Retry),
    param("options", t.struct({
      id: t.field(t.bigint, { optional: true }),
      mode: t.field(JobOptionsMode, { optional: true }),
      weights: t.field(t.map(t.float, t.float), { optional: true }),
    }), { optional: true }),
  ])
  .field("name", t.string);

registry.add(Retry);

export default registry;
