// The user's code that a text runs without naming it: validators, conversions and defaults.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { printPath } from "../../grammar/printPath.js";
import type { Catalog } from "../catalog/Catalog.js";
import type { Action } from "../catalog/overload.js";
import { isObject } from "../types/guards.js";
import type { Param } from "../types/param.js";
import type { Conversion } from "../types/provider.js";
import { Halt, refusal } from "./Halt.js";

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
  const reason = refusal("type-mismatch", ({ subject, hide }) => `${subject} is not valid: ${hide(issues.join("; "))}`);
  throw new Halt(reason, undefined, { given: [{ value }] });
}

/** A schema as a function that gives its output or halts. It is always the same one, so a shared value is validated once. */
function validatorOf(schema: StandardSchemaV1): Validator {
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

export function validatorAction(slot: Param): Action {
  const target = validatorOf(slot.schema as StandardSchemaV1);
  const declaration = { part: "schema", slot } as const;
  return { mode: "call", label: `the validator of ${slot.name}`, target, async: false, builds: false, declaration };
}

export function slotConversionAction(slot: Param): Action {
  const [label, declaration] = [`the conversion of ${slot.name}`, { part: "convert", slot } as const];
  return { mode: "call", label, target: slot.convert?.by, async: false, builds: true, declaration };
}

export function defaultAction(slot: Param): Action {
  const [label, declaration] = [`the default of ${slot.name}`, { part: "default", slot, path: [] } as const];
  return { mode: "call", label, target: slot.default, async: false, builds: !!slot.computed, declaration };
}

export function conversionAction(catalog: Catalog, conversion: Conversion, label: string): Action {
  const declaration = { part: "conversions", index: catalog.conversions.indexOf(conversion) } as const;
  return { mode: "call", label, target: conversion.fn, async: false, builds: true, declaration };
}
