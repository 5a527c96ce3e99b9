import type { StandardSchemaV1 } from "@standard-schema/spec";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import { listWords } from "../diagnostics/wording.js";
import type { CreateOptions, Evaluator } from "./Evaluator.js";

/** A Standard Schema for a string that builds a `T`: for a field of JSON, YAML, TOML or environment config. */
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
      return {
        issues: diagnosticsOf(error).map(({ message, line, column, suggestions }) => ({
          message: `${message} (line ${line}, column ${column})${suggestions.length ? `; did you mean ${listWords(suggestions)}?` : ""}`,
        })),
      };
    }
  };
  return { "~standard": { version: 1, vendor: "ctorlang", validate } };
}
