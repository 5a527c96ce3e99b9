/**
 * As `{ ...base, ...own }`, for a copy that gains keys. V8 takes seven times as long over such a spread, and gives each result a
 * hidden class of its own, which slows all that read it.
 */
export function merged<B extends object, const O extends object>(base: B | undefined, own: O): Omit<B, keyof O> & O {
  return Object.assign({}, base, own);
}
