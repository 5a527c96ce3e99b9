import { readFileSync } from "node:fs";
import { expect } from "chai";
import { publicApi } from "./publicApi.js";

describe("the public API", () => {
  let api;
  before(() => (api = publicApi()));

  it("is as api.txt records it", () => expect(api.text).to.equal(readFileSync(new URL("api.txt", import.meta.url), "utf8")));
  it("has a doc comment on every export", () => expect(api.undocumented).to.deep.equal([]));
  it("has no any", () => expect(api.text).not.to.match(/(?<!")\bany\b(?!:)/));
});
