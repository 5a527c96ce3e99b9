// From a tree to text on one line, with the parentheses that it needs. The formatter lays that out.
import type { BinaryNode, CallNode, EntryNode, MemberNode, PathNode, StructNode, TemplateNode } from "./ast.js";
import { type Draft, Trail } from "./draft.js";
import { LEVELS, mustBeGrouped } from "./levels.js";
import { OPERATIONS } from "./parentheses.js";
import { printPath } from "./printPath.js";
import { printString } from "./strings.js";
import { printWord, restEnd, startsWord } from "./words.js";

/** The levels below and above those of the operators. */
const [ARROW, SIGN, OPERAND] = [0, 8, 9];
const PARTS = ["document", "let", "import", "entry", "named", "change", "path", "spread"];

function levelOf(node: Draft): number {
  if (node.kind === "binary") return LEVELS[node.operator];
  return node.kind === "arrow" || node.kind === "conditional" ? ARROW : node.kind === "unary" ? SIGN : OPERAND;
}

/** A sign keeps `inf` and `nan` from being names. */
function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "+nan" : value > 0 ? "+inf" : "-inf";
  return Object.is(value, -0) ? "-0.0" : /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

function isDotted(node: Draft): boolean {
  return node.kind === "name" || (node.kind === "member" && isDotted(node.object));
}

export interface PrintOptions {
  /** The comment to put after an item. */
  readonly commentOf?: (node: Draft) => string | undefined;
  /** Told of the length of each piece, so that it can stop a text that grows too long. */
  readonly onPiece?: (length: number) => void;
}

class Printer {
  readonly #trail = new Trail();

  constructor(readonly options: PrintOptions) {}

  /** A node that must be of one of `kinds`, or else an expression. */
  child(node: unknown, step: string, kinds: readonly string[] = [], takesValue = !kinds.length): string {
    return this.#trail.enter(node, step, (own) => {
      if (!kinds.includes(own.kind) && (!takesValue || PARTS.includes(own.kind)))
        this.#trail.refuse(
          `is of the kind ${own.kind}, where ${takesValue ? "a value" : kinds.join(" or ")} must stand`,
        );
      this.options.onPiece?.(1);
      return this.#text(own);
    });
  }

  /** Where `(x)` is x, and not a tuple. A node that binds less tightly than `least` gets parentheses. */
  #operand(node: Draft, step: string, least: number): string {
    if (node?.kind === "group")
      return this.#trail.enter(node, step, () => `(${this.#operand(node.value, ".value", ARROW)})`);
    const text = this.child(node, step);
    return levelOf(node) < least ? `(${text})` : text;
  }

  /** What is called or changed. There, parentheses group only an operation. */
  #head(node: Draft, step: string): string {
    const text = this.child(node, step);
    return levelOf(node) < OPERAND ? `(${text})` : text;
  }

  #items(owner: Draft, key: string, kinds: readonly string[], takesValue: boolean, separator = ","): string {
    const items = (owner as unknown as Record<string, Draft[]>)[key];
    if (!Array.isArray(items)) this.#trail.refuse(`needs an array as its ${key}`);
    const texts = Array.from(items, (item, index) => {
      const text = this.child(item, `.${key}[${index}]`, kinds, takesValue);
      const comment = this.#comment(item);
      return text + (index < items.length - 1 || comment ? separator : "") + comment;
    });
    return texts.join(" ");
  }

  #comment(node: Draft): string {
    const comment = this.options.commentOf?.(node);
    return comment === undefined ? "" : ` # ${printString(comment).slice(1, -1)}\n`;
  }

  #word(name: unknown): string {
    return (typeof name === "string" && printWord(name)) || this.#trail.refuse("has a name that no word spells");
  }

  /** A label or a member may also be `true`, `false` or `null`. */
  #label(node: Draft, step: string): string {
    return this.child(node, step, ["name"]).replace(/^r#(?=(true|false|null)$)/, "");
  }

  #scalar({ kind, value }: Extract<Draft, { value: string | number | bigint | boolean | null }>): string {
    if (kind === "null") return "null";
    if (kind === "int" && (Number.isSafeInteger(value) || typeof value === "bigint"))
      return Object.is(value, -0) ? "-0" : String(value);
    if (kind === "int" || typeof value !== (kind === "float" ? "number" : kind))
      this.#trail.refuse(`has a value that is no ${kind}`);
    const text =
      typeof value === "string" ? printString(value) : typeof value === "number" ? floatText(value) : String(value);
    this.options.onPiece?.(text.length);
    return kind === "bigint" ? `${text}n` : text;
  }

  #entry({ key, value, isShorthand }: Draft<EntryNode>): string {
    const name = key?.kind === "name" && typeof key.name === "string" ? key.name : "";
    const isBare = (name.startsWith("$") || startsWord(name, 0)) && restEnd(name, 0) === name.length;
    if (isShorthand && value?.kind === "name" && value.name === name && printWord(name) === name) return name;
    const text = isBare ? name : this.child(key, ".key");
    // One bare word would be read as that string.
    const own =
      key.kind === "variable"
        ? text.replace(/^\$(r#)?/, "$$r#")
        : /^(boolean|null)$/.test(key.kind)
          ? `Some(${text})`
          : text;
    return `${own}: ${this.child(value, ".value")}`;
  }

  /** Without a name in it, parentheses would be a tuple. */
  #struct(node: Draft<StructNode>): string {
    const fields = this.#items(node, "fields", ["named", "spread"], false);
    return node.fields.some(({ kind }) => kind === "named") ? `(${fields})` : `{${fields}}`;
  }

  #call(node: Draft<CallNode>): string {
    const [callee, args] = [this.#head(node.callee, ".callee"), this.#items(node, "args", ["named", "spread"], true)];
    const firstNamed = node.args.findIndex(({ kind }) => kind === "named");
    if (firstNamed >= 0 && node.args.slice(firstNamed).some(({ kind }) => kind !== "named" && kind !== "spread"))
      this.#trail.refuse("has an argument without a name after one with a name");
    return `${node.isNew && isDotted(node.callee) ? "new " : ""}${callee}(${args})`;
  }

  /** The AST has `(x).name` as the member of a tuple. */
  #member({ object, name }: Draft<MemberNode>): string {
    const text = this.#operand(object, ".object", OPERAND);
    const isGrouped =
      object.kind === "tuple" && object.items.length === 1 && !OPERATIONS.includes(object.items[0].kind);
    // A number or a raw word would swallow a dot that touched it.
    const gap = /^(int|float|bigint)$/.test(object.kind) || /r#[^\s()[\]{}"]*$/.test(text.slice(-1000)) ? " " : "";
    return `${isGrouped ? text.replace(/,\)$/, ")") : text}${gap}.${this.#label(name, ".name")}`;
  }

  #binary({ operator, left, right }: Draft<BinaryNode>): string {
    if (!Object.hasOwn(LEVELS, operator)) this.#trail.refuse("has an unknown operator");
    const level = LEVELS[operator];
    const isPower = operator === "**";
    const first = this.#operand(left, ".left", isPower || mustBeGrouped(operator, left ?? {}) ? OPERAND : level);
    const second = this.#operand(
      right,
      ".right",
      mustBeGrouped(operator, right ?? {}) ? OPERAND : isPower ? level : level + 1,
    );
    return `${isPower && /^[-+!]/.test(first) ? `(${first})` : first} ${operator} ${second}`;
  }

  #template({ texts, holes }: Draft<TemplateNode>): string {
    const isSound = Array.isArray(holes) && Array.isArray(texts) && texts.length === holes.length + 1;
    if (!isSound || !texts.every((text) => typeof text === "string"))
      this.#trail.refuse("needs one more text than it has holes");
    const parts = texts.map((text: string, index) => {
      const escaped = printString(text)
        .slice(1, -1)
        .replace(/\\.|`|\$\{/g, (found) => (found === '\\"' ? '"' : found[0] === "\\" ? found : `\\${found}`));
      return index < holes.length ? `${escaped}\${${this.#operand(holes[index], `.holes[${index}]`, ARROW)}}` : escaped;
    });
    return `\`${parts.join("")}\``;
  }

  #path({ steps, isLet }: Draft<PathNode>): string {
    const isStep = (step: unknown): boolean =>
      typeof step === "string" ||
      Number.isSafeInteger(step) ||
      typeof (step as { variant?: unknown })?.variant === "string";
    if (!Array.isArray(steps) || !steps.length || !steps.every(isStep))
      this.#trail.refuse("needs steps, each a name or an index");
    if (!isLet) return printPath(steps);
    const first = this.#word(steps[0]);
    return `let ${first}${first.startsWith("r#") ? " " : ""}${printPath(["_", ...steps.slice(1)]).slice(1)}`;
  }

  #text(node: Draft): string {
    switch (node.kind) {
      case "document": {
        const statements = this.#items(node, "statements", ["let", "import"], false, "");
        return `${statements}\n${this.child(node.body, ".body")}${this.#comment(node.body)}`;
      }
      case "let":
        return `let ${this.child(node.name, ".name", ["name"])} = ${this.child(node.value, ".value")};`;
      case "import":
        return `import ${this.child(node.name, ".name", ["name"])} from ${this.child(node.source, ".source", ["string"])};`;
      case "name":
        return this.#word(node.name);
      case "variable":
        return `$${this.#word(node.name).replace(/^r#(?=(true|false|null)$)/, "")}`;
      case "list":
        return `[${this.#items(node, "items", ["spread"], true)}]`;
      case "tuple": {
        const items = this.#items(node, "items", ["spread"], true);
        return `(${items}${node.items.length === 1 && !items.endsWith("\n") ? "," : ""})`;
      }
      case "struct":
        return this.#struct(node);
      case "map":
        return `{${this.#items(node, "entries", ["entry", "spread"], false)}}`.replace(/^\{(?!\}$)([^]*)\}$/, "{ $1 }");
      case "entry":
        return this.#entry(node);
      case "named":
        return `${this.#label(node.name, ".name")}: ${this.child(node.value, ".value")}`;
      case "call":
        return this.#call(node);
      case "member":
        return this.#member(node);
      case "index":
        return `${this.#operand(node.object, ".object", OPERAND)}[${this.child(node.index, ".index", ["int", "string"])}]`;
      case "lookup": {
        const key = this.#operand(node.key, ".key", ARROW);
        // A literal in the brackets would be read as an index.
        const isLiteral = /^(int|float|bigint|string)$/.test(node.key.kind);
        return `${this.#operand(node.object, ".object", OPERAND)}[${isLiteral ? `(${key})` : key}]`;
      }
      case "conditional": {
        const test = this.#operand(node.test, ".test", ARROW + 1);
        return `${test} ? ${this.#operand(node.consequent, ".consequent", ARROW)} : ${this.#operand(node.alternate, ".alternate", ARROW)}`;
      }
      case "unary":
        if (!["-", "+", "!"].includes(node.operator)) this.#trail.refuse("has an unknown operator");
        return `${node.operator} ${this.#operand(node.operand, ".operand", SIGN)}`;
      case "binary":
        return this.#binary(node);
      case "group": {
        const text = this.child(node.value, ".value");
        const isOperation = (inner: Draft): boolean =>
          inner.kind === "group" ? isOperation(inner.value) : OPERATIONS.includes(inner.kind);
        return isOperation(node.value) ? `(${text})` : text;
      }
      case "template":
        return this.#template(node);
      case "spread":
        return `...${this.#operand(node.value, ".value", ARROW)}`;
      case "arrow": {
        const [params, body] = [this.#items(node, "params", ["name"], false), this.#operand(node.body, ".body", ARROW)];
        return `(${params}) => ${body.startsWith("{") ? `(${body})` : body}`;
      }
      case "with":
        return `${this.#head(node.base, ".base")} with (${this.#items(node, "changes", ["change"], false)})`;
      case "change":
        return `${this.child(node.path, ".path", ["path"])}: ${this.child(node.value, ".value")}`;
      case "path":
        return this.#path(node);
      default:
        return this.#scalar(node);
    }
  }
}

/** The text of a document or an expression. Throws a `TypeError` that names the node, if the tree is malformed. */
export function printNode(node: Draft, options: PrintOptions = {}): string {
  return new Printer(options).child(node, "", ["document"], true).trimStart();
}
