import { EditorDocument } from "ctorlang/editor";
import { element } from "../element.js";
import type { Sample } from "../Sample.js";

export function typesView({ provider }: Sample): HTMLElement {
  const offered = new EditorDocument("", { provider })
    .completions(0)
    .items.filter(({ kind }) => kind !== "keyword" && kind !== "literal");
  const rows = offered.map(({ label, detail = "", doc = "" }) => {
    const rest = detail.startsWith(`${label}(`) ? detail.slice(label.length) : detail && `: ${detail}`;
    return element(
      "li",
      { title: label },
      element("code", {}, element("b", {}, label), rest),
      element("p", {}, doc.split("\n\n")[0]),
    );
  });
  const filter = element("input", {
    type: "search",
    placeholder: `Filter ${rows.length} names`,
    ariaLabel: "Filter the types",
  });
  filter.oninput = () => {
    for (const row of rows) row.hidden = !row.title.toLowerCase().includes(filter.value.toLowerCase());
  };
  return element("div", { className: "sheet" }, filter, element("ul", { className: "types" }, ...rows));
}
