import { generateBars } from "../../../signals/bars.js";
import registry, { Signal as SignalType } from "../../../signals/registry.js";
import type { Signal } from "../../../signals/signals.js";
import { element } from "../element.js";
import type { Sample, View } from "../Sample.js";
import text from "./strategy.ctor";
import { withPlatform } from "./withPlatform.js";

const DAYS = 7;
const BARS = [...generateBars(DAYS * 24 * 60)];
/** One bar in ten is drawn. */
const STRIDE = 10;
const WIDTH = BARS.length / STRIDE;

/** A plot whose height is 1, with a line for each day, and these paths by their classes. */
function plot(paths: Record<string, string>, label: string): SVGElement {
  const make = (tag: string, attributes: Record<string, string>): SVGElement => {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    return made;
  };
  const grid =
    Array.from({ length: DAYS + 1 }, (_, day) => `M${(day * WIDTH) / DAYS} 0V1`).join("") + `M0 0.5H${WIDTH}`;
  const svg = make("svg", { viewBox: `0 0 ${WIDTH} 1`, preserveAspectRatio: "none", role: "img", "aria-label": label });
  svg.append(...Object.entries({ grid, ...paths }).map(([name, d]) => make("path", { class: name, d })));
  return svg;
}

function line(values: readonly number[], top: number, bottom: number): string {
  return values.map((value, x) => `${x} ${((top - value) / (top - bottom)).toFixed(4)}`).join("L");
}

/** Of each ten values, the one that is farthest from `middle`, so that no peak is lost. */
function drawn(values: readonly number[], middle: number): number[] {
  const farther = (a: number, b: number): number => (Math.abs(b - middle) > Math.abs(a - middle) ? b : a);
  return Array.from({ length: WIDTH }, (_, x) => values.slice(x * STRIDE, (x + 1) * STRIDE).reduce(farther));
}

function makeView(): View<Signal> {
  const chart = element("div", { className: "chart" });
  const heading = (name: string, range: string): HTMLElement => element("h2", {}, name, element("span", {}, range));
  return {
    element: chart,
    show(signal) {
      const closes = BARS.map(({ close }) => close);
      const [low, high] = [Math.min(...closes), Math.max(...closes)];
      const prices = drawn(closes, (low + high) / 2);
      const signals = drawn(
        BARS.map((bar) => signal.tick(bar)).map((value) => (Number.isFinite(value) ? value : 0)),
        0,
      );
      const most = Math.max(...signals.map(Math.abs));
      const area = (clamp: typeof Math.max): string =>
        `M0 0.5L${line(
          signals.map((value) => clamp(value, 0)),
          most || 1,
          -most || -1,
        )}V0.5Z`;
      chart.replaceChildren(
        heading("Price", `${low.toFixed(1)} to ${high.toFixed(1)}`),
        plot({ price: `M${line(prices, high, low)}` }, "The price over a week"),
        heading("Signal", most ? `±${(100 * most).toPrecision(2)}%` : "none in this week"),
        plot({ long: area(Math.max), short: area(Math.min) }, "The signal over that week"),
        element(
          "div",
          { className: "axis" },
          ...Array.from({ length: DAYS }, (_, day) => element("span", {}, `day ${day + 1}`)),
        ),
      );
    },
  };
}

export const sample: Sample<Signal> = {
  provider: withPlatform(registry),
  importedFrom: { "./signals.js": ["Momentum", "Sample"] },
  as: SignalType,
  files: ["strategy.ctor"],
  fields: { "strategy.ctor": text },
  makeView,
};
