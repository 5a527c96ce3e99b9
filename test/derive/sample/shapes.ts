export interface Drawable {
  draw(): string;
}

export type Outline = { type: "dot" } | { type: "ring"; radius: number; label?: string };

export abstract class Figure implements Drawable {
  constructor(public name: string) {}
  abstract area(): number;
  draw(): string {
    return this.name;
  }
}

/**
 * A square. Its "doc" has a *\/ and a `${tick}`.
 *
 * This paragraph is not taken.
 * @reflectName geo.Square
 */
export class Square extends Figure {
  static readonly UNIT = new Square(1);
  protected hidden = 1;
  #secret = 2;
  onDraw?: () => void;
  /** @internal */
  cache = [];
  /** @reflectName tags */
  labels = new Set<string>();

  /**
   * @param side The length.
   * @range side 0..100
   * @integer side
   */
  constructor(readonly side: number, name = "square") {
    super(name);
  }

  static of(outline: Outline): Square {
    return new Square(outline.type === "ring" ? outline.radius : 0);
  }

  get secret(): number {
    return this.#secret;
  }

  set sink(value: number) {
    this.#secret = value;
  }

  area(): number {
    return this.side ** 2;
  }

  /** @reflectName grow */
  scaled = (factor: number) => new Square(this.side * factor);

  /** @reflectIgnore */
  erase(): void {}

  each(visit: (side: number) => void): void {
    visit(this.side);
  }

  private tidy(): void {}
}

export class Singleton {
  private constructor() {}
  static async load(): Promise<Singleton> {
    return new Singleton();
  }
}
