/** The words that need no provider, apart from `Some(x)`. */
export const BUILT_INS: ReadonlyMap<string, unknown> = new Map(
  Object.entries({ True: true, False: false, None: null, inf: Infinity, Infinity, nan: NaN, NaN, undefined }),
);

/** What `print` and `toValue` write for a secret. It parses, and never builds. */
export const MASKED = "secret.masked";
