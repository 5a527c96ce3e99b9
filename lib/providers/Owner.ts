import type { Type } from "../types/type.js";

/** What a builder needs of its registry. */
export interface Owner {
  /** Brings along the named types among these and their parts. */
  mention(types: readonly Type[]): void;
  postpone(draft: object, declare: () => void): void;
}
