import type {
  ArrowNode,
  DocumentNode,
  ImportNode,
  LetNode,
  NameNode,
  Node,
  PathNode,
  Span,
} from "../../grammar/ast.js";
import { stepOf } from "../../grammar/parser.js";
import { skipTrivia } from "../../grammar/trivia.js";
import { childrenOf } from "../../grammar/visit.js";
import { printWord, word } from "../../grammar/words.js";
import { raise } from "../diagnostics/CtorError.js";
import { clip, quote } from "../diagnostics/wording.js";
import { covers } from "./nodesAt.js";
import type { Edit } from "./results.js";

/** A `let`, an import or a parameter of an arrow. */
export interface Local {
  readonly name: NameNode;
  readonly owner: LetNode | ImportNode | ArrowNode;
  readonly uses: Span[];
}

/** Where the name after the `let` of a key path stands. */
function nameInPath(text: string, { start }: PathNode): Span {
  const reply = stepOf(word)(text, skipTrivia(text, start + "let".length));
  return reply.status ? reply.value : { start, end: start };
}

/** The names that a document defines, and where each is used. It needs no types. */
export class Names {
  readonly locals: Local[] = [];
  /** The words that stand for a value, and are no local: classes, variants and so on. */
  readonly free: NameNode[] = [];
  /** The uses that are also a key, as in `{ name }`. */
  readonly #shorthands = new Set<Span>();

  constructor(text: string, document: DocumentNode) {
    const scope = new Map<string, Local>();
    const define = (name: NameNode, owner: Local["owner"]): Local => {
      this.locals.push({ name, owner, uses: [] });
      return this.locals[this.locals.length - 1];
    };
    const walk = (node: Node): void => {
      if (node.kind === "entry" && node.isShorthand) this.#shorthands.add(node.value);
      if (node.kind === "name") (scope.get(node.name)?.uses ?? this.free).push(node);
      else if (node.kind === "path" && node.isLet)
        scope.get(node.steps[0] as string)?.uses.push(nameInPath(text, node));
      else if (node.kind === "member") walk(node.object);
      else if (node.kind === "named" || (node.kind === "entry" && node.key.kind === "name")) walk(node.value);
      else if (node.kind === "arrow") {
        const hidden = node.params.map(({ name }) => [name, scope.get(name)] as const);
        for (const parameter of node.params) scope.set(parameter.name, define(parameter, node));
        walk(node.body);
        for (const [name, local] of hidden) {
          if (local) scope.set(name, local);
          else scope.delete(name);
        }
      } else childrenOf(node).forEach(walk);
    };
    for (const statement of document.statements) {
      if (statement.kind === "let") walk(statement.value);
      const local = define(statement.name, statement);
      if (!scope.has(statement.name.name)) scope.set(statement.name.name, local);
    }
    walk(document.body);
  }

  /** The local that is defined or used at an offset, with that place. */
  at(offset: number): { local: Local; span: Span } | undefined {
    for (const local of this.locals) {
      const span = [local.name, ...local.uses].find((one) => covers(one, offset));
      if (span) return { local, span };
    }
    return undefined;
  }

  visibleAt(offset: number): Local[] {
    return this.locals.filter((local) => isVisible(local, offset));
  }

  /** The edits that rename a local. It throws a `CtorError` if the new name would change what the text means. */
  rename(local: Local, name: string): Edit[] {
    const spelt = printWord(name);
    if (spelt === undefined || !name) raise("syntax", `${quote(name)} cannot be a name; use letters, digits and _`);
    const others = this.locals.filter((other) => other !== local && other.name.name === name);
    const isTaken =
      others.some(
        (other) => other.owner === local.owner || (other.owner.kind !== "arrow" && local.owner.kind !== "arrow"),
      ) ||
      others.some(
        (other) =>
          other.owner.kind === "arrow" &&
          other.name.start > local.name.start &&
          local.uses.some(({ start }) => isVisible(other, start)),
      ) ||
      [
        ...this.free.filter((node) => node.name === name),
        ...others.filter((other) => other.name.start < local.name.start).flatMap(({ uses }) => uses),
      ].some(({ start }) => isVisible(local, start));
    if (isTaken) raise("duplicate", `${clip(name)} already means something else here; choose another name`);
    // A raw word would swallow a dot that follows it.
    const text = spelt === name ? name : `${spelt} `;
    return [local.name, ...local.uses].map((use) => ({
      start: use.start,
      end: use.end,
      text: this.#shorthands.has(use) ? `${local.name.name}: ${text}` : text,
    }));
  }
}

function isVisible({ owner }: Local, offset: number): boolean {
  return owner.kind === "arrow" ? covers(owner.body, offset) : offset >= owner.end;
}
