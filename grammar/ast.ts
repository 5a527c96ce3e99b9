/** A stretch of text, as UTF-16 offsets. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One step of a key path: a field or key, an index, or the variant that an enum must hold. */
export type PathStep = string | number | { readonly variant: string };

/** A route into a value or a type, such as `source.windows[0]`. */
export type KeyPath = readonly PathStep[];

/** A whole text: its statements, then the one expression it stands for. */
export interface DocumentNode extends Span {
  readonly kind: "document";
  readonly statements: readonly (LetNode | ImportNode)[];
  readonly body: Expression;
}

/** `let name = value;`, or the same with `const`. */
export interface LetNode extends Span {
  readonly kind: "let";
  readonly name: NameNode;
  readonly value: Expression;
}

/** `import name from "source";` */
export interface ImportNode extends Span {
  readonly kind: "import";
  readonly name: NameNode;
  readonly source: StringNode;
}

/** `42`. The value is a bigint only beyond ±(2^53 − 1). */
export interface IntNode extends Span {
  readonly kind: "int";
  readonly value: number | bigint;
}

/** `42n` */
export interface BigIntNode extends Span {
  readonly kind: "bigint";
  readonly value: bigint;
}

/** `4.2`, `1e3`, `-inf` */
export interface FloatNode extends Span {
  readonly kind: "float";
  readonly value: number;
}

/** A quoted or raw string, with its escapes resolved. */
export interface StringNode extends Span {
  readonly kind: "string";
  readonly value: string;
}

/** `true` or `false` */
export interface BooleanNode extends Span {
  readonly kind: "boolean";
  readonly value: boolean;
}

/** `null` */
export interface NullNode extends Span {
  readonly kind: "null";
  readonly value: null;
}

/** A word, without the `r#` of a raw one. As a map key it may also be `true` or `$x`. */
export interface NameNode extends Span {
  readonly kind: "name";
  readonly name: string;
}

/** `$name` */
export interface VariableNode extends Span {
  readonly kind: "variable";
  readonly name: string;
}

/** `[a, b]` */
export interface ListNode extends Span {
  readonly kind: "list";
  readonly items: readonly Expression[];
}

/** `(a, b)`, `(a)` or `()` */
export interface TupleNode extends Span {
  readonly kind: "tuple";
  readonly items: readonly Expression[];
}

/** `(a: 1, b: 2)` */
export interface StructNode extends Span {
  readonly kind: "struct";
  readonly fields: readonly (NamedNode | SpreadNode)[];
}

/** `{ key: value }` */
export interface MapNode extends Span {
  readonly kind: "map";
  readonly entries: readonly (EntryNode | SpreadNode)[];
}

/** One `key: value` of a map. */
export interface EntryNode extends Span {
  readonly kind: "entry";
  readonly key: Expression;
  readonly value: Expression;
  /** Present on `{ name }`, whose key and value are both that name. */
  readonly isShorthand?: true;
}

/** `name: value` or `name = value`, in a call or a struct. */
export interface NamedNode extends Span {
  readonly kind: "named";
  readonly name: NameNode;
  readonly value: Expression;
}

/** `callee(args)`. Named arguments follow all positional ones. */
export interface CallNode extends Span {
  readonly kind: "call";
  readonly callee: Expression;
  readonly args: readonly (Expression | NamedNode)[];
  /** Present if the call is written with `new`, which changes nothing else. */
  readonly isNew?: true;
}

/** `object.name` or `object::name` */
export interface MemberNode extends Span {
  readonly kind: "member";
  readonly object: Expression;
  readonly name: NameNode;
}

/** `object[0]` or `object["key"]` */
export interface IndexNode extends Span {
  readonly kind: "index";
  readonly object: Expression;
  readonly index: IntNode | StringNode;
}

/** `object[key]`, where the key is no literal. */
export interface LookupNode extends Span {
  readonly kind: "lookup";
  readonly object: Expression;
  readonly key: Expression;
}

/** `test ? consequent : alternate` */
export interface ConditionalNode extends Span {
  readonly kind: "conditional";
  readonly test: Expression;
  readonly consequent: Expression;
  readonly alternate: Expression;
}

/** `-operand`, `+operand` or `!operand`. A sign that touches a number belongs to that number instead. */
export interface UnaryNode extends Span {
  readonly kind: "unary";
  readonly operator: "-" | "+" | "!";
  readonly operand: Expression;
}

/** `left + right`, or another operator. */
export interface BinaryNode extends Span {
  readonly kind: "binary";
  readonly operator: "+" | "-" | "*" | "/" | "%" | "**" | "??" | "&&" | "||" | "===" | "!==" | "<" | "<=" | ">" | ">=";
  readonly left: Expression;
  readonly right: Expression;
}

/** Parentheses that only group, as in `(1 + 2) * 3`. */
export interface GroupNode extends Span {
  readonly kind: "group";
  readonly value: Expression;
}

/** A text in backticks. `texts` stand before, between and after the holes, with their escapes resolved. */
export interface TemplateNode extends Span {
  readonly kind: "template";
  readonly texts: readonly string[];
  readonly holes: readonly Expression[];
}

/** `...value`. It stands only among items, arguments, fields or entries. */
export interface SpreadNode extends Span {
  readonly kind: "spread";
  readonly value: Expression;
}

/** `(a, b) => body` */
export interface ArrowNode extends Span {
  readonly kind: "arrow";
  readonly params: readonly NameNode[];
  readonly body: Expression;
}

/** `base with (changes)` */
export interface WithNode extends Span {
  readonly kind: "with";
  readonly base: Expression;
  readonly changes: readonly ChangeNode[];
}

/** One `path: value` of a `with`. */
export interface ChangeNode extends Span {
  readonly kind: "change";
  readonly path: PathNode;
  readonly value: Expression;
}

/** A key path as written in a `with`. */
export interface PathNode extends Span {
  readonly kind: "path";
  readonly steps: KeyPath;
  /** Present on `let db.host`, whose first step names a `let`. */
  readonly isLet?: true;
}

/** Any node that stands for a value. */
export type Expression =
  | IntNode
  | BigIntNode
  | FloatNode
  | StringNode
  | BooleanNode
  | NullNode
  | NameNode
  | VariableNode
  | ListNode
  | TupleNode
  | StructNode
  | MapNode
  | CallNode
  | MemberNode
  | IndexNode
  | LookupNode
  | ConditionalNode
  | UnaryNode
  | BinaryNode
  | GroupNode
  | TemplateNode
  | SpreadNode
  | ArrowNode
  | WithNode;

/** Any node of the AST. */
export type Node = DocumentNode | LetNode | ImportNode | Expression | EntryNode | NamedNode | ChangeNode | PathNode;
