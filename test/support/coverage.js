// Under nyc, the tests run an instrumented copy of dist/, because nyc cannot instrument ES modules as they load.
// The test files end in .mjs so that mocha imports them: its require() would bypass the redirect.
import { readdirSync } from "node:fs";
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";
import { BUILD, IS_INSTRUMENTED } from "./build.js";

if (IS_INSTRUMENTED && isMainThread) {
  register("./redirect.js", import.meta.url);
  // Loading every file makes each one count, tested or not.
  for (const file of readdirSync(BUILD, { recursive: true })) if (/(?<!bin)\.js$/.test(file)) await import(new URL(file, BUILD));
}
