import { Registry, param, range, t } from "ctorlang";
import { App, LEVELS, Log } from "./app.js";
import { AddNote, type Handler, ListNotes, Text } from "./handlers.js";
import { RateLimit } from "./rateLimit.js";
import { Store } from "./store.js";

export const Config = t.instance(App);
const Handler = t.trait<Handler>("Handler");
const Level = t.enum("Level", LEVELS);
const Format = t.fn([t.string], t.string);
const Notes = t.instance(Store);
const Routes = t.record(Handler);
const Limits = t.array(t.instance(RateLimit));
const positive = { attributes: [range({ min: 1 })] };

// The fields are for `print` and `diff`. Building needs only the constructors.
const registry = new Registry();
registry
  .class("Store", Store)
  .factory([param("path", t.string)], Store.open)
  .field("path", t.string, { readonly: true });
registry
  .class("Text", Text)
  .ctor([param("body", t.string)])
  .field("body", t.string, { readonly: true })
  .implements(Handler);
registry
  .class("ListNotes", ListNotes)
  .ctor([param("store", Notes)])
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
  .class("Log", Log)
  .ctor([param("level", Level), param("format", Format, { default: String })])
  .field("level", Level, { readonly: true })
  .field("format", Format, { readonly: true, ignored: true });
registry
  .class("App", App)
  .ctor([
    param("port", t.u16),
    param("routes", Routes),
    param("limits", Limits, { default: [] }),
    param("log", t.instance(Log)),
  ])
  .field("port", t.u16, { readonly: true })
  .field("routes", Routes, { readonly: true })
  .field("limits", Limits, { readonly: true })
  .field("log", t.instance(Log), { readonly: true });

export default registry;
