/** Something that was left out or left unchecked, and why. */
export interface Skipped {
  /** Relative to the working folder. */
  readonly file: string;
  readonly line: number;
  /** Such as `Mesh.onBeforeRender`. */
  readonly name: string;
  readonly reason: string;
}

/** The result of `derive`. */
export interface Derived {
  /** The text of the module. */
  readonly code: string;
  /** The classes, functions and constants that it declares. */
  readonly names: readonly string[];
  readonly skipped: readonly Skipped[];
  /** The parameters and fields that take any value, though their types say more. */
  readonly unchecked: readonly Skipped[];
}
