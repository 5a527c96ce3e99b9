import { answerQuestions } from "../lsp/answerQuestions.js";
import { loadProvider } from "./loadProvider.js";
import { expectedType } from "./settings.js";

/** The language server, or with `registry` one of the children that it starts. Each ends the process itself. */
export async function lspCommand({
  trust = false,
  registry,
}: {
  readonly trust?: boolean;
  readonly registry?: string;
}): Promise<number> {
  if (registry !== undefined)
    await answerQuestions(
      registry,
      () => loadProvider(registry, "."),
      (provider, name) => expectedType(provider, name, '"as" in package.json'),
    );
  else
    (await import("../lsp/startServer.js")).startServer(trust, (types) => [
      process.argv[1],
      "lsp",
      "--registry",
      types,
    ]);
  return new Promise(() => {});
}
