import { BREAK, type Doc, type Group, type Row, type Run, widthOf } from "./doc.js";

const INDENT = "  ";

/** The width of what must follow on the same line: up to the next place where a line may break. */
function unbreakable(doc: Doc, from: number, after: number): number {
  let width = 0;
  for (let index = from; index < doc.length; index++) {
    const piece = doc[index];
    if (piece === BREAK) return width;
    if (typeof piece === "string") width += piece.length;
    else if ("parts" in piece) return width + unbreakable(piece.parts[0], 0, 0);
    else if (piece.width > 2) return width + 1;
    else width += 2;
  }
  return width + after;
}

/** Writes each group on one line if it fits, and otherwise with an item on each line. */
export function layOut(document: Group, width: number): string {
  /** The finished text, and the pieces since, which are joined before they grow many. */
  const chunks: string[] = [];
  let out: string[] = [];
  let column = 0;

  function put(text: string): void {
    if (out.length > 10_000) {
      chunks.push(out.join(""));
      out = [];
    }
    out.push(text);
    column = text.includes("\n") ? text.length - text.lastIndexOf("\n") - 1 : column + text.length;
  }

  function newLine(indent: string, isBlank = false): void {
    if (out.length) put(`${isBlank ? "\n" : ""}\n${indent}`);
  }

  function putDoc(doc: Doc, indent: string, after: number, isFlat: boolean): void {
    doc.forEach((piece, index) => {
      if (piece === BREAK) newLine(indent + INDENT);
      else if (typeof piece === "string") put(piece);
      else {
        const following = isFlat ? -Infinity : unbreakable(doc, index + 1, after);
        if ("parts" in piece) putRun(piece, indent, following);
        else putGroup(piece, indent, following);
      }
    });
  }

  function putRun(run: Run, indent: string, after: number): void {
    const fits = run.width < Infinity && column + run.width + after <= width;
    run.parts.forEach((part, index) => {
      if (index && fits) put(run.glue);
      else if (index) newLine(indent + INDENT);
      putDoc(part, index ? indent + INDENT : indent, index === run.parts.length - 1 ? after : 0, fits);
    });
  }

  function putComments({ trailing, above }: Row, indent: string, isFirst: boolean): void {
    for (const { text } of trailing) put(` ${text}`);
    above.forEach(({ text, breaks }, index) => {
      newLine(indent, breaks > 1 && !(isFirst && index === 0));
      put(text);
    });
  }

  function putRows({ rows, end, style }: Group, indent: string, separator: string): void {
    // Comments among numbers describe their line, so such lines are not run together.
    const keepsLines = [...rows, end].some((row, index) => row.above.length || (index > 0 && row.trailing.length));
    rows.forEach((row, index) => {
      putComments(row, indent, index === 0);
      const isBare = index > 0 && !row.trailing.length && !row.above.length;
      if (style === "fill" && isBare && row.breaks < (keepsLines ? 1 : 2) && column + widthOf(row.doc) + 2 <= width)
        put(" ");
      else newLine(indent, row.breaks > 1 && (index > 0 || row.above.length > 0));
      putDoc(row.doc, indent, separator.length, false);
      put(separator);
    });
    putComments(end, indent, rows.length === 0);
  }

  function putGroup(group: Group, indent: string, after: number): void {
    const { open, close, rows, lastComma } = group;
    const comma = lastComma === "always" ? "," : "";
    const fits = group.width === 2 || (group.width < Infinity && column + group.width + after <= width);
    put(open);
    if (fits) {
      const padding = open === "{" && rows.length ? " " : "";
      rows.forEach((row, index) => {
        put(index ? ", " : padding);
        putDoc(row.doc, indent, 0, true);
      });
      put(comma + padding);
    } else if (group.style === "hug") {
      putDoc(rows[0].doc, indent, after + comma.length + 1, false);
      put(comma);
    } else {
      putRows(group, indent + INDENT, lastComma === "never" ? "" : ",");
      newLine(indent);
    }
    put(close);
  }

  putRows(document, "", "");
  return `${chunks.join("")}${out.join("")}\n`;
}
