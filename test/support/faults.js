import { deepStrictEqual } from "node:assert";
import { expect } from "chai";
import { CtorError } from "ctorlang";

/** Unlike chai's deep equality, this also compares prototypes. */
export const same = deepStrictEqual;

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof CtorError) return error;
    throw error;
  }
  return expect.fail("it was accepted");
}

export const faultOf = (action) => errorOf(action).diagnostics[0];

/** The first fault as `code: message`. */
export function refusal(action) {
  const { code, message } = faultOf(action);
  return `${code}: ${message}`;
}

const title = (text) => JSON.stringify(text.slice(0, 90));

/** A test for each `[text, value]`. */
export function gives(read, rows) {
  for (const [text, value] of rows) it(`reads ${title(text)}`, () => same(read(text), value));
}

/** A test for each `[text, "code: message", marked?, more?]`. `marked` is the text of the span; `more` holds other properties. */
export function refuses(read, rows) {
  for (const [text, expected, marked, more = {}] of rows) {
    it(`refuses ${title(text)}`, () => {
      const fault = faultOf(() => read(text));
      expect(`${fault.code}: ${fault.message}`).to.equal(expected);
      if (marked !== undefined) expect(text.slice(fault.start, fault.end)).to.equal(marked);
      expect(fault).to.deep.include(more);
    });
  }
}
