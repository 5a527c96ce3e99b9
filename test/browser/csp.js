// Builds an expression in headless Chromium, under a Content-Security-Policy that forbids eval: npm run test:browser
import { deepStrictEqual } from "node:assert";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT } from "../support/build.js";
import { launchChromium } from "../support/browsers.js";

const script = buildSync({ entryPoints: [join(ROOT, "test/browser/page.js")], bundle: true, minify: true, write: false }).outputFiles[0].text;
const server = createServer((request, response) => {
  const isScript = request.url === "/page.js";
  response.writeHead(200, {
    "Content-Type": `text/${isScript ? "javascript" : "html"}; charset=utf-8`,
    "Content-Security-Policy": "default-src 'none'; script-src 'self'",
  });
  response.end(isScript ? script : '<!doctype html><body><script src="/page.js"></script>');
}).listen(0, "127.0.0.1");
await once(server, "listening");

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  page.on("pageerror", (error) => console.error(error));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  deepStrictEqual(JSON.parse(await page.textContent("output", { timeout: 10_000 })), {
    eval: "EvalError",
    built: "Sample(Momentum(SMA, [200, 50, 20], [0.2, 0.3, 0.5]), 900)",
    compiled: 5,
    refused: "Band's high is missing; it must be a number",
  });
  console.log("Chromium built the expression without eval.");
} finally {
  await browser.close();
  server.close();
}
