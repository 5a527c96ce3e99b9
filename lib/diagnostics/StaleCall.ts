/** Thrown in place of a call whose declaration no longer agrees with its code. */
export class StaleCall {
  constructor(readonly message: string) {}
}
