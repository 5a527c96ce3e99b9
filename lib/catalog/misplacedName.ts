/** A minifier makes `(u, b, c)` of `(r, g, b)`. */
const SHORTEST_TELLING = 3;

/** A declared name that the code has in another position. A bundler may have put a number after one, to keep it apart. */
export function misplacedName(declared: readonly string[], actual: readonly string[]): string | undefined {
  return actual.find(
    (name, index) =>
      name.length >= SHORTEST_TELLING &&
      declared.includes(name) &&
      ![name, name.replace(/\d+$/, ""), name.replace(/\d$/, "")].includes(declared[index]),
  );
}
