import { commentEnd, isLineEnd } from "../trivia.js";

export interface Comment {
  readonly text: string;
  /** Whether it runs to the end of its line. */
  readonly isLine: boolean;
  /** Line breaks since the token or comment before it: 0, 1, or 2 for a blank line. */
  readonly breaks: number;
  readonly isAfterComma: boolean;
}

/** What lies between two nodes: only punctuation, keywords, white space and comments. */
export interface Gap {
  readonly comments: readonly Comment[];
  /** Line breaks after the last comment, counted as in `Comment`. */
  readonly breaks: number;
  readonly punctuation: string;
}

const NO_COMMENTS: readonly Comment[] = [];

export function readGap(text: string, from: number, to: number): Gap {
  const comments: Comment[] = [];
  let breaks = 0;
  let run = 0;
  let punctuation = "";
  for (let index = from; index < to; index++) {
    const end = commentEnd(text, index);
    if (end > index) {
      const isLine = !text.startsWith("/*", index);
      comments.push({
        text: text.slice(index, end).trimEnd(),
        isLine,
        breaks,
        isAfterComma: punctuation.includes(","),
      });
      breaks = 0;
      run = 0;
      index = end - 1;
    } else if (isLineEnd(text.charCodeAt(index))) {
      run++;
      breaks = Math.max(breaks, Math.min(run, 2));
    } else if (text[index] > " " && text[index] <= "~") {
      run = 0;
      punctuation += text[index];
    }
  }
  return { comments: comments.length ? comments : NO_COMMENTS, breaks, punctuation };
}
