// Compiled in an empty project that has installed the package. Each expected error is a declaration that must not compile.
import { type Class, type Infer, type Type, Evaluator, Reflector, Registry, attribute, expressionSchema, param, t } from "ctorlang";
import { derive } from "ctorlang/derive";
import { load } from "ctorlang/node";

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is =
  <Expected,>() =>
  <Actual,>(_: Actual, ...same: Equal<Actual, Expected> extends true ? [] : [never]) =>
    same;
const valueOf = <D,>(descriptor: D) => descriptor as unknown as Infer<D>;

interface Signal {
  tick(close: number): number;
}
enum Mode {
  Once,
  Repeating,
}
class Momentum {
  static readonly NAME = "momentum";
  label?: string;
  constructor(
    public ma: "SMA" | "EMA",
    readonly windows: readonly number[],
    public scale = 1,
  ) {}
  static standard(window: number) {
    return new Momentum("SMA", [window]);
  }
  tick(close: number) {
    return close;
  }
  reset(...marks: string[]) {
    return marks.length;
  }
}
class Span {
  constructor(text: string);
  constructor(low: number, high: number);
  constructor(
    readonly first: string | number,
    readonly high?: number,
  ) {}
}
class Hidden {
  private constructor() {}
}

const MAType = t.enum("MAType", ["SMA", "EMA"]);
const Signal = t.trait<Signal>("Signal");
const [ma, windows] = [param("ma", MAType), param("windows", t.array(t.int))];
const registry = new Registry();
const momentum = registry
  .class("Momentum", Momentum)
  .ctor([ma, windows])
  .ctor([ma, windows, param("scale", t.float, { optional: true })])
  .factory([param("window", t.int, { default: 5 })], (window) => Momentum.standard(window))
  .method("tick", [param("close", t.float)], t.float)
  .method("reset", [param("marks", t.string, { rest: true })], t.void)
  .method("step", [param("close", t.int)], t.any, { property: "tick" })
  .static("standard", [param("window", t.int)], t.instance(Momentum))
  .constant("NAME", t.string)
  .field("ma", MAType)
  .field("windows", t.array(t.int), { readonly: true })
  .field("label", t.string, { optional: true })
  .implements(Signal);
const span = registry
  .class("Span", Span)
  .ctor([param("text", t.string)])
  .ctor([param("low", t.int), param("high", t.int)]);
registry
  .class("Loose", Span as Class)
  .ctor([param("anything", t.bool)])
  .method("whatever", [], t.int)
  .field("some", t.int)
  .implements(Signal);
registry.function("repeat", [param("text", t.string), param("times", t.int, { default: 2 })], t.string, (text, times) => text.repeat(times));
registry.conversion(t.int, t.instance(Momentum), Momentum.standard);
param("share", t.float, { convert: { from: t.string, by: (text) => text.length } });

// @ts-expect-error a parameter of the wrong type
momentum.ctor([param("ma", t.string), windows]);
// @ts-expect-error a parameter too few
momentum.ctor([ma]);
// @ts-expect-error a parameter too many
momentum.ctor([ma, windows, param("scale", t.float), param("extra", t.int)]);
// @ts-expect-error optional where the class requires it
momentum.ctor([ma, param("windows", t.array(t.int), { optional: true })]);
// @ts-expect-error no overload takes these
span.ctor([param("low", t.int)]);
// @ts-expect-error a private constructor
registry.class("Hidden", Hidden).ctor([]);
// @ts-expect-error no such method
momentum.method("tock", [], t.float);
// @ts-expect-error the wrong result
momentum.method("tick", [param("close", t.float)], t.string);
// @ts-expect-error a wider parameter than the method takes
momentum.method("tick", [param("close", t.nullable(t.float))], t.float);
// @ts-expect-error an argument that the method would ignore
momentum.method("tick", [param("close", t.float), param("extra", t.int)], t.float);
// @ts-expect-error not static
momentum.static("tick", [param("close", t.float)], t.float);
// @ts-expect-error the wrong type of constant
momentum.constant("NAME", t.int);
// @ts-expect-error a field that could be set to what the class does not allow
momentum.field("ma", t.string);
// @ts-expect-error a field that may be undefined
momentum.field("label", t.string);
// @ts-expect-error not implemented
span.implements(Signal);
// @ts-expect-error the wrong default
param("n", t.int, { default: "1" });
// @ts-expect-error the wrong result
registry.function("f", [], t.int, () => "1");

const evaluator = new Evaluator(registry);
is<Signal>()(evaluator.create("", { as: Signal }));
is<unknown>()(evaluator.create(""));
is<Promise<Momentum>>()(evaluator.createAsync("", { as: t.instance(Momentum) }));
is<Signal[]>()(load("", evaluator, { as: t.array(Signal) }));
is<Mode>()(new Reflector(registry).defaultOf(t.enum("Mode", Mode)));
is<string | undefined>()(attribute<string>("unit").of(ma));
is<{ a: [number, string]; b?: boolean | undefined; c: number }>()(
  valueOf(t.struct({ a: t.tuple([t.int, t.string]), b: t.optional(t.bool), c: t.field(t.int, { default: 1 }) })),
);
is<Map<"SMA" | "EMA", Set<bigint | null>>>()(valueOf(t.map(MAType, t.set(t.nullable(t.bigint)))));
is<"a" | number>()(valueOf(t.union([t.literal("a"), t.u8])));
is<number[]>()(valueOf(t.generic("List", <T,>(item: Type<T>) => t.array(item))(t.int)));
is<string>()(derive({ entries: [], out: "" }).code);

const shape = valueOf(t.variants("Shape", { Point: t.void, Circle: t.struct({ radius: t.float }), Line: t.tuple([t.int, t.string]) }));
if (shape.kind === "Circle") is<number>()(shape.radius);
if (shape.kind === "Line") is<string>()(shape[1]);

const build = evaluator.compile("", { as: Signal, params: { n: t.int, label: t.optional(t.string) } });
is<Signal>()(build({ n: 1 }));
// @ts-expect-error a variable of the wrong type
build({ n: "1" });
evaluator.compile("")({ any: 1 });

const result = expressionSchema(evaluator, { as: Signal })["~standard"].validate("");
if (!result.issues) is<Signal>()(result.value);
