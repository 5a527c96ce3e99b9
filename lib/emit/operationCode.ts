// The steps that run no user code, as expressions.
import { describeType } from "../catalog/describe.js";
import type { Origin } from "../diagnostics/source.js";
import { subjectOf } from "../explain/place.js";
import { isComparison } from "../plan/choices.js";
import type { GuardStep, OperandStep, Operation, OperatorStep, Plan } from "../plan/plan.js";
import { membersOf, shapeOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import { callCode, grouped, scalarCode, stringCode, templateText } from "./code.js";
import { NoGuard } from "./Guards.js";
import type { Writer } from "./Writer.js";

/** Whether a plan may give a `WholeFloat`. */
function isCalculation(plan: Plan): boolean {
  return plan.kind === "branch"
    ? plan.arms.some(isCalculation)
    : plan.kind === "operator" && !isComparison(plan.operator);
}

function isBool(plan: Plan): boolean {
  if (plan.kind === "operand") return plan.operator === "test" || plan.operator === "truthy";
  return plan.kind === "operator" && isComparison(plan.operator);
}

const plainCode = (plan: Plan, code: string): string => (isCalculation(plan) ? `plainValue(${code})` : code);

/** A value converted to a type. A variable's fault is reported where the check of `create` would report it. */
export function fitCode(
  writer: Writer,
  step: Pick<GuardStep, "origin" | "variable"> & Partial<Pick<GuardStep, "items" | "keepsMisfit">>,
  type: Type,
  code: string,
  isEarly: boolean,
  label?: string,
): string {
  const { places, guards, catalog } = writer;
  const { origin, variable } = step;
  const site = label ? undefined : places.guardSiteOf(origin, type, writer.arms);
  const provenance =
    step.items?.[0].kind === "operator" ? "calculation" : variable === undefined ? "program" : "variable";
  let guard: string;
  try {
    guard = guards.nameOf(type, provenance);
  } catch (error) {
    if (!(error instanceof NoGuard)) throw error;
    return places.refuse(
      origin,
      `only the checker can say whether a value fits ${describeType(catalog, type)}`,
      writer.remedyFor(variable),
    );
  }
  if (step.keepsMisfit) return callCode("ifFitting", guard, code);
  const hasParts = membersOf(type).some(({ kind }) => ["array", "record", "struct"].includes(kind));
  const isOverloaded = isEarly && site?.isOverloaded;
  const from = variable === undefined ? "" : `, but $${variable} is not`;
  const subject = label ?? (site ? subjectOf(site.place) : "the value");
  const words = [
    stringCode(`${subject} must be ${describeType(catalog, type)}${from}`),
    ...(isOverloaded ? ['"no-overload"'] : []),
  ];
  const place = places.codeOf(isEarly && site ? site.at : origin);
  if (!hasParts) return callCode("fit", callCode(guard, code), place, ...words);
  const { run } = writer.block.frame;
  const value = callCode(guard, code, run, ...(variable === undefined ? [] : [stringCode(variable)]));
  return callCode("fitParts", value, run, place, places.codeOf(origin), ...words);
}

function guardCode(writer: Writer, step: GuardStep, code: string): string {
  const [item] = step.items;
  const members = membersOf(step.type);
  if (
    item.kind === "value" &&
    typeof item.value === "string" &&
    members.length === 1 &&
    /url|regexp/.test(members[0].kind)
  )
    return `new ${members[0].kind === "url" ? "URL" : "RegExp"}(${code})`;
  if (members.length === 1 && members[0].kind === "any") return plainCode(item, code);
  return fitCode(writer, step, step.type, code, writer.isPure(step));
}

function operandCode({ operator, variable, isFloat, items }: OperandStep, given: string, place: string): string {
  const code = plainCode(items[0], given);
  const isVariable = variable !== undefined;
  const truth = isBool(items[0]) ? code : `!!${grouped(code)}`;
  switch (operator) {
    case "test":
      return isVariable ? callCode("isOn", code, stringCode(`$${variable}`), place) : truth;
    case "truthy":
      return truth;
    case "falsy":
      return isVariable ? `whenOff(${code})` : code;
    case "key":
      return callCode("keyOf", code, place);
    case "===":
    case "!==":
      return callCode("comparand", code, ...(isVariable ? ["true"] : []));
    default:
      return callCode("operand", code, place, ...(isFloat ? ['"float"'] : isVariable ? ['"variable"'] : []));
  }
}

function operatorCode({ operator }: OperatorStep, [a, b]: readonly string[], place: string): string {
  if (operator === "===" || operator === "!==") return (operator === "!==" ? "!" : "") + callCode("equal", a, b, place);
  if (isComparison(operator))
    return [a, b].map((code) => (/^-?[\d.]+$/.test(code) ? code : `plainValue(${code})`)).join(` ${operator} `);
  return b === undefined
    ? callCode("signed", `"${operator}"`, a, place)
    : callCode("calculate", a, `"${operator}"`, b, place);
}

/** `codes` are those of the step's items. */
export function operationCode(writer: Writer, step: Operation, codes: readonly string[]): string {
  const place = (origin: Origin = step.origin): string => writer.places.codeOf(origin);
  switch (step.kind) {
    case "guard":
      return guardCode(writer, step, codes[0]);
    case "operand":
      return operandCode(step, codes[0], place());
    case "operator":
      return operatorCode(step, codes, place());
    case "template": {
      const holes = step.items.map((item, index) =>
        item.kind === "value"
          ? templateText(String(item.value))
          : `\${${item.kind === "template" ? codes[index] : callCode("hole", plainCode(item, codes[index]), place(step.holes[index]))}}`,
      );
      // A `$` at the end of one text must not join a `{` at the start of the next.
      return `\`${step.texts.map((text, index) => templateText(text).replace(/\$$/, "\\$&") + (holes[index] ?? "").replace(/\$$/, "\\$&")).join("")}\``;
    }
    case "read":
    case "lookup": {
      const key = step.kind === "read" ? (scalarCode(step.step) as string) : codes[1];
      return callCode(
        step.kind === "read" ? "read" : "lookUp",
        codes[0],
        key,
        place(step.at),
        ...(step.mayBeAbsent ? ["true"] : []),
      );
    }
    case "spread": {
      if (step.wanted === "items") return callCode("itemsOf", codes[0], place());
      if (!step.record || shapeOf(step.record.value).kind === "any") return callCode("entriesOf", codes[0], place());
      const later =
        writer.laterKeys.get(step) ?? writer.places.refuse(step.origin, "a later spread may replace these entries");
      const guard = `(value«: any») => ${fitCode(writer, step, step.record.value, "value", writer.isPure(step.items[0]))}`;
      return callCode(
        "entriesOf",
        codes[0],
        place(),
        guard,
        ...(later.length ? [`[${later.map(stringCode).join(", ")}]`] : []),
      );
    }
  }
}
