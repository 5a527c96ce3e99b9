import type { StandardSchemaV1 } from "@standard-schema/spec";
import { printPath } from "../../grammar/printPath.js";
import { isObject } from "../types/guards.js";
import { Halt } from "./Halt.js";

type Validator = (value: unknown) => unknown;

const validators = new WeakMap<StandardSchemaV1, Validator>();

function outputOf(value: unknown, result: StandardSchemaV1.Result<unknown>): unknown {
  if (!result.issues) return result.value;
  const issues = result.issues.map(({ message, path = [] }) => {
    const steps = path
      .map((step) => (isObject(step) ? step.key : step))
      .map((key) => (typeof key === "number" ? key : String(key)));
    return steps.length ? `${printPath(steps)}: ${message}` : message;
  });
  throw new Halt({
    code: "type-mismatch",
    message: (subject, hide) => `${subject} is not valid: ${hide(issues.join("; "))}`,
    given: [{ value }],
  });
}

/** A schema as a function that gives its output or halts. It is always the same one, so a shared value is validated once. */
export function validatorOf(schema: StandardSchemaV1): Validator {
  const known = validators.get(schema);
  if (known) return known;
  const validator: Validator = (value) => {
    const result = schema["~standard"].validate(value);
    return "then" in result
      ? Promise.resolve(result).then((settled) => outputOf(value, settled))
      : outputOf(value, result);
  };
  validators.set(schema, validator);
  return validator;
}
