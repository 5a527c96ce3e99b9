/**
 * As `items.map(change)`, for the arrays of every check. V8's `map` gives another kind of array once its caller is optimised,
 * and all code that reads such an array must then be compiled again. That slows the first few thousand builds of a small config.
 */
export function mapped<A, B>(items: readonly A[], change: (item: A, index: number) => B): B[] {
  const results = items.slice() as unknown[] as B[];
  for (let index = 0; index < items.length; index++) results[index] = change(items[index], index);
  return results;
}
