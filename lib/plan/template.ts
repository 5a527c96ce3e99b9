import { limitMessage, type Limits } from "../diagnostics/limits.js";
import { Refusal, refusal } from "./Halt.js";

export function isHoleValue(value: unknown): boolean {
  const type = typeof value;
  return type === "string" || type === "number" || type === "bigint" || type === "boolean";
}

export function wrongHole(isNullish: boolean): Refusal {
  return new Refusal("type-mismatch", ({ culprit }) => ({
    message: `a template takes a string, a number or a boolean, but this is ${culprit}`,
    notes: isNullish ? ['give it a fallback: ${value ?? "text"}'] : [],
  }));
}

/** The text of a template whose holes have these values. */
export function joinTemplate(texts: readonly string[], values: readonly unknown[], limits: Limits): string | Refusal {
  let text = texts[0];
  for (let index = 0; index < values.length; index++) {
    const added = `${values[index]}${texts[index + 1]}`;
    if (text.length + added.length > limits.textLength)
      return refusal("limit", () => limitMessage("textLength", limits));
    text += added;
  }
  return text;
}

/** How many values a template's text counts as. Writing out a long bigint costs more than copying as many characters. */
export function costOfText(text: string, values: readonly unknown[]): number {
  return text.length >> (text.length > 64 && values.some((value) => typeof value === "bigint") ? 2 : 4);
}
