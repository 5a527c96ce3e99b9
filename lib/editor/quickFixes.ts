import type { Node, Span } from "../../grammar/ast.js";
import { CLOSERS, lineAt } from "../../grammar/recovery/scan.js";
import { printString } from "../../grammar/strings.js";
import { childrenOf } from "../../grammar/visit.js";
import { isWord } from "../../grammar/words.js";
import type { Catalog, Entity } from "../catalog/Catalog.js";
import { instanceScore } from "../catalog/subtype.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { listWords } from "../diagnostics/wording.js";
import { inRange } from "../plan/scalars.js";
import type { Param } from "../types/param.js";
import { membersOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";
import type { Analysis } from "./Analysis.js";
import { variantCompletions } from "./completion/values.js";
import type { Names } from "./Names.js";
import { itemsIn, nodesAt } from "./nodesAt.js";
import type { QuickFix } from "./results.js";

type Fix = Omit<QuickFix, "diagnostic">;

const PLACEHOLDERS: Partial<Record<Shape["kind"], string>> = {
  string: '""',
  bool: "false",
  array: "[]",
  set: "[]",
  typedArray: "[]",
  tuple: "()",
  map: "{}",
  record: "{}",
  struct: "{}",
};

function replacing(title: string, { start, end }: Span, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}

/** Something of the right kind to start from. */
function placeholder(catalog: Catalog, slot: Param): string {
  const [type] = membersOf(slot.type);
  if (type.kind === "int" || type.kind === "float" || type.kind === "bigint")
    return String(inRange(0, type) ? 0 : (type.min ?? type.max));
  if (type.kind === "enum") return variantCompletions(catalog, type)[0]?.label ?? "None";
  if (type.kind === "literal") return catalog.typeName(type);
  const fits = (entity: Entity): boolean =>
    entity.kind === "class" && entity.constructors.length > 0 && instanceScore(catalog, entity.type, type) > 0;
  const own = type.kind === "instance" ? catalog.classOf(type) : undefined;
  const example =
    own && fits(own) ? own : (type.kind === "instance" || type.kind === "trait") && catalog.entities().find(fits);
  return PLACEHOLDERS[type.kind] ?? (example ? `${example.name}()` : isWord(slot.name) ? `$${slot.name}` : "None");
}

function addArguments(analysis: Analysis, node: Node): Fix[] {
  const { text } = analysis.source;
  const gaps = analysis.callOf(node)?.parts.flatMap((part) => (part.term ? [] : part.slot)) ?? [];
  const items = itemsIn(node);
  if (!gaps.length || !items || !CLOSERS.includes(text[node.end - 1])) return [];
  const isPositional =
    (node.kind === "tuple" && items.length > 0) || gaps.some(({ name }) => node.kind !== "map" && !isWord(name));
  const written = gaps.map(
    (slot) =>
      (isPositional ? "" : `${isWord(slot.name) ? slot.name : printString(slot.name)}: `) +
      placeholder(analysis.cx.catalog, slot),
  );
  const last = items.at(-1);
  const line = last && lineAt(text, last.start);
  const separator =
    line && line.first === last.start && line.start > node.start
      ? `,${/\r\n?|\n/.exec(text)?.[0]}${text.slice(line.start, line.first)}`
      : ", ";
  const at = last?.end ?? node.end - 1;
  return [
    replacing(
      `Add ${listWords(
        gaps.map(({ name }) => name),
        "and",
      )}`,
      { start: at, end: at },
      (last ? separator : "") + written.join(separator),
    ),
  ];
}

function mendString(names: Names, span: Span, written: string): Fix[] {
  const inner = written.slice(1, -1);
  const raw = /\\["']|\\\r?\n/.test(inner) ? [] : [replacing("Write it as a raw string", span, `r${written}`)];
  if (!inner.includes("${") || inner.includes("`")) return raw;
  const isLocal = (name: string): boolean => names.visibleAt(span.start).some((local) => local.name.name === name);
  const holes = inner.replace(/\$\{(\w+)\}/g, (hole, name: string) => (isLocal(name) ? hole : `\${$${name}}`));
  return [replacing("Write it as a template", span, `\`${holes}\``), ...raw];
}

/** The part of a diagnostic's span that a suggestion replaces: in a key path, only the step that is wrong. */
function targetOf(text: string, node: Node | undefined, { start, end, code, path }: Diagnostic): Span | undefined {
  if (node?.kind !== "path" || code === "split") return node?.kind === "call" ? node.callee : { start, end };
  const step = /[\p{ID_Continue}$]+$/u.exec(path)?.[0] ?? String(node.steps[0]);
  const word = [...text.slice(start, end).matchAll(/[\p{ID_Continue}$]+/gu)].findLast(
    ([one]) => one === (node.steps.includes(step) ? step : node.steps[0]),
  );
  return word && { start: start + word.index, end: start + word.index + word[0].length };
}

function fixesOf(analysis: Analysis, names: Names, diagnostic: Diagnostic): Fix[] {
  const { start, end, code, suggestions, notes } = diagnostic;
  const { text } = analysis.source;
  const written = text.slice(start, end);
  if (code === "syntax") {
    const before = nodesAt(analysis.document, start)
      .flatMap(childrenOf)
      .filter((one) => one.end <= start)
      .reduce((last, one) => Math.max(last, one.end), 0);
    return before && notes[0]?.startsWith("a comma may be missing")
      ? [replacing("Insert a comma", { start: before, end: before }, ",")]
      : [];
  }
  const node = nodesAt(analysis.document, Math.min(start + 1, end)).findLast(
    (one) => one.start === start && one.end === end && one.kind !== "document",
  );
  const target = targetOf(text, node, diagnostic);
  const spell = (name: string): string => (node?.kind === "string" ? printString(name) : name);
  return [
    ...(target ? suggestions.map((name) => replacing(`Change to ${spell(name)}`, target, spell(name))) : []),
    ...(code === "suspicious-literal" && node?.kind === "string" ? mendString(names, node, written) : []),
    ...(code === "suspicious-literal" && node?.kind === "int"
      ? [replacing("Leave out the 0", node, written.replace(/^([+-]?)[0_]+(?=\d)/, "$1"))]
      : []),
    ...(node && (code === "missing-argument" || code === "no-overload") ? addArguments(analysis, node) : []),
  ];
}

/** The ways to mend the diagnostics that touch a span. */
export function quickFixes(
  analysis: Analysis,
  names: Names,
  diagnostics: readonly Diagnostic[],
  span: Span,
): QuickFix[] {
  const fixes = new Map<string, QuickFix>();
  for (const diagnostic of diagnostics.filter(({ start, end }) => start <= span.end && span.start <= end)) {
    for (const fix of fixesOf(analysis, names, diagnostic)) {
      const key = JSON.stringify(fix.edits);
      if (!fixes.has(key)) fixes.set(key, { ...fix, diagnostic });
    }
  }
  return [...fixes.values()];
}
