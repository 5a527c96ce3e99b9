// A schema's pattern is read with the flag `u`, and no other. A `t.matching` without that flag has a looser syntax, and counts an emoji as two.

const TOKEN = /(\\u[\da-fA-F]{4}|\\[^]|\[(?:\\[^]|[^\\\]])*\]|[^])(?:([*+?]|\{(\d+)(,(\d*))?\})\??)?/g;
const BEYOND = "[\\u{10000}-\\u{10FFFF}]";
/** Up to this length, each way of filling it with one-unit and two-unit characters is spelt out. */
const MOST_SPELT_OUT = 8;

/** An escape that means only its character, which `u` allows for few. */
function escapeOf(escape: string): string {
  return /^\\[\\^$.*+?()[\]{}|/bBcdDfknrsStuvwWx\d]/.test(escape)
    ? escape
    : `\\u{${escape.charCodeAt(1).toString(16)}}`;
}

function atomOf(atom: string, dotsAll: boolean): string {
  if (atom === ".") return dotsAll ? "[^]" : atom;
  if (atom.startsWith("\\")) return escapeOf(atom);
  if (atom.length === 1) return "{}]".includes(atom) ? `\\${atom}` : atom;
  const parts = atom.match(/\\[^]|[^]/g) as string[];
  const isClass = (part = ""): boolean => /^\\[dsw]$/i.test(part);
  const isHyphen = (at: number): boolean => parts[at] === "-" && (isClass(parts[at - 1]) || isClass(parts[at + 1]));
  return parts.map((part, at) => (isHyphen(at) ? "\\-" : part.length > 1 ? escapeOf(part) : part)).join("");
}

/** From `least` to `most` UTF-16 units of an atom that takes any emoji. Beyond a short length, it takes a little less than that. */
function unitsOf(atom: string, least: number, most: number): string {
  const one = `(?:(?!${BEYOND})${atom})`;
  const times = (from: number, to: number): string => `{${from},${to === Infinity ? "" : to}}`;
  const spelt = (from: number, to: number): string => {
    const ways = [
      ...(to > 0 ? [one + spelt(from - 1, to - 1)] : []),
      ...(to > 1 ? [BEYOND + spelt(from - 2, to - 2)] : []),
    ];
    return ways.length ? `(?:${ways.join("|")})${from > 0 ? "" : "?"}` : "";
  };
  if (most <= MOST_SPELT_OUT) return spelt(least, most);
  if (most === Infinity && least <= MOST_SPELT_OUT) return `${spelt(least, least + 1)}${atom}*`;
  return `(?:${one}${times(least, most)}${least <= most / 2 ? `|${atom}${times(least, Math.floor(most / 2))}` : ""})`;
}

/** The pattern that gives the same verdicts; undefined if there is none. */
export function unicodePattern({ source, flags }: RegExp): string | undefined {
  const isUnicode = flags.includes("u");
  if (/[imv]/.test(flags) || (!isUnicode && /[\uD800-\uDFFF]|\\u[dD][89a-fA-F]|\\u\{/.test(source))) return undefined;
  const translate = (
    whole: string,
    written: string,
    count = "",
    from?: string,
    comma?: string,
    to?: string,
  ): string => {
    const atom = atomOf(written, flags.includes("s"));
    const isWide = /^(\.|\\[DSW]|\[.+\])$/.test(written) && new RegExp(`^${written}{2}$`).test("\u{1F600}");
    if (!isWide || count === "*" || count === "+") return atom + whole.slice(written.length);
    return count.startsWith("{")
      ? unitsOf(atom, Number(from), comma ? Number(to || Infinity) : Number(from))
      : unitsOf(atom, count ? 0 : 1, 1);
  };
  try {
    const withDots = (): string =>
      source.replace(/\\[^]|\[(?:\\[^]|[^\\\]])*\]|\./g, (one) => (one === "." && flags.includes("s") ? "[^]" : one));
    return new RegExp(isUnicode ? withDots() : source.replace(TOKEN, translate), "u").source;
  } catch {
    return undefined;
  }
}
