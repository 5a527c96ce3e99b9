import { Reflector } from "ctorlang";
import type { App } from "../../../service/app.js";
import base from "../../../service/config/base.ctor";
import production from "../../../service/config/production.ctor";
import registry, { Config } from "../../../service/registry.js";
import { element } from "../element.js";
import type { Fields, Sample, View } from "../Sample.js";

const VARIABLES = { PORT: "3000", DATA: "/srv/shop", TOKEN: "not-a-real-token", LOG_LEVEL: "" };

function makeView(fields: Fields, onChange: () => void): View<App> {
  const set = (name: string, value: string): void => {
    fields[name] = value;
    onChange();
  };
  const inputs = Object.keys(VARIABLES).map((name) => {
    const input = element("input", { type: "text", value: fields[name], placeholder: "not set", spellcheck: false });
    input.oninput = () => set(name, input.value);
    return element("label", {}, `$${name}`, input);
  });
  const layer = element("input", { type: "checkbox", checked: fields.layer === "on" });
  layer.onchange = () => set("layer", layer.checked ? "on" : "off");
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
        element("div", { className: "variables" }, ...inputs),
        element("label", {}, layer, " Apply production.ctor"),
      ),
      element("div", {}, element("h2", {}, "Resolved config"), resolved),
    ),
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
  provider: registry,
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
    // An override of the empty path is a layer.
    overrides: fields.layer === "on" ? { "": fields["production.ctor"] } : undefined,
  }),
  makeView,
};
