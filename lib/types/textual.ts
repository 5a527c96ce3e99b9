// The built-in classes whose objects are written as strings.

import { isDate, toDate } from "./dates.js";
import type { Class, Shape } from "./type.js";

export interface Textual {
  readonly class: Class;
  /** What a message calls a value. */
  readonly noun: string;
  isValid(text: string): boolean;
  make(text: string): object;
  /** A string that two objects share if they are equal. */
  spell(value: never): string;
  copy(value: never): object;
}

function isPattern(text: string): boolean {
  try {
    new RegExp(text);
    return true;
  } catch {
    return false;
  }
}

/** By the kind of their type. */
export const TEXTUAL: Readonly<Partial<Record<Shape["kind"], Textual>>> = {
  date: {
    class: Date,
    noun: 'a date such as "2024-03-01", or a time with its zone such as "2024-03-01T09:30Z"',
    isValid: isDate,
    make: toDate,
    spell: (date: Date) => date.toJSON(),
    copy: (date: Date) => new Date(date),
  },
  url: {
    class: URL,
    noun: 'a whole URL such as "https://example.com/a"',
    isValid: (text) => URL.canParse(text),
    make: (text) => new URL(text),
    spell: (url: URL) => url.href,
    copy: (url: URL) => new URL(url.href),
  },
  regexp: {
    class: RegExp,
    noun: 'a valid regular expression such as "^a+$"',
    isValid: isPattern,
    make: (text) => new RegExp(text),
    spell: (pattern: RegExp) => String(pattern),
    copy: (pattern: RegExp) => new RegExp(pattern),
  },
};

/** How `value` is written, if it is an object of `type` and that is written as a string. */
export function textualOf(type: Shape, value: unknown): Textual | undefined {
  const textual = TEXTUAL[type.kind];
  return textual && value instanceof textual.class ? textual : undefined;
}
