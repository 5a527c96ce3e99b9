// The tabs beside the result.
import { CtorError, format, type Node, parse, printPath, Reflector, visit } from "ctorlang";
import { EditorDocument } from "ctorlang/editor";
import { element } from "./element.js";
import type { Sample } from "./Sample.js";

const MOST_PARTS = 100;

/** A value that opens to show its declared fields. They are read only then, since objects may refer to each other. */
function treeOf(reflector: Reflector, label: string, value: unknown, isOpen = false): HTMLElement {
  if (typeof value !== "object" || value === null) return element("div", {}, `${label}${reflector.display(value)}`);
  const type = reflector.typeOf(value);
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const name = isList ? `${(value as unknown[]).length} items` : (type?.name ?? "object");
  const tree = element("details", { open: isOpen }, element("summary", {}, label, element("b", {}, name)));
  const fill = (): void => {
    if (!tree.open || tree.children.length > 1) return;
    const isData = isList || Object.getPrototypeOf(value) === Object.prototype;
    const parts = isData
      ? Object.entries(isList ? (value as unknown[]).slice(0, MOST_PARTS) : value).map(([name, value]) => ({
          name,
          value,
          field: undefined,
        }))
      : type
        ? reflector.fields(value)
        : [];
    tree.append(
      ...parts.map((part) =>
        part.field?.secret ? element("div", {}, `${part.name}: ***`) : treeOf(reflector, `${part.name}: `, part.value),
      ),
    );
  };
  tree.ontoggle = fill;
  fill();
  return tree;
}

/** As text that builds it again, if there is such a text, and otherwise as a tree. Secrets are masked. */
export function objectView({ provider, as }: Sample, result: unknown): HTMLElement {
  const reflector = new Reflector(provider);
  try {
    return element("pre", {}, format(reflector.print(result, { as }), { width: 70 }));
  } catch (error) {
    if (!(error instanceof CtorError)) throw error;
    return element("div", { className: "tree" }, treeOf(reflector, "", result, true));
  }
}

function detailOf(node: Node): string {
  if (node.kind === "name" || node.kind === "variable") return node.name;
  if (node.kind === "string") return JSON.stringify(node.value);
  if (node.kind === "path") return printPath(node.steps);
  if ("operator" in node) return node.operator;
  return "value" in node && typeof node.value !== "object" ? String(node.value) : "";
}

export function astView(text: string): HTMLElement {
  const lines: string[] = [];
  let depth = 0;
  try {
    visit(parse(text), {
      enter(node) {
        lines.push(`${`${node.start}–${node.end}`.padEnd(10)}${"│ ".repeat(depth)}${node.kind} ${detailOf(node)}`);
        depth++;
      },
      leave() {
        depth--;
      },
    });
  } catch (error) {
    if (!(error instanceof CtorError)) throw error;
    return element("p", {}, "The text does not parse, so it has no AST.");
  }
  return element("pre", {}, lines.join("\n"));
}

export function typesView({ provider }: Sample): HTMLElement {
  const offered = new EditorDocument("", { provider }).completions(0).items.filter(({ kind }) => kind !== "keyword");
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
