import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, firefox } from "playwright-core";

/** The program that the variable names, or else the first of these on the PATH. */
function programOf(variable, names) {
  const onPath = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find(existsSync);
  if (!process.env[variable] && !onPath) throw new Error(`${names[0]} was not found; install it, or set ${variable} to its path`);
  return process.env[variable] ?? onPath;
}

/** It draws WebGL in software. */
export function launchChromium() {
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath: programOf("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]), args });
}

/** A stock Firefox, which is driven through WebDriver BiDi. From 1.65 on, Playwright sends a command that Debian's does not know. */
export function launchFirefox() {
  return firefox.launch({ channel: "moz-firefox", executablePath: programOf("FIREFOX", ["firefox", "firefox-esr"]) });
}
