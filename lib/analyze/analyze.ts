import type { DocumentNode, Node } from "../../grammar/ast.js";
import type { Draft } from "../../grammar/draft.js";
import { visit } from "../../grammar/visit.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { hostOf } from "../evaluate/checkText.js";
import type { CheckOptions, Evaluator } from "../evaluate/Evaluator.js";
import { HOST } from "../expand/Host.js";
import { parseSource } from "../text/parse.js";
import { type About, aboutNode } from "./about.js";
import { inspect } from "./inspect.js";
import { Sites } from "./Sites.js";
import { type VariableUse, variableUses } from "./variableUses.js";

/** A text with its types. */
export interface Analysis {
  readonly ast: DocumentNode;
  /** What `check` gives. */
  readonly diagnostics: Diagnostic[];
  /** In order of first use. */
  readonly variables: VariableUse[];
  /** What is known of a node of `ast`; undefined if nothing is. In a `let`, that is what its first use makes of it. */
  readonly about: (node: Draft) => About | undefined;
}

/** Checks a text, and tells what it found at each node. It throws a `CtorError` only for a fault of syntax, and runs no user code. */
export function analyze(text: string, evaluator: Evaluator, options?: CheckOptions): Analysis {
  const request = { ...options, [HOST]: hostOf(text, options) };
  const source = request[HOST]?.entry ?? { text, file: options?.file };
  const ast = source.document ?? parseSource(source, evaluator?.limits);
  const { diagnostics, checked, inputs } = inspect(text, evaluator, request, { source, ast });
  const open = options?.vars
    ? inspect(text, evaluator, { ...request, vars: undefined, onWarning: undefined }, { source, ast })
    : { checked, inputs };
  const uses = open.checked ? variableUses(open.checked.root, open.inputs) : [];
  const parents = new Map<unknown, Node | undefined>();
  visit(ast, { enter: (node, parent) => void parents.set(node, parent) });
  const sites = checked && new Sites(checked.bindings, checked.root, source);
  return {
    ast,
    diagnostics,
    variables: uses.map(({ name, type, required, secret }) => ({ name, type, required, secret })),
    about: (node) =>
      sites && parents.has(node) ? aboutNode(checked.root.cx, sites, node as Node, parents.get(node)) : undefined,
  };
}
