import { raise } from "../diagnostics/CtorError.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** A text, and how it was saved. */
export interface TextFile {
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasMark: boolean;
}

const MARKS: [Encoding, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** No valid text starts with NUL, and nearly all start with ASCII, so a zero byte there shows UTF-16 without a mark. */
function guess(bytes: Uint8Array): Encoding {
  return bytes[0] === 0 && bytes[1] ? "utf-16be" : bytes[0] && bytes[1] === 0 ? "utf-16le" : "utf-8";
}

function tryDecode(bytes: Uint8Array, encoding: Encoding, stream: boolean): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

/** Decodes strictly: a byte that is not valid is an error at its place, never a replacement character. */
export function decode(bytes: Uint8Array, file: string): TextFile {
  const isWide = bytes.length >= 4 && ((bytes[0] === 0 && bytes[1] === 0) || (bytes[2] === 0 && bytes[3] === 0));
  if (isWide)
    raise("encoding", `cannot read ${file}: it is UTF-32, or not text; save it as UTF-8`, undefined, { file });
  const marked = MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0];
  const encoding = marked ?? guess(bytes);
  const text = tryDecode(bytes, encoding, false);
  if (text !== undefined) return { text, encoding, hasMark: marked !== undefined };

  let valid = 0;
  for (let high = bytes.length + 1; high - valid > 1;) {
    const middle = (valid + high) >> 1;
    if (tryDecode(bytes.subarray(0, middle), encoding, true) === undefined) high = middle;
    else valid = middle;
  }
  const before = tryDecode(bytes.subarray(0, valid), encoding, true) as string;
  const name = encoding === "utf-8" ? "UTF-8" : "UTF-16";
  const cause =
    valid === bytes.length
      ? "it ends in the middle of a character"
      : "it may be in a legacy encoding such as Windows-1252";
  const origin = { node: { start: before.length, end: before.length }, source: { text: before, file } };
  return raise("encoding", `the bytes here are not valid ${name}: ${cause}; save the file as UTF-8`, origin);
}

export function encode({ text, encoding, hasMark }: TextFile): Buffer {
  const bytes = Buffer.from(hasMark ? `\uFEFF${text}` : text, encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}
