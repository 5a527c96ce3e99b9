// A child of the server. It alone runs the project's code.
import { Catalog } from "../catalog/Catalog.js";
import { secretNamesOf } from "../catalog/secretNames.js";
import { describeThrown } from "../diagnostics/wording.js";
import type { Declaration } from "../editor/results.js";
import { endWithParent } from "../node/endWithParent.js";
import { staleRegistries } from "../project/staleRegistries.js";
import type { TypeProvider } from "../types/provider.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { LIFELINE, type Message, type Reply } from "./messages.js";
import { Answerer, type Question } from "./questions.js";
import { reportLoadedFiles } from "./reportLoadedFiles.js";
import { findInSource } from "./source/findInSource.js";

const JUDGE_AFTER_MS = 200;

function send(message: Message): void {
  process.send?.(message);
}

export async function answerQuestions(
  types: string,
  load: () => Promise<TypeProvider>,
  typeNamed: (provider: TypeProvider, name: string | undefined) => Type | undefined,
): Promise<void> {
  endWithParent(LIFELINE);
  process.setSourceMapsEnabled(true);
  reportLoadedFiles();
  const fail = (error: unknown): void => send({ ctorlang: "failed", reason: describeThrown(error) });
  process.on("uncaughtException", fail);
  let provider: TypeProvider;
  try {
    provider = await load();
    // This declares all that the registry has put off, so that it fails now if it is to, and no keystroke waits for it.
    if (!provider.lazy) Catalog.of(provider).entities();
    secretNamesOf(Catalog.of(provider), t.any);
  } catch (error) {
    return fail(error);
  }
  // What a timer of the registry throws later does not change its types.
  process.off("uncaughtException", fail).on("uncaughtException", (error) => console.error(error));
  const answerer = new Answerer();

  function reply(question: Question, files: readonly string[]): Reply {
    let as: Type | undefined;
    let problem: string | undefined;
    try {
      as = typeNamed(provider, question.entry?.as);
    } catch (error) {
      problem = describeThrown(error);
    }
    const answer = answerer.answer(question, { provider, as });
    const { value } = answer;
    if (question.method !== "definition" || !value || !("name" in value)) return { ...answer, problem };
    return { ...answer, value: undefined, source: findInSource(value as Declaration, files) };
  }

  process.on("message", ({ id, question, files }: { id: number; question: Question; files: string[] }) => {
    try {
      send({ ctorlang: "reply", id, reply: reply(question, files) });
    } catch (error) {
      console.error(error);
      const problem = `the types could not be applied to this file: ${describeThrown(error)}`;
      send({ ctorlang: "reply", id, reply: { ...new Answerer().answer(question), problem } });
    }
  });
  send({ ctorlang: "ready" });
  // This may take the compiler, so the first answers do not wait for it.
  setTimeout(async () => send({ ctorlang: "judged", ...(await staleRegistries(types)) }), JUDGE_AFTER_MS);
}
