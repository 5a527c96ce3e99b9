// Dates as text: a day, or a timestamp of RFC 3339, whose seconds may be left out.
// `ctorlang build` copies from this file into its modules, so it imports nothing.

const LEAP_YEAR = "(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)";
const MONTH_AND_DAY =
  "(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
const DAY = `(?:[0-9]{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const CLOCK = "(?:[01][0-9]|2[0-3]):[0-5][0-9]";
const FRACTION = "(?:\\.[0-9]+)?";
const TIME = `(?:${CLOCK}(?::[0-5][0-9]${FRACTION})?|24:00(?::00(?:\\.0+)?)?)`;

/** Every date but a leap second, which depends on its zone. */
export const DATE_PATTERN = `^${DAY}(?:[Tt ]${TIME}(?:[Zz]|[+-]${CLOCK}))?$`;

const DATE = new RegExp(DATE_PATTERN);
const LEAP_SECOND = /^(.{16}):60/;

/** A `Date` has no leap seconds and nothing below a millisecond. Second 60 becomes 59, and further digits are dropped. */
export function toDate(text: string): Date {
  return new Date(
    text
      .toUpperCase()
      .replace(" ", "T")
      .replace(LEAP_SECOND, "$1:59")
      .replace(/(?<=\.\d{3})\d+/, ""),
  );
}

export function isDate(text: string): boolean {
  if (!LEAP_SECOND.test(text)) return DATE.test(text);
  return DATE.test(text.replace(LEAP_SECOND, "$1:59")) && toDate(text).toJSON().includes("T23:59");
}
