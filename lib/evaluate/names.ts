// What a provider's names, and their members, stand for in an expression.
import type { Origin } from "../diagnostics/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip, listWords, withArticle } from "../diagnostics/wording.js";
import { resolveCall } from "../dispatch/call.js";
import type { Entity, Found } from "../dispatch/Catalog.js";
import { NO_ARGUMENTS } from "../dispatch/fit.js";
import { faultTerm, literalTerm, liveTerm, termsOf, typedTerm } from "../dispatch/makeTerm.js";
import { type Overload, structOverloads } from "../dispatch/overload.js";
import { callPlan, valuePlan } from "../dispatch/plan.js";
import type { Arguments, Context, Term } from "../dispatch/term.js";
import { shapeOf } from "../types/shapes.js";
import { BUILT_INS } from "./builtIns.js";

function call(
  cx: Context,
  label: string,
  overloads: readonly Overload[],
  args: Arguments,
  origin: Origin,
  receiver?: Term,
): Term {
  return resolveCall(cx, { label, overloads, receiver, args }, origin);
}

function misused(origin: Origin, message: string, args?: Arguments): Term {
  return faultTerm("type-mismatch", origin, () => ({ message }), termsOf(args));
}

/** What `name` or `name(args)` means if it is no variant; undefined if it means nothing. */
export function meaningOf(
  cx: Context,
  name: string,
  found: Found | undefined,
  args: Arguments | undefined,
  origin: Origin,
): Term | undefined {
  switch (found?.kind) {
    case "class":
      return args ? call(cx, found.name, found.constructors, args, origin) : liveTerm(found.definition.class, origin);
    case "function":
      return args
        ? call(cx, found.name, found.overloads, args, origin)
        : misused(origin, `${name} is a function; call it: ${name}(…)`);
    case "constant": {
      if (args) return misused(origin, `${name} is a constant, and cannot be called`, args);
      const { kind } = shapeOf(found.type);
      if (kind === "enum" || kind === "instance" || kind === "trait")
        return typedTerm(found.type, valuePlan(found.value), origin);
      return { ...liveTerm(found.value, origin), ...(kind === "float" && { float: true }) };
    }
    case "type": {
      const type = shapeOf(found.type);
      if (type.kind === "struct" && args) return call(cx, found.name, structOverloads(type), args, origin);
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
        termsOf(args),
      );
    default:
      return builtIn(name, args, origin);
  }
}

function builtIn(name: string, args: Arguments | undefined, origin: Origin): Term | undefined {
  if (!args)
    return BUILT_INS.has(name) ? literalTerm(BUILT_INS.get(name), true, origin.node, origin.source) : undefined;
  return name === "Some" && args.positional.length === 1 && !args.named.length ? args.positional[0] : undefined;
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
    faultTerm("unknown-name", at, () => ({ message, suggestions: suggest(name, candidates) }), termsOf(args));
  if (owner.kind === "class") {
    const { class: of, constants = new Map<string, never>() } = owner.definition;
    const [overloads, type] = [owner.statics.get(name), constants.get(name)];
    if (overloads && args) return call(cx, label, overloads, args, origin, liveTerm(of, origin));
    // A static getter is user code, so it is read when the plan runs.
    if (type && !args)
      return typedTerm(
        type,
        callPlan(label, () => Reflect.get(of, name), [], origin),
        origin,
      );
    if (overloads || type)
      return misused(
        origin,
        overloads ? `${label} is a function; call it: ${label}(…)` : `${label} is a constant, and cannot be called`,
        args,
      );
    return unknown(`${owner.name} has no declared ${args ? "static function" : "constant"} ${clip(name)}`, [
      ...owner.statics.keys(),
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
  if (variant.struct) return call(cx, label, structOverloads(variant.struct, type), args ?? NO_ARGUMENTS, origin);
  return args
    ? misused(origin, `${label} takes no arguments; write it without parentheses`, args)
    : typedTerm(type, valuePlan(variant.value), origin);
}
