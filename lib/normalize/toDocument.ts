// The last step of a normal form: a `let` for what is shared, and names for those and for the parameters of arrows.
import { type Draft, mapChildren } from "../../grammar/draft.js";
import { unicodePattern } from "../../grammar/unicodePattern.js";
import { isWord } from "../../grammar/words.js";
import { MASKED } from "../expand/builtIns.js";
import type { Facts } from "./Facts.js";
import { type Form, nameNode, qualified } from "./nodes.js";

const firstCapitals = unicodePattern(String.raw`^\p{Lu}+(?!\p{Ll})|^.`);

const RESERVED = [
  "true",
  "false",
  "null",
  "undefined",
  "let",
  "const",
  "import",
  "new",
  "with",
  "inf",
  "nan",
  "secret",
];

/** The nodes that stand in several places, and the words that a new name must not hide. */
function survey(root: Form, facts: Facts): { shared: Set<Draft>; words: Set<string> } {
  const [seen, shared, words] = [new Set<Draft>(), new Set(facts.ofDocument), new Set(RESERVED)];
  const walk = (node: Draft, step: string): Draft => {
    if (node.kind === "name" && step !== ".name" && step !== ".key") words.add(node.name);
    if (seen.has(node)) shared.add(node);
    else mapChildren(node, walk);
    if (facts.objects.has(node)) seen.add(node);
    return node;
  };
  walk(root, "");
  return { shared, words };
}

/**
 * A `with` builds the parts of what it copies again, but no `let`. The normal form does not keep which was which, and that
 * matters under a `with` that is still to apply, where the original is used too.
 */
export function sharesPartOfCopy(root: Form, facts: Facts): boolean {
  const { shared } = survey(root, facts);
  const seen = [new Set<Draft>(), new Set<Draft>()];
  const walk = (node: Draft, isCopied: boolean): Draft => {
    if (seen[Number(isCopied)].has(node)) return node;
    seen[Number(isCopied)].add(node);
    return mapChildren(node, (child) => walk(child, isCopied || (node.kind === "with" && child === node.base)));
  };
  walk(root, false);
  const holdsObject = (node: Draft): boolean => {
    let isFound = false;
    mapChildren(node, (child) => {
      isFound ||= facts.objects.has(child) || holdsObject(child);
      return child;
    });
    return isFound;
  };
  return [...shared].some((node) => seen[1].has(node) && (facts.parts.has(node) || holdsObject(node)));
}

export interface Document {
  readonly tree: Draft;
  /** For each node of the tree, the one that it was made from. */
  readonly madeFrom: ReadonlyMap<Draft, Draft>;
}

export function toDocument(root: Form, facts: Facts, reveal: boolean, isDeclared: (name: string) => boolean): Document {
  const { shared, words } = survey(root, facts);
  const names = new Map<Draft, string>();
  const serials = new Map<string, number>();
  const statements: Draft[] = [];
  const madeFrom = new Map<Draft, Draft>();
  const isFree = (name: string): boolean => !words.has(name) && !isDeclared(name);
  let depth = 0;

  function letName(noun: string): string {
    const word = noun.replace(/<.*|.*\./g, "").replace(firstCapitals(), (start) => start.toLowerCase());
    const stem = isWord(word) && word.length > 1 ? word : "value";
    for (let serial = serials.get(stem) ?? 1; ; serial++) {
      const name = serial > 1 ? `${stem}${serial}` : stem;
      if (!isFree(name)) continue;
      serials.set(stem, serial + 1);
      words.add(name);
      return name;
    }
  }

  function parameterName(): string {
    for (; ; depth++) {
      const name = "abcdefghijklmnopqrstuvwxyz"[depth % 26] + (depth < 26 ? "" : Math.floor(depth / 26));
      if (isFree(name)) return name;
    }
  }

  function copy(node: Draft): Draft {
    const outer = depth;
    for (const parameter of node.kind === "arrow" ? node.params : []) {
      names.set(parameter, parameterName());
      depth++;
    }
    const own = !reveal && facts.secrets.has(node) ? qualified(MASKED) : mapChildren(node, write);
    depth = outer;
    return own;
  }

  function write(node: Draft): Draft {
    const isLet = shared.has(node) && !names.has(node);
    const made = names.has(node) ? nameNode(names.get(node) as string) : copy(node);
    if (isLet || !names.has(node)) madeFrom.set(made, node);
    if (!isLet) return made;
    names.set(node, letName(facts.objects.get(node) as string));
    statements.push({ kind: "let", name: nameNode(names.get(node) as string), value: made as Form });
    return write(node);
  }

  const body = write(root);
  return { tree: { kind: "document", statements, body } as Draft, madeFrom };
}
