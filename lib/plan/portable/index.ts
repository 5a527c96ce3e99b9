// Code that builds run, and that `ctorlang build` copies into its modules, one declaration at a time. So each name is unique among
// these files, and they import only one another, types/dates.ts and types/guards.ts. scripts/portable.js takes their text.
export * from "./containerGuards.js";
export * from "./guard.js";
export * from "./numbers.js";
export * from "./scalarGuards.js";
export * from "./spellers.js";
