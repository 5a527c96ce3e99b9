// Real keys in the playground's editor, in Chromium and in Firefox.
import { expect } from "chai";
import { launchChromium, launchFirefox } from "../support/browsers.js";
import { documentsInDocs } from "../support/docs.js";
import { same } from "../support/faults.js";
import { visitorWith } from "./Visitor.js";

for (const [name, launch] of Object.entries({ Chromium: launchChromium, Firefox: launchFirefox }))
  describe(`typing in ${name}`, () => {
    const visitor = visitorWith(launch);
    const { type, text, click, status } = visitor;
    const press = (key) => visitor.page.keyboard.press(key);
    const offers = (label) => visitor.page.locator("li[aria-selected]", { hasText: label }).waitFor();
    async function fromNothing() {
      await visitor.start();
      await visitor.write("");
    }

    it("starts an indented line after a bracket", async () => {
      await fromNothing();
      await type("Sample(\nsource: Momentum(\nma: SMA,");
      same(await text(), "Sample(\n  source: Momentum(\n    ma: SMA,\n  )\n)");
    });

    it("accepts with Tab, keeps the outer placeholders, and passes closing brackets", async () => {
      await fromNothing();
      await type("[Mom\tE");
      await offers("EMA");
      await type("\t\t[5]\t[1]), Sam\tMo");
      await visitor.shoot("placeholders");
      await type("\tSMA\t[2]\t[1]\t, sec\t9)]");
      same(await text(), "[Momentum(EMA, [5], [1]), Sample(Momentum(SMA, [2], [1]), seconds: 9)]");
    });

    it("accepts with a Tab that comes before the list is open", async () => {
      await fromNothing();
      await visitor.page.locator(".cm-content").evaluate(async (content) => {
        document.execCommand("insertText", false, "Mom");
        await Promise.resolve();
        content.dispatchEvent(new globalThis.KeyboardEvent("keydown", { key: "Tab", keyCode: 9, bubbles: true, cancelable: true }));
      });
      same(await text(), "Momentum(ma, windows, weights)");
    });

    it("lets Tab leave where it has nothing to do", async () => {
      await fromNothing();
      await type("Sam\t");
      await visitor.page.locator(".placeholder").waitFor();
      await press("Escape");
      await press("Tab");
      same(await visitor.page.evaluate(() => document.activeElement.textContent), "Result");
    });

    it("gives each example of the docs as it is", async () => {
      await fromNothing();
      const all = documentsInDocs();
      // The editor writes the indentation.
      for (const example of name === "Chromium" ? all : all.filter((one) => one.includes("\n"))) {
        await visitor.write("");
        await visitor.page.keyboard.type(`${example.replace(/^ +/gm, "")}\n`);
        same(await text(), `${example}\n`);
      }
    }).timeout(600_000);

    it("keeps the edits and the undo history of each sample, also over a link, and the edits over a reload", async () => {
      const page = await visitor.start();
      const first = await text();
      await visitor.replace("50", "77");
      await click("Copy link");
      await visitor.replace("77", "88");
      await page.reload();
      await status("Built");
      expect(await text()).to.include("88");
      expect(page.url()).to.include("88");
      await click("Reset");
      same(await text(), first);
      await click("Service layers");
      await page.getByLabel("$PORT").waitFor();
      await page.evaluate(() => (location.hash = "sample=strategy&strategy.ctor=Sample("));
      await page.getByRole("button", { name: "Build it" }).waitFor();
      await page.locator(".cm-line", { hasText: /^Sample\($/ }).waitFor();
      await click("Trading strategy");
      await status("Built");
      await page.locator(".cm-content").click();
      await press("Control+z");
      expect(await text()).to.include("88");
    });
  });
