// A scene of tuples and numbers, as ctorlang and as data, with a registry and a zod schema that build the same things.
import { Registry, param, t } from "ctorlang";
import { z } from "zod";

class Vector {
  constructor(x, y, z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }
}
class Body {
  constructor(position, rotation, outline) {
    this.position = position;
    this.rotation = rotation;
    this.outline = outline;
  }
}

const floats = (length) => t.tuple(new Array(length).fill(t.float));
export const registry = new Registry();
registry.class("Vector", Vector).ctor(["x", "y", "z"].map((name) => param(name, t.float)));
registry.class("Body", Body).ctor([param("position", t.instance(Vector)), param("rotation", floats(4)), param("outline", t.array(floats(2)))]);

const numbers = (length) => z.tuple(new Array(length).fill(z.number()));
const vector = numbers(3).transform(([x, y, depth]) => new Vector(x, y, depth));
const body = z
  .strictObject({ position: vector, rotation: numbers(4), outline: z.array(numbers(2)) })
  .transform((data) => new Body(data.position, data.rotation, data.outline));
export const schema = z.strictObject({ bodies: z.array(body) });

/** The scene with this many bodies. No two serial numbers give the same text. */
export function write(count, serial) {
  const bodies = Array.from({ length: count }, (_, n) => ({
    position: [n + 0.25, serial, -1.5],
    rotation: [0, 0.7071, 0, 0.7071],
    outline: Array.from({ length: 3 + (n % 5) }, (_, corner) => [corner / 4, n - corner]),
  }));
  const tuple = (items) => `(${items.join(", ")})`;
  const lines = bodies.map(({ position, rotation, outline }) => `  Body(${tuple(position)}, ${tuple(rotation)}, [${outline.map(tuple).join(", ")}]),`);
  return { data: { bodies }, text: `(bodies: [\n${lines.join("\n")}\n])\n` };
}
