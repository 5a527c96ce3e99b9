export class UVec2 {
  constructor(
    public x: number,
    public y: number,
  ) {}

  // Getters, so that changing one vector never changes a constant.
  static get ZERO(): UVec2 {
    return new UVec2(0, 0);
  }

  static get ONE(): UVec2 {
    return new UVec2(1, 1);
  }

  min(other: UVec2): UVec2 {
    return new UVec2(Math.min(this.x, other.x), Math.min(this.y, other.y));
  }

  max(other: UVec2): UVec2 {
    return new UVec2(Math.max(this.x, other.x), Math.max(this.y, other.y));
  }
}

const LARGEST = 2 ** 32 - 1;

/** A rectangle with whole, non-negative coordinates. */
export class URect {
  min: UVec2;
  max: UVec2;

  /** From two opposite corners, in any order. */
  constructor(x0: number, y0: number, x1: number, y1: number) {
    const [a, b] = [new UVec2(x0, y0), new UVec2(x1, y1)];
    [this.min, this.max] = [a.min(b), a.max(b)];
  }

  /** Inside out, so that its union with any rectangle is that rectangle. */
  static get EMPTY(): URect {
    return URect.between(new UVec2(LARGEST, LARGEST), UVec2.ZERO);
  }

  /** From its lowest and highest corners, as they are. */
  static between(min: UVec2, max: UVec2): URect {
    return Object.assign(new URect(0, 0, 0, 0), { min, max });
  }

  static fromCenterSize(center: UVec2, size: UVec2): URect {
    const [x, y] = [center.x - Math.floor(size.x / 2), center.y - Math.floor(size.y / 2)];
    if (x < 0 || y < 0) throw new RangeError("the rectangle would reach below zero");
    return new URect(x, y, x + size.x, y + size.y);
  }

  width(): number {
    return Math.max(0, this.max.x - this.min.x);
  }

  height(): number {
    return Math.max(0, this.max.y - this.min.y);
  }

  isEmpty(): boolean {
    return this.width() === 0 || this.height() === 0;
  }

  union(other: URect): URect {
    return URect.between(this.min.min(other.min), this.max.max(other.max));
  }

  /** Empty if the two do not overlap. */
  intersect(other: URect): URect {
    const max = this.max.min(other.max);
    return URect.between(this.min.max(other.min).min(max), max);
  }
}
