// Works in the built playground as a visitor would. SHOTS names a folder for screenshots.
import { join } from "node:path";
import { expect } from "chai";
import { context } from "esbuild";
import { ROOT } from "../support/build.js";
import { same } from "../support/faults.js";

class Visitor {
  requests = [];
  complaints = [];

  /** Opens a tab of a browser that has stored nothing. */
  async visit(address = this.home, options = {}) {
    await this.page?.context().close();
    const all = { viewport: { width: 1280, height: 720 }, ...options };
    this.page = await (await this.browser.newContext(all)).newPage();
    this.page.setDefaultTimeout(10_000);
    this.page.on("request", (request) => this.requests.push(request.url()));
    this.page.on("pageerror", (error) => this.complaints.push(String(error)));
    this.page.on("console", (message) => message.type() === "error" && this.complaints.push(message.text()));
    await this.page.goto(address);
    return this.page;
  }

  /** Opens a sample, and waits until it is built. */
  async start(sample = "strategy", options = {}) {
    await this.visit(`${this.home}#sample=${sample}`, options);
    await this.status("Built");
    return this.page;
  }

  status = (text) => this.page.locator("#status").getByText(text, { exact: true }).waitFor();
  // To take one of Firefox, Playwright adds a style, which the policy forbids.
  shoot = (name) =>
    process.env.SHOTS && this.browser.browserType().name() === "chromium" && this.page.screenshot({ path: join(process.env.SHOTS, `${name}.png`) });
  text = async () => (await this.page.locator(".cm-line").allTextContents()).join("\n");
  click = (name) => this.page.getByRole("button", { name, exact: true }).click();
  tab = (name) => this.page.getByRole("tab", { name }).click();
  /** Presses a key for each character. */
  type = async (keys) => {
    for (const part of keys.split(/(\t)/))
      await (part === "\t" ? this.page.keyboard.press("Tab", { delay: 50 }) : this.page.keyboard.type(part, { delay: 50 }));
  };

  async changed(look, before) {
    for (let tries = 0; tries < 100 && String(await look()) === String(before); tries++) await this.page.waitForTimeout(100);
    expect(String(await look())).not.to.equal(String(before));
  }

  async replace(word, keys) {
    // Playwright's double click selects nothing in Firefox.
    await this.page
      .locator(".cm-content")
      .getByText(word, { exact: true })
      .first()
      .click({ position: { x: 1, y: 5 } });
    for (let count = 0; count < word.length; count++) await this.page.keyboard.press("Shift+ArrowRight");
    await this.type(keys);
  }

  /** Replaces the whole text, as pasting does. */
  async write(text) {
    await this.page.locator(".cm-content").click();
    await this.page.keyboard.press("Control+A");
    await this.page.keyboard.press("Backspace");
    if (text) await this.page.keyboard.insertText(text);
  }
}

/** The visitor for the tests of a suite. After each, the page must have logged no error, and asked no other site. */
export function visitorWith(launch) {
  const visitor = new Visitor();
  let server;
  before(async () => {
    server = await context({});
    const { port } = await server.serve({ host: "127.0.0.1", port: 0, servedir: join(ROOT, "examples/playground/dist") });
    visitor.home = `http://127.0.0.1:${port}/`;
    visitor.browser = await launch();
  });
  after(() => Promise.all([visitor.browser?.close(), server.dispose()]));
  // The browser reports each breach of the Content Security Policy as an error.
  afterEach(() => same([visitor.complaints.splice(0), visitor.requests.splice(0).filter((url) => !url.startsWith(visitor.home))], [[], []]));
  return visitor;
}
