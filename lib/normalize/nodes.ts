// The nodes that a normal form is made of.
import type { Expression } from "../../grammar/ast.js";
import type { Draft } from "../../grammar/draft.js";
import { isWord, printWord } from "../../grammar/words.js";
import type { Origin } from "../diagnostics/source.js";

export type Form = Draft<Expression>;

/** Thrown for a term that no text stands for. The operation that gave it may still be written as it is. */
export class Unwritable {
  constructor(
    readonly origin: Origin,
    readonly why: string,
  ) {}
}

export function nameNode(name: string): Form & { kind: "name" } {
  return { kind: "name", name };
}

export function qualified(name: string): Form {
  const [first, ...others] = name.split(".");
  return others.reduce<Form>((object, part) => ({ kind: "member", object, name: nameNode(part) }), nameNode(first));
}

export function stringNode(value: string): Form & { kind: "string" } {
  return { kind: "string", value };
}

/** Undefined for what is no scalar. */
export function scalarNode(value: unknown, isFloat: boolean): Form | undefined {
  switch (typeof value) {
    case "number":
      return { kind: Number.isSafeInteger(value) && !isFloat && !Object.is(value, -0) ? "int" : "float", value };
    case "string":
    case "boolean":
    case "bigint":
      return { kind: typeof value, value } as Form;
    case "undefined":
      return nameNode("undefined");
    default:
      return value === null ? { kind: "null", value } : undefined;
  }
}

export function keyNode(key: string): Form {
  return isWord(key) ? nameNode(key) : stringNode(key);
}

/** `name: value`. A name that no word spells is spread in. */
export function namedNode(name: string, value: Form): Draft {
  if (printWord(name)) return { kind: "named", name: nameNode(name), value };
  return { kind: "spread", value: { kind: "map", entries: [{ kind: "entry", key: stringNode(name), value }] } };
}

export function callNode(callee: Form, args: readonly Draft[]): Form {
  return { kind: "call", callee, args } as Form;
}

export function readNode(object: Form, step: string | number): Form {
  if (typeof step === "string" && isWord(step)) return { kind: "member", object, name: nameNode(step) };
  return { kind: "index", object, index: typeof step === "string" ? stringNode(step) : { kind: "int", value: step } };
}
