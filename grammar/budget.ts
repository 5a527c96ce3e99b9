/**
 * The limits and counters of the parse under way. Parsimmon passes parsers nothing but the input and an index;
 * parsing calls no foreign code, so one shared record is safe.
 */
export const budget = {
  maxDepth: 0,
  maxDigits: 0,
  /** Brackets open at this point. */
  depth: 0,
  /** The height of the tallest tree finished inside the current expression. Chains add to it as brackets do. */
  height: 0,
};
