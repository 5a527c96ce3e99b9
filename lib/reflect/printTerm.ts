import { printString } from "../../grammar/strings.js";
import { isWord, printWord } from "../../grammar/words.js";
import { MASKED } from "../expand/builtIns.js";
import type { Context } from "../terms/context.js";
import { keyText } from "../terms/known.js";
import { termsOfArguments, termsOfContainer } from "../terms/parts.js";
import type { Entry, Term, ValueTerm } from "../terms/term.js";

export function printScalar(value: unknown): string {
  if (typeof value === "string") return printString(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "number" || Number.isSafeInteger(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  // Digits alone would be read as an exact integer.
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

function printName(name: string): string {
  if (isWord(name)) return printWord(name) as string;
  const words = name.split(".").map((part) => printWord(part));
  // A raw word would swallow a dot.
  return words.join(words.some((word) => word?.startsWith("r#")) ? "::" : ".");
}

function childrenOf(term: Term): readonly Term[] {
  if (term.kind === "list" || term.kind === "map") return termsOfContainer(term);
  return term.kind === "word" ? termsOfArguments(term.args) : [];
}

/** The text of a writer's term, on one line. A term that stands in several places is given a `let` on a line before. */
export function printTerm(cx: Context, root: Term): string {
  const uses = new Map<Term, number>();
  const words = new Set<string>();
  const count = (term: Term): void => {
    if (term.kind === "value") return;
    if (term.kind === "word") words.add(term.name);
    const before = uses.get(term) ?? 0;
    uses.set(term, before + 1);
    if (!before) childrenOf(term).forEach(count);
  };
  count(root);

  const names = new Map<Term, string>();
  let lets = "";
  let serial = 0;
  const firstParts = new Set([...words].map((word) => word.split(".")[0]));
  const freshName = (term: Term): string => {
    const stem =
      term.kind === "word" ? term.name.replace(/.*\./, "").replace(/^./, (first) => first.toLowerCase()) : term.kind;
    for (;;) {
      serial++;
      const name = `${isWord(stem) ? stem : "value"}${serial}`;
      if (!firstParts.has(name) && !cx.catalog.lookup(name)) return name;
    }
  };
  const labelled = ({ key, value }: Entry): string => `${printWord(keyText(cx, key) as string)}: ${print(value)}`;

  function spell(term: Term): string {
    switch (term.kind) {
      case "list":
        return term.form === "tuple"
          ? `(${term.items.map(print).join(", ")})`
          : `[${term.items.map(print).join(", ")}]`;
      case "map":
        if (term.form === "struct") return `(${term.entries.map(labelled).join(", ")})`;
        return term.entries.length
          ? `{ ${term.entries.map(({ key, value }) => `${printKey(key)}: ${print(value)}`).join(", ")} }`
          : "{}";
      case "word":
        return (
          printName(term.name) +
          (term.args ? `(${[...term.args.positional.map(print), ...term.args.named.map(labelled)].join(", ")})` : "")
        );
      case "ref":
        return MASKED;
      default:
        return term.source?.text ?? printScalar((term as ValueTerm).value);
    }
  }

  /** A key that is one bare word would be read as that string, so anything else that is spelt so is wrapped. */
  function printKey(key: Term): string {
    const text = print(key);
    const isVariant = key.kind === "word" && !key.meaning && !names.has(key);
    return isWord(text) && !isVariant ? `Some(${text})` : text;
  }

  function print(term: Term): string {
    if (term.kind === "value" || term.kind === "ref" || uses.get(term) === 1 || (term.kind === "word" && !term.args))
      return spell(term);
    if (!names.has(term)) {
      const text = spell(term);
      names.set(term, freshName(term));
      lets += `let ${names.get(term)} = ${text};\n`;
    }
    return names.get(term) as string;
  }

  const body = print(root);
  return lets + body;
}
