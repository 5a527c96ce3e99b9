// What all guards have in common. A guard converts a live value to a type without the checker.

/** What a guard gives for a value that does not fit. */
export const REFUSED = Symbol("refused");

/** What a build lends its guards. */
export interface GuardState {
  readonly limits?: { readonly digits: number; readonly textLength: number };
  /** Gives the copy to use of a list or a map in which something was converted. */
  copy?(original: object, copy: object): unknown;
  /** The data that the strings of variables have spelt. */
  readonly spelt?: Map<string, unknown>;
  /** Why a part was refused, and then each list or map around it. `isNamed` is for a struct with a name. */
  readonly misfits?: { readonly code: string; readonly isNamed?: boolean }[];
}

/** Gives the value itself if nothing in it must be converted. `name` is that of the variable which it comes from. */
export type Guard = (value: unknown, state?: GuardState, name?: string) => unknown;

/** The first guard that takes a value converts it. */
export function eitherGuard(...guards: Guard[]): Guard {
  return (value, state, name) => {
    for (const guard of guards) {
      const found = guard(value, state, name);
      if (found !== REFUSED) return found;
    }
    return REFUSED;
  };
}
