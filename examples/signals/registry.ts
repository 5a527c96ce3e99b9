import { Registry, param, range, t } from "ctorlang";
import { Momentum, Sample, type Signal as SignalInterface } from "./signals.js";

const MAType = t.enum("MAType", ["SMA", "EMA", "KAMA"], {
  doc: "A moving average: simple, exponential or Kaufman's adaptive.",
});
const Bar = t.named("Bar", t.struct({ time: t.float, close: t.float }));
export const Signal = t.trait<SignalInterface>("Signal");

const positive = { attributes: [range({ min: 1 })] };
const [ints, floats] = [t.array(t.int), t.array(t.float)];
const registry = new Registry();

registry
  .class("Momentum", Momentum, { doc: "The weighted sum of price momenta over several windows." })
  .ctor([param("ma", MAType), param("windows", ints, positive), param("weights", floats)])
  .method("tick", [param("bar", Bar)], t.float, { doc: "Takes the next bar, and returns the signal." })
  .static(
    "evaluate",
    [
      param("closes", floats),
      param("ma", MAType, { optional: true }),
      param("windows", ints, { ...positive, optional: true }),
      param("weights", floats, { optional: true }),
    ],
    floats,
    { doc: "The signal after each close of a series." },
  )
  .field("ma", MAType, { readonly: true })
  .field("windows", ints, { readonly: true })
  .field("weights", floats, { readonly: true })
  .implements(Signal);

registry
  .class("Sample", Sample, { doc: "Resamples bars for another signal." })
  .ctor([param("source", Signal), param("seconds", t.int, { ...positive, default: 60 })])
  .method("tick", [param("bar", Bar)], t.float, { doc: "Takes the next bar, and returns the signal." })
  .field("source", Signal, { readonly: true })
  .field("seconds", t.int, positive)
  .implements(Signal);

export default registry;
