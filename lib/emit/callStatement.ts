// A call as a statement of its own, which says where it stands and notes what it has made.
import type { Action, Overload } from "../catalog/overload.js";
import { subjectOf } from "../explain/place.js";
import type { CallStep } from "../plan/plan.js";
import { isPlainObject } from "../types/guards.js";
import { append } from "../types/longLists.js";
import type { Field } from "../types/param.js";
import { membersOf, partsOf, shapeOf } from "../types/shapes.js";
import type { StructType, Type } from "../types/type.js";
import type { Atom } from "./Block.js";
import { callCode, entryCode, grouped, isIdentifier, listCode, memberCode, scalarCode, stringCode } from "./code.js";
import type { LeftOutCode } from "./leftOut.js";
import { lowerCased } from "./Names.js";
import type { Writer } from "./Writer.js";

/** Whether a call is sure to give a promise. */
export function isAsync({ async, target }: Action): boolean {
  return async || (typeof target === "function" && Reflect.get(target, Symbol.toStringTag) === "AsyncFunction");
}

/** A default that is plain data, written out. `again` is a second copy: what is the same in both is no copy. */
function dataCode(writer: Writer, value: unknown, again: unknown): string | undefined {
  if (Object(value) !== value || value === again) return scalarCode(value) ?? writer.imports.live(value, "constant");
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  const entries = Object.entries(value).map(([key, part]) => [
    key,
    dataCode(writer, part, Reflect.get(again as object, key)),
  ]);
  if (entries.some(([, code]) => code === undefined)) return undefined;
  const codes = (entries as [string, string][]).map(([key, code]) =>
    Array.isArray(value) ? code : entryCode(key, code),
  );
  return Array.isArray(value) ? listCode("[", codes, "]") : listCode("{", codes, "}");
}

export function plainDefault(writer: Writer, { declaration, target }: Action): string | undefined {
  const make = target as () => unknown;
  return declaration?.part === "default" && !declaration.slot.computed ? dataCode(writer, make(), make()) : undefined;
}

/** The code that names a declared function. */
export function functionCode(
  writer: Writer,
  { declaration, target, label }: Pick<Action, "declaration" | "target" | "label">,
): string | undefined {
  const { imports, catalog } = writer;
  const name = declaration?.part === "signatures" ? declaration.name : undefined;
  if (name === undefined) return imports.live(target, lowerCased(label.replace(/^the (\w+).*/, "$1")));
  if (!catalog.peek(name)?.needsFullName) return imports.exported(name) ?? imports.live(target, lowerCased(name));
  return /^(Math|Date)\./.test(name) ? name : undefined;
}

/** TypeScript takes the member of an enum, and not its bare value. */
function needsCast(type: Type, value?: Atom, depth = 0): boolean {
  return membersOf(type).some((member) => {
    if (member.kind === "enum") return member.tag === undefined && !!member.byValue;
    if (member.kind === "struct" && value?.parts)
      return member.fields.some(
        ({ name, type: part }) => value.parts?.has(name) && needsCast(part, value.parts.get(name), depth),
      );
    return depth < 3 && partsOf(member).some((part) => needsCast(part, undefined, depth + 1));
  });
}

/** A value in a place from which it cannot be left out. */
function orUndefined({ code, mayBeLeftOut }: Atom, leftOut: LeftOutCode): string {
  if (!mayBeLeftOut || leftOut === "undefined") return code;
  return code === leftOut ? "undefined" : callCode("orUndefined", code);
}

function argumentCodes({ leftOut }: Writer, { action }: CallStep, atoms: readonly Atom[]): string[] {
  const { params = [], rest } = action as Partial<Overload>;
  const count = atoms.findLastIndex(({ code, mayBeLeftOut }) => !mayBeLeftOut || code !== leftOut) + 1;
  const sure = atoms.findLastIndex(({ mayBeLeftOut }) => !mayBeLeftOut) + 1;
  const codes = atoms.slice(0, count).map((atom, index) => {
    const code = index < sure ? orUndefined(atom, leftOut) : atom.code;
    const slot = params[index] ?? rest;
    return slot && needsCast(slot.type, atom) && !isIdentifier(code) ? `«(»${code}«) as never»` : code;
  });
  if (sure >= count) return codes;
  return [
    ...codes.slice(0, sure),
    `...«(»${callCode(leftOut === "undefined" ? "withoutTrailing" : "withoutLeftOut", ...codes.slice(sure))}« as [${codes
      .slice(sure)
      .map(() => "any")
      .join(", ")}])»`,
  ];
}

/** The call itself, and whether it is sure to make a new object. */
function expressionOf(
  writer: Writer,
  step: CallStep,
  atoms: readonly Atom[],
  run: string,
): [code: string, isNew: boolean] {
  const { imports, places, catalog } = writer;
  const { action, origin } = step;
  const { mode, target, declaration, label } = action;
  const named = (code: string | undefined): string =>
    code ??
    places.refuse(
      origin,
      `the code of ${label} has no export that a module could import`,
      "export it from the module of the registry, or declare it there",
    );
  if ((action as Overload).isStale) places.refuse(origin, `the registry is older than ${label}`, "run ctorlang derive");
  if (mode === "read") return [memberCode(atoms[0].code, target as string), false];
  if (mode === "method")
    return [
      callCode(memberCode(grouped(atoms[0].code), target as string), ...argumentCodes(writer, step, atoms.slice(1))),
      false,
    ];
  const args = argumentCodes(writer, step, atoms);
  if (mode === "new") return [callCode(`new ${named(imports.live(target, label))}`, ...args), true];
  if (declaration?.part === "schema") {
    const site = places.siteOf(origin);
    const result = `${named(imports.live(declaration.slot.schema, "validator"))}["~standard"].validate(${args[0]})`;
    return [
      callCode(
        "validated",
        result,
        places.codeOf(origin),
        stringCode(site ? subjectOf(site.place) : label),
        `(text«: string») => ${run}.hide(text)`,
      ),
      false,
    ];
  }
  const name = declaration?.part === "signatures" ? declaration.name : "";
  const isPlatform = !!catalog.peek(name)?.needsFullName && isIdentifier(name);
  // Only the platform's Date of a string does more than `new`: it refuses what is no date.
  if (isPlatform && name === "Date" && (action as Overload).params[0]?.name === "text") {
    const [text] = step.items;
    const date = text.kind === "value" ? orNothing(() => (target as (text: unknown) => Date)(text.value)) : undefined;
    if (!date)
      places.refuse(
        origin,
        "a Date of a string that is not written",
        "declare the parameter as t.date, and give it the string",
      );
  }
  const isNew = isPlatform || !!imports.origins.exports.get(name)?.isNew;
  return [
    callCode(isPlatform ? `new ${name}` : (isNew ? "new " : "") + named(functionCode(writer, action)), ...args),
    isNew,
  ];
}

function orNothing<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}

function assignments(
  writer: Writer,
  object: string,
  { name, property = name, readonly, type }: Field,
  value: Atom,
): string[] {
  const target = memberCode(object, property);
  const code = orUndefined(value, writer.leftOut);
  if (code === "undefined") return [];
  if (!readonly) {
    const statement = `${target} = ${value.code}${needsCast(type) ? "« as never»" : ""};`;
    return [
      isIdentifier(value.code) && !/^(true|false|null)$/.test(value.code)
        ? `if (${code} !== undefined) ${statement}`
        : statement,
    ];
  }
  return (shapeOf(type) as StructType).fields.flatMap((field) => {
    const part = value.parts ? value.parts.get(field.name) : { code: `${code}?.[${stringCode(field.name)}]` };
    if (!part) return [];
    const lines = assignments(writer, target, field, part);
    return value.parts || field.readonly ? lines : lines.map((line) => `if (${part.code} !== undefined) ${line}`);
  });
}

/** Writes a call, whose items have these values. */
export function callStatement(writer: Writer, step: CallStep, given: readonly Atom[], wish: string): Atom {
  const { action, origin, secrets = [] } = step;
  const { frame, lines } = writer.block;
  const { run } = frame;
  const { first = given.length, slots = [] } = action.fields ?? {};
  const isFunction = action.mode !== "new" && action.mode !== "read";
  const atoms = given.map((atom, index): Atom => {
    const item = step.items[index];
    const isSecret =
      secrets.includes(index) ||
      (item.kind === "value" && Object(item.value) !== item.value && writer.secrets.includes(String(item.value)));
    const code = isSecret ? `${run}.secret(${atom.code})` : atom.code;
    // A function may hand back an argument, which must then be known for one. A field's value is tested before it is set.
    const isField = index >= first && index < first + slots.length;
    const needsName =
      (isFunction && action.builds && /^[[{(]|[(?]/.test(code)) ||
      (isField && !atom.parts && item.kind !== "value") ||
      (isField && isSecret);
    return needsName && !isIdentifier(code)
      ? {
          ...atom,
          ...writer.declare(
            (action as Overload).params?.[index - Number(action.mode === "method")]?.name ?? "argument",
            code,
            true,
          ),
        }
      : { ...atom, code };
  });
  const own = atoms.toSpliced(first, slots.length);
  const [code, isNew] = expressionOf(writer, step, own, run);
  const at = `${run}.at(${writer.places.codeOf(origin)})`;
  const names = own
    .map((atom) => atom.code)
    .filter((one) => isIdentifier(one) && !/^(true|false|null|undefined|NaN|Infinity)$/.test(one));
  const note = (holder: string, value: string): string => {
    if (isNew) return `${holder}.own(${value})`;
    if (action.mode === "read" || action.borrowed) return `${holder}.borrow(${value})`;
    return `${holder}.${action.builds ? "result" : "now"}(${[value, ...names].join(", ")})`;
  };
  let made: Atom;
  if (isAsync(action) && !frame.isAsync)
    writer.places.refuse(origin, `${action.label} gives a promise, and this arrow is not declared to`);
  if (isNew || !frame.isAsync || action.mode === "read") made = writer.declare(wish, note(at, code));
  else {
    writer.awaits();
    made = writer.declare(wish, note(at, isAsync(action) ? `await ${code}` : `(await ${run}.settle(${code}))[0]`));
  }
  append(
    lines,
    atoms
      .slice(first, first + slots.length)
      .flatMap((atom, index) => assignments(writer, made.code, slots[index], atom)),
  );
  return made;
}
