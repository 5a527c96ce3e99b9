import { escapeCharacter, invisible, printString } from "../../grammar/strings.js";

/** `text` with every control and invisible character spelt out. */
export function visible(text: string): string {
  return /[^ -~]/.test(text) ? text.replace(invisible(), escapeCharacter) : text;
}

export function clip(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

export function quote(text: string): string {
  return printString(clip(text));
}

/** `a, b or c`, cut short when there are many. */
export function listWords(words: readonly string[], conjunction = "or"): string {
  if (words.length > 10) return `${words.slice(0, 8).join(", ")} ${conjunction} ${words.length - 8} more`;
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}` : words.join("");
}

export function withArticle(noun: string): string {
  return `${/^([aeio]|u(?![a-z]?\d|int|ni|se))/i.test(noun) && !/^U[A-Z]/.test(noun) ? "an" : "a"} ${noun}`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** What was thrown, in words. Anything can be thrown, even a value that refuses to become a string. */
export function describeThrown(thrown: unknown, hide = (text: string): string => text): string {
  try {
    return clip(hide(String(thrown instanceof Error ? thrown.message || thrown.name : thrown)), 400);
  } catch {
    return "a value that is not an Error";
  }
}
