import type { TypeProvider } from "../types/provider.js";

/** The provider under which a text is read as a Value. */
export const NO_TYPES: TypeProvider = { find: () => undefined, findByInstance: () => undefined, names: () => [] };
