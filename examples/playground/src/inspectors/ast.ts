import { CtorError, type Node, parse, printPath, visit } from "ctorlang";
import { element } from "../element.js";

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
