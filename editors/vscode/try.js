// Installs the packed extension in a real VS Code, works in it, and takes screenshots: npm run vscode:try
// It needs code-server on the PATH, or in CODE_SERVER, with the Node that it asks for. The screenshots go to editors/vscode/screenshots, and one to the docs.
import { equal } from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT } from "../../test/support/build.js";
import { launchChromium } from "../../test/support/browsers.js";

const CONFIG = `# The shop's server.
let db = Postgres($DATABASE_URL, pool: 10);

Server(
  port: $PORT ?? 8080,
  routes: [
    Route("/orders", db, cache: Memory(maxEntries: "many")),
    Route("/search", db, cache: ),
  ],
)
`;
/** Typed from nothing. The editor adds the indentation, and the brackets that close on later lines. */
const KEYS =
  'let db = Postgres($DATABASE_URL);\nServer(\nport: $PORT ?? 8080,\nroutes: [\nRoute("/a", db),\nRoute(\n"/b"\n, db\n';
const TYPED = `let db = Postgres($DATABASE_URL);
Server(
  port: $PORT ?? 8080,
  routes: [
    Route("/a", db),
    Route(
      "/b"
      , db
${" ".repeat(6)}
    )
  ]
)`;
const SETTINGS = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "workbench.activityBar.location": "hidden",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.fontSize": 15,
  "editor.inlayHints.enabled": "on",
  "telemetry.telemetryLevel": "off",
  "git.enabled": false,
  "extensions.autoCheckUpdates": false,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "always",
};

const home = mkdtempSync(join(tmpdir(), "ctorlang-vscode-"));
const project = join(home, "shop");
const shots = join(ROOT, "editors/vscode/screenshots");
for (const [name, text] of Object.entries({
  "shop/package.json": JSON.stringify({ type: "module", ctorlang: [{ files: "*.ctor", types: "./registry.ts" }] }),
  "shop/shop.ts": readFileSync(join(ROOT, "examples/shop/shop.ts")),
  "shop/shop.ctor": CONFIG,
  "shop/typed.ctor": "",
  "shop/notes.md": `# Notes\n\n\`\`\`ctor\n${CONFIG}\`\`\`\n\nPlain text again.\n`,
  "data/User/settings.json": JSON.stringify(SETTINGS),
})) {
  mkdirSync(dirname(join(home, name)), { recursive: true });
  writeFileSync(join(home, name), text);
}
mkdirSync(join(project, "node_modules"));
symlinkSync(ROOT, join(project, "node_modules/ctorlang"));
symlinkSync(join(ROOT, "node_modules/tsx"), join(project, "node_modules/tsx"));
execFileSync(process.execPath, [join(ROOT, "dist/lib/cli/bin.js"), "derive", "shop.ts", "--out", "registry.ts"], {
  cwd: project,
});

const program = process.env.CODE_SERVER ?? "code-server";
const flags = [
  "--config",
  join(home, "config.yaml"),
  "--user-data-dir",
  join(home, "data"),
  "--extensions-dir",
  join(home, "extensions"),
];
const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
execFileSync(program, [...flags, "--install-extension", join(ROOT, "editors/vscode/ctorlang.vsix")], {
  env,
  stdio: "inherit",
});
const quiet = ["--auth", "none", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
const server = spawn(program, [...flags, ...quiet, "--bind-addr", "127.0.0.1:0"], {
  env,
  stdio: ["ignore", "pipe", "ignore"],
});
const address = await new Promise((resolve) =>
  server.stdout.on("data", (chunk) => {
    const found = /http:\/\/127\.0\.0\.1:\d+/.exec(chunk);
    if (found) resolve(found[0]);
  }),
);

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1000, height: 560 }, deviceScaleFactor: 1.5 });
const shoot = (name, clip) => page.screenshot({ path: join(shots, `${name}.png`), clip });
async function pick(text) {
  await page.keyboard.press("Control+P");
  await page.keyboard.type(text);
  await page.waitForTimeout(1500);
  await page.keyboard.press("Enter");
}
try {
  await page.route(
    (url) => url.protocol.startsWith("http") && url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(`${address}/?folder=${project}`);
  await page.getByText("shop.ctor").first().click();
  await page.locator(".squiggly-error").first().waitFor();
  await page.waitForTimeout(3000);
  await shoot("untrusted");
  if ((await page.locator(".squiggly-error").count()) !== 1)
    throw new Error("an untrusted workspace should show the syntax fault alone");

  await pick(">Manage Workspace Trust");
  await page
    .getByRole("button", { name: /^Trust/ })
    .first()
    .click();
  await page.waitForTimeout(2000);
  await page.keyboard.press("Escape");
  await pick("shop.ctor");
  await page.locator(".squiggly-error").nth(1).waitFor();
  await page.keyboard.press("Control+B");
  await pick(":7:54");
  await pick(">Show or Focus Hover");
  await page.getByText("must be a number").first().waitFor();
  await shoot("error");

  await page.keyboard.press("Escape");
  await pick(":8:33");
  await page.waitForTimeout(1000);
  await page.keyboard.press("Control+Space");
  await page.locator(".suggest-widget").getByText("Redis").first().waitFor();
  await page.keyboard.press("ArrowDown");
  await page.waitForTimeout(1000);
  await shoot("completion", { x: 0, y: 35, width: 1000, height: 250 });
  copyFileSync(join(shots, "completion.png"), join(ROOT, "docs/editor.png"));
  await page.keyboard.press("Enter");
  await page.locator(".view-line", { hasText: /Redis\(/ }).waitFor();

  await pick("typed.ctor");
  await page.waitForTimeout(2000);
  await page.keyboard.type(KEYS, { delay: 200 });
  await page.keyboard.press("Control+S");
  await page.waitForTimeout(2000);
  await shoot("typed");
  equal(readFileSync(join(project, "typed.ctor"), "utf8"), TYPED);

  await pick("notes.md");
  await page.waitForTimeout(2000);
  await shoot("markdown");
  console.log(`The extension works. The screenshots are in ${shots}.`);
} catch (error) {
  await shoot("failure");
  cpSync(join(home, "data/logs"), join(shots, "logs"), { recursive: true });
  throw error;
} finally {
  await browser.close();
  server.kill();
  await once(server, "exit");
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}
