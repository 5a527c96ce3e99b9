// Numbers, as calculations give them and as strings spell them.

/** A whole number that is a float, as `1.5 * 2` is. */
export class WholeFloat {
  declare readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

/** An operand or a result. A plain number is an int if it is a safe integer. */
export type Numeric = number | bigint | WholeFloat;

export function plainValue<T>(value: T): Exclude<T, WholeFloat> | number {
  return value instanceof WholeFloat ? value.value : (value as Exclude<T, WholeFloat>);
}

/** The finite number that all of a string spells. A `_` may stand between two digits, or after the sign of an exponent. */
export function numberSpelt(given: string, mostDigits = Infinity): Numeric | undefined {
  if (!/^[+-]?\.?\d/.test(given) || given.length > mostDigits + Number(/^[+-]/.test(given))) return undefined;
  const text = given.replace(/x/i.test(given) ? /(?<=[\da-f])_(?=[\da-f])/gi : /(?<=\d|e[+-])_(?=\d)/gi, "");
  const [, sign, digits, suffix] = /^([+-]?)(\d+|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)(n?)$/.exec(text) ?? [];
  if (digits) {
    const exact = suffix || !Number.isSafeInteger(+digits) ? BigInt(digits) : +digits;
    return sign === "-" ? -exact : exact;
  }
  const value = /^[+-]?\d*(\.\d*)?(e[+-]?\d+)?$/i.test(text) ? +text : NaN;
  if (!Number.isFinite(value) || (value === 0 && /^[^e]*[1-9]/i.test(text))) return undefined;
  return Number.isSafeInteger(value) ? new WholeFloat(value) : value;
}
