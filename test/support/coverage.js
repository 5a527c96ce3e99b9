// Under nyc, the tests run an instrumented copy of dist/, because nyc cannot instrument ES modules as they load.
// The test files end in .mjs so that mocha imports them: its require() would bypass the redirect.
import { readdirSync } from "node:fs";
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";
import { BUILD, IS_INSTRUMENTED } from "./build.js";

if (IS_INSTRUMENTED && isMainThread) register("./redirect.js", import.meta.url);
// One worker loads every file, which makes each one count, tested or not.
if (IS_INSTRUMENTED && isMainThread && process.env.MOCHA_WORKER_ID === "0") {
  for (const file of readdirSync(BUILD, { recursive: true })) if (/(?<!bin)\.js$/.test(file)) await import(new URL(file, BUILD));
}
