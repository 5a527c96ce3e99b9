import { type Drawable, Figure, type Outline } from "./shapes.js";

export * from "./shapes.js";
export { Square as Quad } from "./shapes.js";

export enum Level { Low = 1, High }
export enum Only { One = "one" }
export const SLOW = 10;
export const FAST = 20;
export const RATIO = 0.5;
export const Modes = { Read: 4, Write: 2 } as const;
export type Speed = typeof SLOW | typeof FAST;
export type Align = "start" | "end" | "space-between";
export type Json = number | Json[] | { [key: string]: Json };
export type Nest = Nest[];
export interface Tree { value: number; children?: Tree[]; visit?: () => void }
export interface Point { name: string }
interface Knot { next?: Loop; action: symbol }
interface Loop { knot?: Knot }
class Unexported { size = 1; }
export class Derived extends Unexported {}

export class Holder<T extends Figure, Extra = string> {
  constructor(public item: T, public extra?: Extra) {}
}

export function level(value: Level, one?: Only, low?: Level.Low): unknown { return [value, one, low]; }
export function words(align: Align, size?: "auto" | 1 | null, speed?: Speed, mode?: (typeof Modes)[keyof typeof Modes]): unknown { return [align, size, speed, mode]; }
export function outline(value: Outline | undefined): Outline | undefined { return value; }
export function draw(...items: Drawable[]): string { return items.map((item) => item.draw()).join(); }
export function named(point: Point): string { return point.name; }
export function sized(value: Unexported): number { return value.size; }
export function build(kind: new (side: number) => Figure, any?: new (...args: never[]) => Drawable): number { return new kind(2).area() + Number(!!any); }
export function options({ width = 1, height }: { width?: number; /** @integer */ height: number }): number[] { return [width, height]; }
export function containers(
  pair: [number, string?], map: ReadonlyMap<string, bigint>, record: Record<string, boolean>, bytes: Uint8Array | Float64Array, date: Date, each: Iterable<true>, bag: object,
): unknown { return [pair, map, record, bytes, date, each, bag]; }
export function recursive(tree: Tree, json: Json, nest: Nest, loop?: Loop): unknown { return [tree, json, nest, loop]; }
export function spread(...args: [all: number] | [x: number, y: number, ...more: string[]]): unknown { return args; }
export function dated(format: Intl.DateTimeFormatOptions): unknown { return format; }
export function identity<T>(value: T): T { return value; }
export function skipping(first: number, callback?: () => void, last?: string | RegExp): unknown { return [first, callback, last]; }
export function fails(): never { throw new Error("always"); }
export function tied(value: number): string;
export function tied(value: number, unit?: string): string;
export function tied(other: number | string): string;
export function tied(value: number | string): string { return `got ${value}`; }
// eslint-disable-next-line @typescript-eslint/no-namespace
export namespace text { export const twice = (value: string): string => value + value; }
export const maths = { base: 10, shift(value: number): number { return value + this.base; } };

export function callback(run: () => void): void { run(); }
export function branded(id: string & { brand: "id" }): string { return id; }
export function template(id: `id-${string}`): string { return id; }
export function open(list: [string, ...number[]]): unknown { return list; }
export function knot(value: Knot): unknown { return value; }
/** @range value 1 to 2 */
export function badRange(value: number): number { return value; }
export function badInteger(/** @integer */ value: string): string { return value; }
