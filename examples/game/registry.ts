import { Registry, param, range, t } from "ctorlang";
import { Entity, SpriteSheet } from "./entity.js";
import { URect, UVec2 } from "./math.js";
import { Duration, Timer, TimerMode } from "./time.js";

const [Vector, Rect, Span, Clock, Sheet] = [
  t.instance(UVec2),
  t.instance(URect),
  t.instance(Duration),
  t.instance(Timer),
  t.instance(SpriteSheet),
];
const Mode = t.enum("time.TimerMode", TimerMode);
const atLeast = (min: number) => ({ attributes: [range({ min })] });
const Shape = t.variants("game.Shape", {
  Point: t.void,
  Circle: t.struct({ radius: t.field(t.float, atLeast(0)) }),
  Box: t.tuple([Rect]),
});
export const Prototype = t.instance(Entity);

const registry = new Registry();

registry
  .class("math.UVec2", UVec2)
  .ctor([param("x", t.u32), param("y", t.u32)])
  .constant("ZERO", Vector)
  .constant("ONE", Vector)
  .field("x", t.u32)
  .field("y", t.u32);

registry
  .class("math.URect", URect)
  .ctor([param("x0", t.u32), param("y0", t.u32), param("x1", t.u32), param("y1", t.u32)])
  .static("between", [param("min", Vector), param("max", Vector)], Rect)
  .static("fromCenterSize", [param("center", Vector), param("size", Vector)], Rect)
  .constant("EMPTY", Rect)
  .method("width", [], t.u32)
  .method("height", [], t.u32)
  .method("isEmpty", [], t.bool)
  .method("union", [param("other", Rect)], Rect)
  .method("intersect", [param("other", Rect)], Rect)
  .field("min", Vector)
  .field("max", Vector);

registry
  .class("time.Duration", Duration)
  .ctor([param("seconds", t.float, atLeast(0))])
  .static("fromSeconds", [param("seconds", t.float, atLeast(0))], Span)
  .static("fromMillis", [param("millis", t.int, atLeast(0))], Span)
  .field("seconds", t.float, { readonly: true });

// Wherever a Duration is expected, a number is that many seconds.
registry.conversion(t.float, Span, (seconds) => {
  if (!(seconds >= 0)) throw new RangeError("a duration cannot be negative");
  return new Duration(seconds);
});

registry
  .class("time.Timer", Timer)
  .ctor([param("duration", Span), param("mode", Mode), param("paused", t.bool, { default: false })])
  .static("fromSeconds", [param("seconds", t.float, atLeast(0)), param("mode", Mode)], Clock)
  .method("tick", [param("delta", Span)], Clock)
  .method("pause", [], Clock)
  .method("unpause", [], Clock)
  .method("reset", [], Clock)
  .method("finished", [], t.bool)
  .method("justFinished", [], t.bool)
  .method("timesFinishedThisTick", [], t.int)
  .field("duration", Span)
  .field("mode", Mode)
  .field("paused", t.bool)
  .field("elapsed", t.float, { ...atLeast(0), saved: false, default: 0 });

// A config gives a grid, while the object holds frames. The getters read the grid back, for saving.
registry
  .class("render.SpriteSheet", SpriteSheet)
  .factory(
    [
      param("image", t.string),
      param("tile", Vector, { get: (sheet: SpriteSheet) => sheet.tile }),
      param("columns", t.int, { ...atLeast(1), get: (sheet: SpriteSheet) => sheet.columns }),
      param("rows", t.int, {
        ...atLeast(1),
        default: 1,
        get: (sheet: SpriteSheet) => sheet.frames.length / sheet.columns,
      }),
    ],
    SpriteSheet.fromGrid,
  )
  .field("image", t.string)
  .field("frames", t.array(Rect), { readonly: true, saved: false });

const health = { attributes: [range({ min: 0, max: 1000 })] };
registry
  .class("game.Entity", Entity)
  .ctor([
    param("name", t.string),
    param("health", t.int, { ...health, default: 100 }),
    param("position", Vector, { default: UVec2.ZERO }),
    param("shape", Shape, { default: { kind: "Point" } }),
    param("sprite", t.optional(Sheet)),
    param("attack", t.optional(Clock)),
    param("children", t.array(Prototype), { default: [] }),
  ])
  .field("name", t.string)
  .field("health", t.int, health)
  .field("position", Vector)
  .field("shape", Shape)
  .field("sprite", t.optional(Sheet))
  .field("attack", t.optional(Clock))
  .field("children", t.array(Prototype));

export default registry;
