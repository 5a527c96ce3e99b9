import { URect, UVec2 } from "./math.js";
import type { Timer } from "./time.js";

/** An image, and where each frame lies in it. */
export class SpriteSheet {
  constructor(
    public image: string,
    readonly frames: readonly URect[],
  ) {}

  static fromGrid(image: string, tile: UVec2, columns: number, rows: number): SpriteSheet {
    return new SpriteSheet(
      image,
      Array.from({ length: columns * rows }, (_, index) => {
        const [x, y] = [(index % columns) * tile.x, Math.floor(index / columns) * tile.y];
        return new URect(x, y, x + tile.x, y + tile.y);
      }),
    );
  }

  get tile(): UVec2 {
    return new UVec2(this.frames[0].width(), this.frames[0].height());
  }

  get columns(): number {
    return this.frames.filter((frame) => frame.min.y === 0).length;
  }
}

export type Shape = { kind: "Point" } | { kind: "Circle"; radius: number } | { kind: "Box"; 0: URect };

export class Entity {
  constructor(
    public name: string,
    public health: number,
    public position: UVec2,
    public shape: Shape,
    public sprite: SpriteSheet | undefined,
    public attack: Timer | undefined,
    public children: Entity[],
  ) {}
}
