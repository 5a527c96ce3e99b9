// Serves notes on the loopback address: npm run service. Edit a file in config/ while it runs.
import { fileURLToPath } from "node:url";
import { CtorError } from "ctorlang";
import { serve } from "./serve.js";

try {
  const service = await serve(fileURLToPath(new URL("config", import.meta.url)), process.env);
  console.log(`listening on http://127.0.0.1:${service.port}`);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void service.stop());
} catch (error) {
  if (!(error instanceof CtorError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
