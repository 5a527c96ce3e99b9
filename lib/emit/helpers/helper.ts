/**
 * The text of some helpers, by the name that each declares. A module gets those whose names its own text holds.
 * What stands between « and » is written only in TypeScript.
 */
export type Helpers = Readonly<Record<string, string>>;
