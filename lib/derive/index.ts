export { type DeriveOptions, derive } from "./derive.js";
export { DeriveError } from "./DeriveError.js";
export type { Derived, Skipped } from "./result.js";
