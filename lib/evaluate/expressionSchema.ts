import type { StandardSchemaV1 } from "@standard-schema/spec";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import { listWords } from "../diagnostics/wording.js";
import type { CreateOptions, Evaluator } from "./Evaluator.js";

function failureOf(error: unknown): StandardSchemaV1.FailureResult {
  return {
    issues: diagnosticsOf(error).map(({ message, line, column, suggestions }) => ({
      message: `${message} (line ${line}, column ${column})${suggestions.length ? `; did you mean ${listWords(suggestions)}?` : ""}`,
    })),
  };
}

/** A promise whose work starts only once someone waits for it. */
function whenAwaited<T>(start: () => Promise<T>): Promise<T> {
  let started: Promise<T> | undefined;
  class Deferred extends Promise<T> {
    override then: Promise<T>["then"] = (...handlers) => {
      started ??= start();
      return started.then(...handlers);
    };
  }
  return new Deferred(() => {});
}

/**
 * A Standard Schema for a string that builds a `T`: for a field of JSON, YAML, TOML or environment config. For an asynchronous text
 * the result is a promise, which builds it when it is awaited. To a caller that does not await, that has the `issues` of `create`.
 */
export function expressionSchema<T = unknown>(
  evaluator: Evaluator,
  options?: CreateOptions<T>,
): {
  readonly "~standard": Omit<StandardSchemaV1.Props<string, T>, "validate"> & {
    readonly validate: (value: unknown) => StandardSchemaV1.Result<T>;
  };
} {
  const validate = (text: unknown): StandardSchemaV1.Result<T> => {
    if (typeof text !== "string")
      return {
        issues: [{ message: `expected an expression in a string, but got ${text === null ? "null" : typeof text}` }],
      };
    try {
      return { value: evaluator.create(text, options) };
    } catch (error) {
      const failure = failureOf(error);
      if (diagnosticsOf(error)[0].code !== "async") return failure;
      return Object.assign(
        whenAwaited(() => evaluator.createAsync(text, options).then((value) => ({ value }), failureOf)),
        failure,
      );
    }
  };
  return { "~standard": { version: 1, vendor: "ctorlang", validate } };
}
