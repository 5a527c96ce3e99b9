import { RetryPolicy } from "cockatiel";
import { Registry, type Type, chain, param, range, t } from "ctorlang";
import type { Logger as Pino } from "pino";
import { App } from "./app.js";
import { AddNote, type Handler, ListNotes, Text } from "./handlers.js";
// `npm run service:derive` writes this from the declarations of pino and cockatiel.
import packages, { Logger } from "./packages.registry.js";
import { RateLimit } from "./rateLimit.js";
import { Memory, type Notes, Store } from "./store.js";

export const Config = t.instance(App);
const Handler = t.trait<Handler>("Handler");
const Log = Logger as Type<Pino>;
const Notes = t.trait<Notes>("Notes");
const Routes = t.record(Handler);
const Limits = t.array(t.instance(RateLimit));
const positive = { attributes: [range({ min: 1 })] };

// The fields are for `print` and `diff`. Building needs only the constructors.
const registry = new Registry();
registry
  .class("Store", Store)
  .factory([param("path", t.string)], Store.open)
  .field("path", t.string, { readonly: true })
  .implements(Notes);
registry.class("Memory", Memory).ctor([]).implements(Notes);
registry
  .class("Text", Text)
  .ctor([param("body", t.string)])
  .field("body", t.string, { readonly: true })
  .implements(Handler);
registry
  .class("ListNotes", ListNotes)
  .ctor([param("store", Notes), param("retry", t.instance(RetryPolicy))])
  .field("store", Notes, { readonly: true })
  .implements(Handler);
registry
  .class("AddNote", AddNote)
  .ctor([param("store", Notes), param("token", t.string, { secret: true })])
  .field("store", Notes, { readonly: true })
  .field("token", t.string, { readonly: true })
  .implements(Handler);
registry
  .class("RateLimit", RateLimit)
  .ctor([
    param("requests", t.int, positive),
    param("seconds", t.int, { default: 1, attributes: [range({ min: 1, max: 86_400 })] }),
  ])
  .field("requests", t.int, { readonly: true })
  .field("seconds", t.int, { readonly: true });
registry
  .class("App", App)
  .ctor([param("port", t.u16), param("routes", Routes), param("limits", Limits, { default: [] }), param("log", Log)])
  .field("port", t.u16, { readonly: true })
  .field("routes", Routes, { readonly: true })
  .field("limits", Limits, { readonly: true });

export default chain(packages, registry);
