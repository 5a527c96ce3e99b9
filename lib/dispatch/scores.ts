/** How well an argument fits a type. An overload's score is the sum over its arguments. */
export const EXACT = 200;
export const WIDENED = 150;
export const CONVERTED = 100;
export const PARSED = 50;
export const UNCHECKED = 10;

/** Orders fits within one rank, such as nearer and farther bases. A power of two, so sums stay exact. */
export const NUDGE = 1 / 1024;
