import { type Draft, transform } from "../../grammar/draft.js";
import { printNode } from "../../grammar/printNode.js";
import { isWord, printWord } from "../../grammar/words.js";
import { raise } from "../diagnostics/CtorError.js";
import { resolveLimits } from "../diagnostics/limits.js";
import { quote } from "../diagnostics/wording.js";
import { BUILT_INS } from "../expand/builtIns.js";
import type { ParseOptions } from "../text/parse.js";
import type { Value } from "./value.js";
import { valueToAst } from "./valueToAst.js";

const key = (name: string): Draft => (isWord(name) ? { kind: "name", name } : { kind: "string", value: name });
const isName = (node: Draft, test: (name: string) => boolean): boolean => node.kind === "name" && test(node.name);

function refuse(what: string): never {
  return raise("unrepresentable", `no text has this Value: ${what}`);
}

function vetName(node: Draft, isCalled: boolean): void {
  if (node.kind === "member") [node.object, node.name].forEach((part) => vetName(part, true));
  if (node.kind !== "name") return;
  if (!printWord(node.name)) refuse(`no word spells ${quote(node.name)}`);
  if (!isCalled && BUILT_INS.get(node.name) !== undefined) refuse(`the word ${node.name} stands for a value`);
}

/** A node of a Value, spelt so that it is read as one again. */
function respelt(node: Draft): Draft | undefined {
  const values =
    node.kind === "list" ? node.items : node.kind === "call" ? node.args : "value" in node ? [node.value] : [];
  for (const value of values) if (typeof value === "object" && value) vetName(value, false);
  const entryOf = (one: Draft): Draft =>
    one.kind === "named" ? ({ kind: "entry", key: key(one.name.name), value: one.value } as Draft) : one;
  if (node.kind === "struct") return { kind: "map", entries: node.fields.map(entryOf) } as Draft;
  if (node.kind === "entry" && node.key.kind === "name") {
    vetName(node.key, false);
    return { ...node, key: { kind: "call", callee: { kind: "name", name: "Some" }, args: [node.key] } };
  }
  if (node.kind !== "call") return undefined;
  vetName(node.callee, true);
  if (isName(node.callee, (name) => name === "Some") && node.args.length === 1 && node.args[0].kind !== "named")
    refuse("Some(x) stands for x");
  // A name that no word spells can still be spread in.
  const isOdd = (one: Draft): boolean => one.kind === "named" && !printWord(one.name.name);
  const args = node.args.map((one) =>
    isOdd(one) ? { kind: "spread", value: { kind: "map", entries: [entryOf(one)] } } : one,
  );
  return { ...node, args } as Draft;
}

/** A text on one line whose Value is `value`. Throws a `CtorError` if that is no Value, or no text has it. */
export function printValue(value: Value, options?: Pick<ParseOptions, "limits">): string {
  const tree = valueToAst(value, resolveLimits(options?.limits));
  vetName(tree, false);
  return printNode(transform(tree, respelt));
}
