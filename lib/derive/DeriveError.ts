/** `derive` was asked for something it cannot do: an entry that is not there, an unknown name, or a missing ts-morph. */
export class DeriveError extends Error {}
DeriveError.prototype.name = "DeriveError";
