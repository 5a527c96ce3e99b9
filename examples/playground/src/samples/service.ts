import { Reflector } from "ctorlang";
import type { App } from "../../../service/app.js";
import base from "../../../service/config/base.ctor";
import production from "../../../service/config/production.ctor";
import { importedFrom } from "../../../service/packages.registry.js";
import registry, { Config } from "../../../service/registry.js";
import { element } from "../element.js";
import type { Fields, Sample, View } from "../Sample.js";
import { withPlatform } from "./withPlatform.js";

const VARIABLES = { PORT: "3000", DATA: "/srv/shop", TOKEN: "not-a-real-token", LOG_LEVEL: "", STORE: "" };

function makeView(fields: Fields, onChange: () => void): View<App> {
  const inputs = Object.keys(VARIABLES).map((name) =>
    element("input", { type: "text", name, placeholder: "not set", spellcheck: false }),
  );
  const layer = element("input", { type: "checkbox" });
  const set = (name: string, value: string): void => {
    fields[name] = value;
    onChange();
  };
  for (const input of inputs) input.oninput = () => set(input.name, input.value);
  layer.onchange = () => set("layer", layer.checked ? "on" : "off");
  function refresh(): void {
    for (const input of inputs) input.value = fields[input.name];
    layer.checked = fields.layer === "on";
  }
  refresh();
  const resolved = element("dl");
  const reflector = new Reflector(registry);
  return {
    element: element(
      "div",
      { className: "sheet" },
      element(
        "div",
        {},
        element("h2", {}, "Environment"),
        element(
          "div",
          { className: "variables" },
          ...inputs.map((input) => element("label", {}, `$${input.name}`, input)),
        ),
        element("label", {}, layer, " Apply production.ctor"),
      ),
      element("div", {}, element("h2", {}, "Resolved config"), resolved),
    ),
    refresh,
    show({ port, routes, limits, log }) {
      const rows = [
        ["port", port],
        ...Object.entries(routes),
        ...limits.map((limit, index) => [`limits[${index}]`, limit]),
        ["log.level", log.level],
      ];
      resolved.replaceChildren(
        ...rows.flatMap(([name, value]) => [
          element("dt", {}, String(name)),
          element("dd", {}, reflector.display(value)),
        ]),
      );
    },
  };
}

export const sample: Sample<App> = {
  provider: withPlatform(registry),
  importedFrom: {
    ...importedFrom,
    "./app.js": ["App"],
    "./handlers.js": ["AddNote", "ListNotes", "Text"],
    "./rateLimit.js": ["RateLimit"],
  },
  as: Config,
  files: ["base.ctor", "production.ctor"],
  // A browser has no folders.
  fields: {
    "base.ctor": base.replace(/`\$\{import.meta.dirname\}.*`/, '"./data"'),
    "production.ctor": production,
    layer: "on",
    ...VARIABLES,
  },
  options: (fields) => ({
    vars: Object.fromEntries(Object.keys(VARIABLES).flatMap((name) => (fields[name] ? [[name, fields[name]]] : []))),
    layers: fields.layer === "on" ? [{ file: "production.ctor", text: fields["production.ctor"] }] : [],
  }),
  makeView,
};
