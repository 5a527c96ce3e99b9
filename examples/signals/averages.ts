export type MAType = "SMA" | "EMA" | "KAMA";

/** Takes prices one at a time, and returns NaN until it has seen enough of them. */
export type Average = (price: number) => number;

function simple(window: number): Average {
  const prices: number[] = [];
  return (price) => {
    if (prices.push(price) > window) prices.shift();
    return prices.length < window ? NaN : prices.reduce((sum, one) => sum + one) / window;
  };
}

/** Starts from the simple average of the first window. */
function exponential(window: number): Average {
  const seed = simple(window);
  let value = NaN;
  return (price) => (value = Number.isNaN(value) ? seed(price) : value + (2 / (window + 1)) * (price - value));
}

const [FASTEST, SLOWEST] = [2 / (2 + 1), 2 / (30 + 1)];

/** Kaufman's adaptive average: quick while the price moves straight, slow while it wanders. It starts from the window's last price. */
function adaptive(window: number): Average {
  const prices: number[] = [];
  let value = NaN;
  return (price) => {
    if (prices.push(price) > window + 1) prices.shift();
    if (prices.length <= window) return (value = prices.length === window ? price : NaN);
    const travelled = prices.slice(1).reduce((sum, one, index) => sum + Math.abs(one - prices[index]), 0);
    const efficiency = travelled === 0 ? 0 : Math.abs(price - prices[0]) / travelled;
    return (value += (SLOWEST + efficiency * (FASTEST - SLOWEST)) ** 2 * (price - value));
  };
}

export function average(type: MAType, window: number): Average {
  return { SMA: simple, EMA: exponential, KAMA: adaptive }[type](window);
}
