import { CtorError, format, Reflector } from "ctorlang";
import { element } from "../element.js";
import type { Sample } from "../Sample.js";

const MOST_PARTS = 100;

interface Part {
  readonly name: string | number;
  readonly value: unknown;
  readonly field?: { readonly secret?: boolean };
}

const isList = (value: object): value is unknown[] => Array.isArray(value) || ArrayBuffer.isView(value);

function partsOf(reflector: Reflector, object: object): readonly Part[] {
  if (!isList(object) && Object.getPrototypeOf(object) !== Object.prototype)
    return reflector.typeOf(object) ? reflector.fields(object) : [];
  return Object.entries(isList(object) ? object.slice(0, MOST_PARTS) : object).map(([name, value]) => ({
    name,
    value,
  }));
}

/**
 * A value that opens to show its declared fields. They are read only then, since objects may refer to each other.
 * `opened` has the paths that the visitor has opened, which stay open in the next result.
 */
function treeOf(reflector: Reflector, opened: Set<string>, path: string, { name, value, field }: Part): HTMLElement {
  const label = name === "" ? "" : `${name}: `;
  if (field?.secret) return element("div", {}, `${label}***`);
  if (typeof value !== "object" || value === null) return element("div", {}, label + reflector.display(value));
  const kind = isList(value) ? `${value.length} items` : (reflector.typeOf(value)?.name ?? "object");
  const tree = element("details", { open: opened.has(path) }, element("summary", {}, label, element("b", {}, kind)));
  const fill = (): void => {
    if (!tree.open) return void opened.delete(path);
    opened.add(path);
    if (tree.children.length === 1)
      tree.append(...partsOf(reflector, value).map((part) => treeOf(reflector, opened, `${path}/${part.name}`, part)));
  };
  tree.ontoggle = fill;
  fill();
  return tree;
}

/** As text that builds it again, if there is such a text, and otherwise as a tree. Secrets are masked. */
export function objectView({ provider, as }: Sample, result: unknown, opened: Set<string>): HTMLElement {
  const reflector = new Reflector(provider);
  try {
    return element("pre", {}, format(reflector.print(result, { as }), { width: 70 }));
  } catch (error) {
    if (!(error instanceof CtorError)) throw error;
    return element("div", { className: "tree" }, treeOf(reflector, opened, "", { name: "", value: result }));
  }
}
