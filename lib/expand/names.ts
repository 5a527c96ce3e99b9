// What a provider's names, and their members, stand for in an expression.
import type { Entity, Found } from "../catalog/Catalog.js";
import { structOverloads } from "../catalog/overload.js";
import type { Origin } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip, listWords, withArticle } from "../diagnostics/wording.js";
import { leftOut } from "../explain/leftOut.js";
import { isSpreadMark } from "../operations/spread.js";
import { valuePlan } from "../plan/plan.js";
import type { Context } from "../terms/context.js";
import { callTerm, faultTerm, functionTerm, literalTerm, liveTerm, typedTerm } from "../terms/makeTerm.js";
import { termsOfArguments } from "../terms/parts.js";
import { type Arguments, type CallTerm, type FunctionTerm, NO_ARGUMENTS, type Term } from "../terms/term.js";
import { shapeOf } from "../types/shapes.js";
import { BUILT_INS } from "./builtIns.js";

function misused(origin: Origin, message: string, args?: Arguments): Term {
  return faultTerm("type-mismatch", origin, () => ({ message }), termsOfArguments(args));
}

function functionByName(call: CallTerm): FunctionTerm {
  return functionTerm(undefined, call, 1, call);
}

/** What `name` or `name(args)` means if it is no variant; undefined if it means nothing. */
export function meaningOf(
  name: string,
  found: Found | undefined,
  args: Arguments | undefined,
  origin: Origin,
): Term | undefined {
  switch (found?.kind) {
    case "class":
      return args || found.definition.standIn
        ? callTerm(found.name, found.constructors, undefined, args ?? NO_ARGUMENTS, origin)
        : liveTerm(found.definition.class, origin);
    case "function":
      return args
        ? callTerm(found.name, found.overloads, undefined, args, origin)
        : functionByName(callTerm(found.name, found.overloads, undefined, NO_ARGUMENTS, origin));
    case "constant": {
      if (args) return misused(origin, `${name} is a constant, and cannot be called`, args);
      const { kind } = shapeOf(found.type);
      if (kind === "enum" || kind === "instance" || kind === "trait" || kind === "fn")
        return typedTerm("constant", found.type, valuePlan(found.value), origin);
      return { ...liveTerm(found.value, origin), ...(kind === "float" && { float: true }) };
    }
    case "type": {
      const type = shapeOf(found.type);
      if (type.kind === "struct" && args) return callTerm(found.name, structOverloads(type), undefined, args, origin);
      const remedy =
        type.kind === "enum"
          ? `write one of its variants: ${listWords([...type.variants.keys()])}`
          : "write a value of that type";
      return misused(
        origin,
        `${name} is ${withArticle(type.kind === "enum" || type.kind === "trait" ? type.kind : "type")}, not a value; ${remedy}`,
        args,
      );
    }
    case "ambiguous":
      return faultTerm(
        "ambiguous-name",
        origin,
        () => ({
          message: `${name} could be ${listWords(found.names)}; write more of the name`,
          suggestions: found.names.slice(0, 10),
        }),
        termsOfArguments(args),
      );
    default:
      return builtIn(name, args, origin);
  }
}

function builtIn(name: string, args: Arguments | undefined, origin: Origin): Term | undefined {
  if (!args)
    return BUILT_INS.has(name) ? literalTerm(BUILT_INS.get(name), true, origin.node, origin.source) : undefined;
  return name === "Some" && args.positional.length === 1 && !args.named.length && !isSpreadMark(args.positional[0])
    ? args.positional[0]
    : undefined;
}

/** `Type.member` or `Type.member(args)`; undefined if `owner` is not a class or an enum. `at` is the member's name. */
export function memberOf(
  cx: Context,
  owner: Entity,
  name: string,
  args: Arguments | undefined,
  origin: Origin,
  at: Origin,
): Term | undefined {
  const label = `${owner.name}.${clip(name)}`;
  const unknown = (message: string, candidates: Iterable<string>): Term =>
    faultTerm(
      "unknown-name",
      at,
      () => ({ message, suggestions: suggest(name, candidates), ...leftOut(cx, `${owner.name}.${name}`) }),
      termsOfArguments(args),
    );
  if (owner.kind === "class") {
    const { statics, constants } = owner;
    const overloads = statics.get(name);
    // A static getter is user code, so a constant is read when the plan runs.
    const callee = args ? overloads : constants.get(name);
    const receiver = liveTerm(owner.definition.class, origin);
    if (callee) return callTerm(label, callee, receiver, args ?? NO_ARGUMENTS, origin);
    if (overloads) return functionByName(callTerm(label, overloads, receiver, NO_ARGUMENTS, origin));
    if (constants.has(name)) return misused(origin, `${label} is a constant, and cannot be called`, args);
    return unknown(`${owner.name} has no declared ${args ? "static function" : "constant"} ${clip(name)}`, [
      ...statics.keys(),
      ...constants.keys(),
    ]);
  }
  const type = owner.kind === "type" ? shapeOf(owner.type) : undefined;
  if (type?.kind !== "enum") return undefined;
  const variant = type.variants.get(name);
  if (!variant)
    return unknown(
      `${owner.name} has no variant ${clip(name)}; it has ${listWords([...type.variants.keys()], "and")}`,
      type.variants.keys(),
    );
  if (variant.struct)
    return callTerm(label, structOverloads(variant.struct, type), undefined, args ?? NO_ARGUMENTS, origin);
  return args
    ? misused(origin, `${label} takes no arguments; write it without parentheses`, args)
    : typedTerm("constant", type, valuePlan(variant.value), origin);
}
