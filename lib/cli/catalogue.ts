// The text of `ctorlang types`.
import { visible } from "../diagnostics/wording.js";
import type {
  AnnotationsDescription,
  Description,
  SignatureDescription,
  SlotDescription,
  TypeDescription,
} from "../reflect/description.js";

function documented({ doc }: AnnotationsDescription, line: string): string[] {
  return [...(doc?.split(/\r?\n/).map((text) => `# ${text}`.trimEnd()) ?? []), line];
}

function slot({ name, type, rest, optional, secret, default: fallback }: SlotDescription): string {
  return `${rest ? "..." : ""}${name}${optional && fallback === undefined ? "?" : ""}: ${secret ? "secret " : ""}${type.name}${fallback === undefined ? "" : ` = ${fallback}`}`;
}

function signature(prefix: string, of: SignatureDescription, hasResult = true): string[] {
  const notes = of.params
    .filter(({ doc }) => doc)
    .map(({ name, doc }) => `    # ${name}: ${doc?.replace(/\s+/g, " ")}`);
  return [
    ...documented(
      of,
      `${prefix}${of.name}(${of.params.map(slot).join(", ")})${hasResult ? `: ${of.returns.name}` : ""}`,
    ),
    ...notes,
  ];
}

function type(of: TypeDescription): string[] {
  const { name, kind, base, traits = [], implementers = [], parts } = of;
  const members = [
    ...(of.constructors ?? []).flatMap((one) => signature("", { ...one, name: name.replace(/<.*/, "") }, false)),
    ...(of.statics ?? []).flatMap((one) => signature(`${name}.`, one)),
    ...(of.constants ?? []).map((one) => `${name}.${slot(one)}`),
    ...(of.methods ?? []).flatMap((one) => signature(".", one)),
    ...(of.fields ?? []).flatMap((one) =>
      documented(
        one,
        `${kind === "class" ? "field " : ""}${slot(one)}${one.readonly ? " (read-only)" : ""}${one.saved === false ? " (not saved)" : ""}`,
      ),
    ),
    ...(of.variants ?? []).flatMap((one) =>
      documented(
        one,
        one.name +
          (one.shape === "unit"
            ? ""
            : `(${one.fields.map(one.shape === "tuple" ? (field) => field.type.name : slot).join(", ")})`),
      ),
    ),
    ...(implementers.length ? [`one of ${implementers.join(", ")}`] : []),
    ...(parts ? [`of ${parts.map((part) => part.name).join(", ")}`] : []),
  ];
  const heading = `${kind} ${name}${base ? ` extends ${base}` : ""}${traits.length ? ` implements ${traits.join(", ")}` : ""}`;
  return [...documented(of, heading), ...members.map((line) => `  ${line}`)];
}

export function renderCatalogue({ types, functions, constants, aliases }: Description): string {
  const blocks = [
    ...types.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(type),
    functions.flatMap((one) => signature("function ", one)),
    constants.flatMap((one) => documented(one, `constant ${slot(one)}`)),
    Object.entries(aliases).map(([alias, name]) => `alias ${alias} = ${name}`),
  ];
  return `${blocks
    .filter((lines) => lines.length)
    .map((lines) => lines.map(visible).join("\n"))
    .join("\n\n")}\n`;
}
