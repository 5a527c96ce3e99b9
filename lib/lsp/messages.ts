// What a child tells the server.
import type { Staleness } from "../project/staleRegistries.js";
import type { Answer } from "./questions.js";

/** The child's descriptors, after the three standard ones and that of its messages. */
export const LOADED_FILES = 4;
export const LIFELINE = 5;

/** A place in a source file, counted from 0. */
export interface SourcePlace {
  readonly path: string;
  readonly line: number;
  readonly character: number;
  readonly length: number;
}

export interface Reply extends Answer {
  /** Where a `Declaration` was found. */
  readonly source?: SourcePlace;
  /** What is wrong with the project's entry, though there is an answer. */
  readonly problem?: string;
}

/** The key sets our messages apart from any that the registry's own code sends. */
export type Message =
  | { readonly ctorlang: "ready" }
  | ({ readonly ctorlang: "judged" } & Staleness)
  | { readonly ctorlang: "failed"; readonly reason: string }
  | { readonly ctorlang: "reply"; readonly id: number; readonly reply: Reply };
