import { expect } from "chai";
import { Evaluator, Reflector, Registry, fromModule, param, parseValue, t } from "ctorlang";
import { faultOf, gives, refusal, same } from "../support/faults.js";

const evaluator = new Evaluator(new Registry());

describe("dates", () => {
  const read = (text) => evaluator.create(JSON.stringify(text), { as: t.date }).toJSON();
  gives(read, [
    ["2030-01-02T03:04:05.678999+00:00", "2030-01-02T03:04:05.678Z"],
    ["2030-01-02 03:04:05.6-00:00", "2030-01-02T03:04:05.600Z"],
    ["0001-01-02t03:04:05z", "0001-01-02T03:04:05.000Z"],
    ["2016-12-31T15:59:60.5-08:00", "2016-12-31T23:59:59.500Z"],
    ["2030-01-02T24:00+23:59", "2030-01-02T00:01:00.000Z"],
  ]);

  it("refuses what is no moment", () => {
    for (const text of ["2030-01-02T03:04:05", "2030-01-02T12:00:60Z", "2030-01-02T24:01Z", "2030-01-02T03:04+24:00", "2030-01-02\n"])
      expect(refusal(() => read(text))).to.include("a time with its zone");
  });

  it("knows the days of the calendar", () => {
    for (const year of [1900, 2000, 2023, 2024])
      for (let month = 0; month <= 13; month++)
        for (const day of [0, 1, 28, 29, 30, 31, 32]) {
          const text = [year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
          const exists = new Date(Date.UTC(year, month - 1, day)).toJSON().startsWith(text);
          expect(evaluator.check(`"${text}"`, { as: t.date }).length, text).to.equal(exists ? 0 : 1);
        }
  });
});

describe("RON", () => {
  gives(parseValue, [
    ["[1__0, 0xFF_, 0b1__0, 1_.0_, .5_, 1e_1_, 1_e-_1]", [10, 255, 2, 1, 0.5, 10, 0.1]],
    ['"\\xC3\\xA9"', "Ã©"],
    ["#![enable(implicit_some)]\n1", 1],
  ]);

  it("is refused where the table of differences says so", () => {
    const texts = ["1._0", "0x_F", "0_x1", "1e_+1", "1u8", "b'a'", 'b"a"', "1e-400", "{1: 1, 1: 2}", "#![enable(implicit_some)] 1", "#![enable(\na,\n)]\n1"];
    for (const text of texts) expect(faultOf(() => parseValue(text)).code, text).to.be.oneOf(["syntax", "duplicate"]);
  });

  it("does not make a number of a string with a loose _", () => {
    same(
      ["1_0", "0xA_B", "1_", "1__0", "1_e1"].map((text) => evaluator.check(`"${text}"`, { as: t.float }).length),
      [0, 0, 1, 1, 1],
    );
  });
});

describe("a live bigint", () => {
  it("is a float only if that is exact, and nothing else takes it", () => {
    class Box {
      constructor(...given) {
        this.given = given;
      }
    }
    const registry = new Registry();
    registry
      .class("Box", Box)
      .ctor([param("x", t.float)])
      .ctor([param("x", t.any), param("y", t.int)])
      .ctor([param("x", t.float), param("y", t.int)]);
    const type = new Reflector(registry).type("Box");
    same([type.create([2n ** 60n]).given, type.create([2n ** 60n, 1]).given], [[2 ** 60], [2n ** 60n, 1]]);
    for (const value of [2n ** 60n + 1n, 5n]) same(faultOf(() => type.create([value])).code, "no-overload");
  });
});

describe("fromModule", () => {
  it("leaves out the name that Node gives to the whole of a CommonJS module", () => {
    same([...fromModule({ a: 1, "module.exports": { a: 1 } }).names()], ["a"]);
  });
});
