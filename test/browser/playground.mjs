// Works in the built playground as a visitor would: npm run test:browser. SHOTS names a folder for screenshots.
import { join } from "node:path";
import { expect } from "chai";
import { context } from "esbuild";
import { ROOT } from "../support/build.js";
import { launchChromium } from "../support/chromium.js";
import { same } from "../support/faults.js";

describe("the playground", () => {
  let server, browser, home, page, requests, complaints;
  before(async () => {
    server = await context({});
    const { port } = await server.serve({ host: "127.0.0.1", port: 0, servedir: join(ROOT, "examples/playground/dist") });
    home = `http://127.0.0.1:${port}/`;
    browser = await launchChromium();
  });
  after(() => Promise.all([browser.close(), server.dispose()]));

  async function visit(address = home, options = {}) {
    page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
    page.on("request", (request) => requests.push(request.url()));
    page.on("pageerror", (error) => complaints.push(String(error)));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.goto(address);
  }
  beforeEach(() => ([requests, complaints] = [[], []]));
  // The browser reports each breach of the Content Security Policy as an error.
  afterEach(async () => {
    await page.close();
    same([complaints, requests.filter((url) => !url.startsWith(home))], [[], []]);
  });

  const status = (text) => page.locator("#status").getByText(text, { exact: true }).waitFor();
  const shoot = (name) => process.env.SHOTS && page.screenshot({ path: join(process.env.SHOTS, `${name}.png`), fullPage: true });
  const signal = () => page.locator("path.long").getAttribute("d");
  async function changed(look, before) {
    for (let tries = 0; tries < 100 && String(await look()) === String(before); tries++) await page.waitForTimeout(100);
    expect(String(await look())).not.to.equal(String(before));
  }
  async function choose(title) {
    await page.getByRole("button", { name: title }).click();
    await status("Built");
  }
  async function replace(word, text) {
    await page.locator(".cm-content").getByText(word, { exact: true }).first().dblclick();
    await page.keyboard.type(text, { delay: 30 });
  }

  it("marks a mistake, keeps the last chart, and draws a new one after a completion", async () => {
    await visit();
    await status("Built");
    await shoot("strategy");
    const before = await signal();
    await replace("SMA", "KA");
    await status("Last good result");
    await page.locator(".cm-lintRange-error").waitFor();
    expect(await page.textContent("#faults")).to.include("KA is not a known name");
    same(await signal(), before);
    await page.getByRole("option", { name: /KAMA/ }).waitFor();
    await shoot("mistake");
    await page.keyboard.press("Enter");
    await status("Built");
    await changed(signal, before);
    expect(requests.filter((url) => /scene|service/.test(url))).to.deep.equal([]);
  });

  it("has hovers, a signature, formatting, and tabs that the keyboard reaches", async () => {
    await visit();
    await page.locator(".is-class", { hasText: "Momentum" }).hover();
    await page.getByText("The weighted sum of price momenta").waitFor();
    await page.locator(".cm-content").getByText("SMA", { exact: true }).click();
    same(await page.textContent("#signature b"), "ma: MAType");
    await page.keyboard.press("Control+A");
    await page.keyboard.insertText("Sample(Momentum(EMA,[5],[1]))");
    await page.keyboard.press("Shift+Alt+F");
    await page.locator(".cm-line", { hasText: "Sample(Momentum(EMA, [5], [1]))" }).waitFor();
    await page.keyboard.press("Escape");
    await page.keyboard.press("Tab");
    for (const text of ["Sample(Momentum(EMA, [5], [1])", "name Momentum", "Resamples bars"]) {
      await page.keyboard.press("ArrowRight");
      await page.locator("#view").getByText(text).waitFor();
    }
  });

  it("draws the scene again when its text changes", async () => {
    await visit(home, { colorScheme: "dark" });
    await choose("three.js scene");
    const picture = async () => (await page.locator("canvas").screenshot()).toString("base64");
    await shoot("scene");
    const before = await picture();
    await replace("IcosahedronGeometry", "BoxGeometry");
    await changed(picture, before);
    await status("Built");
    for (const name of ["Object", "Types"]) {
      await page.getByRole("tab", { name }).click();
      await page.locator("#view").getByText("HemisphereLight").first().waitFor();
      await shoot(`scene-${name}`);
    }
  });

  it("resolves the service's layers with its variables, and masks the secret", async () => {
    await visit();
    await choose("Service layers");
    await shoot("service");
    const resolved = () => page.textContent("dl");
    expect(await resolved())
      .to.include("/srv/shop/notes.jsonl")
      .and.not.to.match(/not-a-real-token|GET \/debug/);
    await page.getByRole("tab", { name: "Object" }).click();
    for (const name of ["routes:", "POST /notes:"]) await page.locator("summary", { hasText: name }).click();
    await page.getByText("token: ***").waitFor();
    await shoot("service-Object");
    await page.getByRole("tab", { name: "Result" }).click();
    await page.getByLabel("$TOKEN").fill("");
    await status("Last good result");
    await page.getByLabel("Apply production.ctor").uncheck();
    await page.getByLabel("$PORT").fill("81");
    await page.locator("dd", { hasText: /^81$/ }).waitFor();
    expect(await resolved())
      .to.include("dev.jsonl")
      .and.include("GET /debug");
  });

  it("carries text in a link, and builds it only when the visitor says so", async () => {
    const text = "# <img src=x onerror=alert(1)> & é 😀 100%\nMomentum(EMA, [7], [1])";
    await visit();
    await status("Built");
    await page.locator(".cm-content").click();
    await page.keyboard.press("Control+A");
    await page.keyboard.insertText(text);
    await page.getByRole("button", { name: "Copy link" }).click();
    const link = page.url();
    await page.close();
    await visit(link, { viewport: { width: 375, height: 700 } });
    await status("Not built");
    same((await page.locator(".cm-line").allTextContents()).join("\n"), text);
    await replace("7", "8");
    await page.waitForTimeout(500);
    same([await page.locator("path.long").count(), await page.locator("img:not(.cm-widgetBuffer)").count()], [0, 0]);
    await shoot("link");
    await page.getByRole("button", { name: "Build it" }).click();
    await status("Built");
    await shoot("phone");
    same(await page.evaluate(() => document.documentElement.scrollWidth), 375);
    await page.evaluate(() => (location.hash = "sample=strategy&strategy.ctor=Sample("));
    await page.getByRole("button", { name: "Build it" }).waitFor();
  });
});
