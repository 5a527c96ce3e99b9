const LINE_FEED = 10;

/** A line, or null for one that was too long and has been dropped. */
export type Line = Buffer | null;

/** Cuts a stream of bytes into lines, holding no more than `longest` bytes of an unfinished one. */
export class LineSplitter {
  #pieces: Buffer[] = [];
  #length = 0;

  constructor(readonly longest: number) {}

  push(chunk: Buffer): Line[] {
    const lines: Line[] = [];
    let from = 0;
    for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, from)) {
      this.#add(chunk.subarray(from, end));
      lines.push(this.take());
      from = end + 1;
    }
    if (from < chunk.length) this.#add(chunk.subarray(from));
    return lines;
  }

  /** What has come since the last line break. */
  take(): Line {
    const line =
      this.#length > this.longest ? null : this.#pieces.length === 1 ? this.#pieces[0] : Buffer.concat(this.#pieces);
    this.#pieces = [];
    this.#length = 0;
    return line;
  }

  #add(piece: Buffer): void {
    this.#length += piece.length;
    if (this.#length > this.longest) this.#pieces = [];
    else this.#pieces.push(piece);
  }
}
