// The playground's samples and views, in Chromium: npm run test:browser
import { expect } from "chai";
import { launchChromium } from "../support/browsers.js";
import { same } from "../support/faults.js";
import { visitorWith } from "./Visitor.js";

describe("the playground", () => {
  const visitor = visitorWith(launchChromium);
  const { status, shoot, click, tab } = visitor;
  const signal = () => visitor.page.locator("path.long").getAttribute("d");
  const underlined = (text) => visitor.page.locator(".cm-lintRange-error", { hasText: text }).first().waitFor();
  // In one step, since the page may replace an element between the two of Playwright's `boundingBox`.
  const edgesOf = (selector) => visitor.page.evaluate((one) => document.querySelector(one).getBoundingClientRect().toJSON(), selector);
  const shows = (text, where = "#view") => visitor.page.locator(where).getByText(text).first().waitFor();

  it("marks a mistake, keeps the last chart, and draws a new one after a completion", async () => {
    const page = await visitor.start();
    await shoot("strategy");
    const before = await signal();
    await visitor.replace("SMA", "KA");
    await status("Last good result");
    await underlined("KA");
    await shows("KA is not a known name", "#faults");
    same(await signal(), before);
    await page.getByRole("option", { name: /KAMA/ }).waitFor();
    await shoot("mistake");
    await page.keyboard.press("Enter");
    await status("Built");
    await visitor.changed(signal, before);
    expect(visitor.requests.filter((url) => /scene-|service-/.test(url))).to.deep.equal([]);
  });

  it("underlines and lists a fault that only the build finds", async () => {
    const page = await visitor.start();
    await visitor.replace("50", "50, 9");
    await underlined("Momentum");
    await page.keyboard.press("Control+Shift+M");
    await shows("4 windows but 3 weights", ".cm-panel-lint");
  });

  it("has hovers, formatting, and tabs that the keyboard reaches", async () => {
    const page = await visitor.start();
    await page.locator(".is-class", { hasText: "Momentum" }).hover();
    await page.getByText("The weighted sum of price momenta").waitFor();
    await visitor.write("Sample(\n1 1");
    await status("Last good result");
    await click("Format");
    await status("To format, mend line 1 first");
    await visitor.write("Sample(Momentum(EMA,[5],[1]))");
    await page.keyboard.press("Shift+Alt+F");
    await shows("Sample(Momentum(EMA, [5], [1]))", ".cm-content");
    await page.keyboard.press("Tab");
    for (const text of ["Sample(Momentum(EMA, [5], [1])", "weights: [1]), seconds: 60", "new Sample(momentum, 60)", "name Momentum", "Resamples bars"]) {
      await page.keyboard.press("ArrowRight");
      await shows(text);
      await shoot(`tab-${text.slice(0, 3)}`);
    }
  });

  it("gives the true peak of the signal", async () => {
    const page = await visitor.start();
    await visitor.write("Momentum(SMA, [2], [1])");
    const { generateBars } = await import("../../examples/signals/bars.ts");
    const closes = [...generateBars(7 * 24 * 60)].map(({ close }) => close);
    const peak = Math.max(...closes.slice(1).map((close, index) => Math.abs((2 * close) / (close + closes[index]) - 1)));
    await page.getByText(`±${(100 * peak).toPrecision(2)}%`).waitFor();
  });

  it("draws the scene again when its text changes, and keeps the filter and the open parts", async () => {
    const page = await visitor.start("scene", { colorScheme: "dark" });
    const picture = async () => (await page.locator("canvas").screenshot()).toString("base64");
    await shoot("scene");
    const before = await picture();
    await visitor.replace("IcosahedronGeometry", "BoxGeometry");
    await visitor.changed(picture, before);
    await tab("Types");
    await page.getByLabel("Filter the types").fill("torus");
    await tab("Object");
    await page.locator("summary", { hasText: "HemisphereLight" }).click();
    await shows("intensity: 1.3");
    await page.locator(".cm-content").getByText("1.3", { exact: true }).click();
    await page.keyboard.press("End");
    for (let count = 0; count < "),".length; count++) await page.keyboard.press("ArrowLeft");
    await visitor.type(" * Math.PI");
    await shows("intensity: 4.08");
    await tab("Types");
    same(await page.getByLabel("Filter the types").inputValue(), "torus");
    for (const [name, text] of [
      ["Normal", "TorusKnotGeometry("],
      ["JavaScript", 'from "three"'],
    ]) {
      await tab(name);
      await shows(text);
    }
  });

  it("refuses what would draw the wrong scene, and offers only what draws", async () => {
    const page = await visitor.start("scene");
    for (const [colour, fault] of [
      ['"bleu"', "Unknown color bleu"],
      ["#ff0000", "a colour goes in quotes"],
    ]) {
      await visitor.write(`[Mesh(BoxGeometry(), MeshBasicMaterial(color: ${colour}))]`);
      await shows(fault, "#faults");
    }
    await visitor.write("[Mesh(BoxGeometry(), ");
    await page.keyboard.press("Control+Space");
    expect(await page.getByRole("option").first().textContent()).to.match(/^Mesh\w+Material/);
  });

  it("keeps the active parameter in sight", async () => {
    await visitor.start("scene");
    await visitor.write("[Mesh(CylinderGeometry(1, 1, 1, 8, 1, false, 0, 1");
    await shows("thetaLength", "#signature b");
    expect((await edgesOf("#signature b")).right).to.be.below((await edgesOf("#signature")).right);
    await shoot("signature");
  });

  it("says so if there is no WebGL", async () => {
    const page = await visitor.start();
    await page.evaluate(() => (globalThis.HTMLCanvasElement.prototype.getContext = () => null));
    await click("three.js scene");
    await shows("This browser has no WebGL");
    await status("Built");
  });

  it("resolves the service's layers with its variables, and masks the secret", async () => {
    const page = await visitor.start("service");
    await shoot("service");
    const resolved = () => page.textContent("dl");
    expect(await resolved())
      .to.include("/srv/shop/notes.jsonl")
      .and.not.to.match(/not-a-real-token|GET \/debug/);
    for (const [name, text] of [
      ["Normal", "$TOKEN"],
      ["JavaScript", "new App("],
    ]) {
      await tab(name);
      await shows(text);
    }
    await tab("Object");
    for (const name of ["routes:", "POST /notes:"]) await page.locator("summary", { hasText: name }).click();
    await shows("token: ***");
    await tab("Result");
    await page.getByLabel("$TOKEN").fill("");
    await status("Last good result");
    await page.getByLabel("Apply production.ctor").uncheck();
    await page.getByLabel("$PORT").fill("81");
    await page.locator("dd", { hasText: /^81$/ }).waitFor();
    expect(await resolved())
      .to.include("dev.jsonl")
      .and.include("GET /debug");
    await click("Reset");
    await page.locator("dd", { hasText: /^3000$/ }).waitFor();
    same(await page.getByLabel("$PORT").inputValue(), "3000");
  });

  it("underlines a fault of the layer, and keeps the secret out of the link and the storage", async () => {
    const page = await visitor.start("service");
    await page.getByLabel("$TOKEN").fill("hunter2");
    await tab("production.ctor");
    await visitor.write("$base with (limts: [])");
    await underlined("limts");
    await click("Copy link");
    expect(page.url() + (await page.evaluate(() => JSON.stringify(globalThis.localStorage))))
      .to.include("limts")
      .and.not.to.include("hunter2");
  });

  it("carries text in a link, builds it only when the visitor says so, and fits a phone", async () => {
    const text = "# <img src=x onerror=alert(1)> & é 😀 100%\nMomentum(EMA, [7], [1])";
    await visitor.start();
    await visitor.write(text);
    await click("Copy link");
    const page = await visitor.visit(visitor.page.url(), { viewport: { width: 320, height: 568 } });
    await status("Not built");
    same(await visitor.text(), text);
    await visitor.replace("7", "8");
    await page.reload();
    await status("Not built");
    await page.waitForTimeout(500);
    same([await page.locator("path.long").count(), await page.locator("img:not(.cm-widgetBuffer)").count()], [0, 0]);
    await shoot("link");
    await click("Build it");
    await status("Built");
    await shoot("phone");
    expect((await edgesOf('[aria-label="The signal over that week"]')).bottom).to.be.below(568);
    for (const sample of ["Link 1", "three.js scene", "Service layers"]) {
      await click(sample);
      await status("Built");
      same(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    }
    await shoot("phone-service");
  });
});
