/** The code of a value. It has no effect, and may be written where it is needed, once. */
export interface Atom {
  readonly code: string;
  /** Whether it may leave out its argument or its key. */
  readonly mayBeLeftOut?: boolean;
  /** For an object that is written out, its entries. */
  readonly parts?: ReadonlyMap<string, Atom>;
}

/** The build of the document, or one call of an arrow. */
export class Frame {
  /** The checks of variables, and the parts that are built only when they are needed. */
  readonly prelude: Block;
  readonly lazies = new Map<number, Atom>();
  /** The plans that have been written somewhere in it. */
  readonly written = new Set<number>();

  /** `run` is the name of its `Build`. */
  constructor(
    readonly run: string,
    readonly isAsync: boolean,
    outer?: Block,
  ) {
    this.prelude = new Block(this, outer);
  }
}

/** Statements in braces, with the values that they have named. */
export class Block {
  readonly lines: string[] = [];
  readonly values = new Map<number, Atom>();

  constructor(
    readonly frame: Frame,
    readonly parent: Block | undefined,
  ) {}

  /** A value that this block or one around it has named. */
  find(identity: number, onlyInFrame: boolean): Atom | undefined {
    const isOut = onlyInFrame && this.parent?.frame !== this.frame;
    return this.values.get(identity) ?? (isOut ? undefined : this.parent?.find(identity, onlyInFrame));
  }
}
