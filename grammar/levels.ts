import type { BinaryNode } from "./ast.js";

/** How tightly each operator binds. */
export const LEVELS: Readonly<Record<BinaryNode["operator"], number>> = {
  "??": 1,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "**": 7,
};
