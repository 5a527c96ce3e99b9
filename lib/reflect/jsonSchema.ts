import { NOWHERE } from "../diagnostics/source.js";
import { conversionsTo } from "../dispatch/catalog/conversionsTo.js";
import { looseFieldsOf, type Overload, structOverloads } from "../dispatch/catalog/overload.js";
import { instanceScore } from "../dispatch/catalog/subtype.js";
import { assign } from "../dispatch/match/assign.js";
import { optionsAt } from "../dispatch/match/bind.js";
import { fit } from "../dispatch/match/fit.js";
import { inRange } from "../dispatch/match/fitScalar.js";
import type { Context } from "../dispatch/terms/context.js";
import { isSound } from "../dispatch/terms/plan.js";
import { meaningOf } from "../evaluate/names.js";
import { MARKERS } from "../evaluate/value.js";
import { encodeValue, type Json } from "../evaluate/valueJson.js";
import { type Field, isOptional } from "../types/param.js";
import { shapeOf } from "../types/shapes.js";
import type { EnumType, MapType, NumberType, Shape, StructType, Type } from "../types/type.js";

type Schema = { [keyword: string]: Json };

const NEVER: Schema = { not: {} };

function anyOf(options: Schema[]): Schema {
  return options.length === 1 ? options[0] : options.length ? { anyOf: options } : NEVER;
}

function object(properties: [string, Schema][], required: string[]): Schema {
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    ...(required.length && { required }),
    additionalProperties: false,
  };
}

function tuple(items: Schema[], least = items.length, rest?: Schema): Schema {
  return { type: "array", ...(items.length && { prefixItems: items }), minItems: least, items: rest ?? false };
}

function oneOfStrings(strings: string[]): Schema {
  return strings.length ? { enum: strings } : NEVER;
}

/** A name, and each ending by which text may shorten it. */
function endings(name: string): string[] {
  return name.split(".").map((_, index, parts) => parts.slice(index).join("."));
}

function ofNumber(type: NumberType): Schema {
  const limit = type.kind === "float" ? Infinity : Number.MAX_SAFE_INTEGER;
  const [minimum, maximum] = [Math.max(Number(type.min ?? -limit), -limit), Math.min(Number(type.max ?? limit), limit)];
  const plain = {
    type: type.kind === "float" ? "number" : "integer",
    ...(minimum > -Infinity && { minimum }),
    ...(maximum < Infinity && { maximum }),
  };
  if (type.kind === "bigint")
    return anyOf([
      plain,
      object(
        [
          ["$type", { const: "$bigint" }],
          ["$args", tuple([{ type: "string", pattern: "^-?[0-9]+$" }])],
        ],
        ["$type", "$args"],
      ),
    ]);
  const special = (type.kind === "int" ? [-0] : [-0, NaN, Infinity, -Infinity]).filter((value) => inRange(value, type));
  return special.length ? anyOf([plain, { enum: special.map(encodeValue) }]) : plain;
}

/** Builds the JSON Schema (draft 2020-12) of a type's Values, in their JSON encoding. */
export class SchemaBuilder {
  readonly #definitions = new Map<string, Schema>();
  readonly #keys = new Map<unknown, string>();
  /** Definitions are built from a queue, so that a large web of types needs no deep recursion. */
  readonly #pending: (() => void)[] = [];

  constructor(readonly cx: Context) {}

  build(type: Type): Schema {
    const root = this.#of(type);
    for (const define of this.#pending) define();
    return {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      ...root,
      ...(this.#definitions.size && { $defs: Object.fromEntries(this.#definitions) }),
    };
  }

  #define(identity: unknown, name: string, make: () => Schema): Schema {
    let key = this.#keys.get(identity);
    if (key === undefined) {
      const stem = name.replace(/[^\w.]+/g, "_").slice(0, 60);
      const unique = this.#definitions.has(stem) ? `${stem}_${this.#definitions.size}` : stem;
      key = unique;
      this.#keys.set(identity, unique);
      this.#definitions.set(unique, {});
      this.#pending.push(() => this.#definitions.set(unique, make()));
    }
    return { $ref: `#/$defs/${key}` };
  }

  #of(declared: Type): Schema {
    const type = shapeOf(declared);
    const { catalog } = this.cx;
    const make = (): Schema => {
      const converted = conversionsTo(catalog, type).map(({ from }) => this.#shape(shapeOf(from)));
      return { ...anyOf([this.#shape(type), ...converted]), ...(type.doc && { description: type.doc }) };
    };
    const identity = type.kind === "instance" ? (catalog.classOf(type) ?? type) : type;
    return type.name || type.kind === "instance" || declared.kind === "lazy"
      ? this.#define(identity, catalog.typeName(type), make)
      : make();
  }

  #shape(type: Shape): Schema {
    switch (type.kind) {
      case "int":
      case "float":
      case "bigint":
        return ofNumber(type);
      case "bool":
        return { type: "boolean" };
      case "string":
        return { type: "string", ...(type.pattern && !type.pattern.ignoreCase && { pattern: type.pattern.source }) };
      case "date":
        return { type: "string", pattern: "^[0-9]{4}-[0-9]{2}-[0-9]{2}(T.+)?$" };
      case "url":
        return anyOf([{ type: "string", pattern: "^[A-Za-z][A-Za-z0-9+.-]*:" }, ...this.#producers(type)]);
      case "regexp":
        return anyOf([{ type: "string" }, ...this.#producers(type)]);
      case "any":
        return {};
      case "void":
        return { type: "null" };
      case "literal":
        return { const: encodeValue(type.value) };
      case "array":
      case "typedArray":
      case "set":
        return { type: "array", items: this.#of(type.item) };
      case "tuple":
        return tuple(
          type.items.map((item) => this.#of(item)),
          type.items.length,
          type.rest && this.#of(type.rest),
        );
      case "map":
      case "record":
        return this.#map(type);
      case "struct":
        return this.#struct(type);
      case "union":
        return anyOf(type.members.map((member) => this.#of(member)));
      case "enum":
        return this.#enum(type);
      case "instance":
      case "trait":
        return anyOf(this.#producers(type));
      case "fn":
        return anyOf([...this.#functions(type), ...this.#producers(type)]);
      case "classOf": {
        const base = shapeOf(type.base);
        const classes = this.cx.catalog
          .entities()
          .filter(
            (entity) =>
              entity.kind === "class" && (base.kind === "any" || instanceScore(this.cx.catalog, entity.type, base)),
          );
        return object([["$name", oneOfStrings(classes.flatMap(({ name }) => this.#spellings(name)))]], ["$name"]);
      }
      default:
        return NEVER;
    }
  }

  #spellings(name: string): string[] {
    const { catalog } = this.cx;
    return endings(name).filter((ending) => catalog.lookup(ending) === catalog.lookup(name));
  }

  #slot(slot: Field): Schema {
    const schema = slot.convert ? anyOf([this.#of(slot.type), this.#of(slot.convert.from)]) : this.#of(slot.type);
    return slot.doc ? { ...schema, description: slot.doc } : schema;
  }

  #properties(slots: readonly Field[]): [string, Schema][] {
    return slots.filter((slot) => !slot.ignored).map((slot) => [slot.name, this.#slot(slot)]);
  }

  #map({ key, value }: MapType): Schema {
    const pairs = object([["$map", { type: "array", items: tuple([this.#of(key), this.#of(value)]) }]], ["$map"]);
    return anyOf([
      { type: "object", propertyNames: { not: { enum: [...MARKERS] } }, additionalProperties: this.#of(value) },
      pairs,
    ]);
  }

  #struct({ fields, tag, others }: StructType): Schema {
    const required = fields.filter((field) => !isOptional(field)).map((field) => field.name);
    return tag
      ? object([[tag[0], { const: tag[1] }], ...this.#properties(fields)], [tag[0], ...required])
      : { ...object(this.#properties(fields), required), ...(others && { additionalProperties: this.#of(others) }) };
  }

  #enum(type: EnumType): Schema {
    const variants = [...type.variants.values()];
    const spell = (name: string): string[] => [name, `${type.name}.${name}`];
    const units = variants.filter(({ shape }) => shape === "unit").map(({ name }) => name);
    return anyOf([
      ...(units.length
        ? [object([["$name", oneOfStrings(units.flatMap(spell))]], ["$name"]), oneOfStrings(units)]
        : []),
      ...variants.flatMap(({ name, struct }) =>
        struct ? [this.#call(spell(name), structOverloads(struct, type)[0]), this.#struct(struct)] : [],
      ),
    ]);
  }

  /** Every constructor, function and constant whose result is a `type`. */
  #producers(type: Shape): Schema[] {
    const gives = (result: Type): boolean => assign(this.cx, result, type)?.fits === "always";
    const options: Schema[] = [];
    const add = (names: string[], overloads: readonly Overload[]): void => {
      for (const overload of overloads)
        if (gives(overload.returns))
          options.push(this.#define(overload, `${overload.label}.call`, () => this.#call(names, overload)));
    };
    const named = (names: string[], of: Type): unknown =>
      gives(of) && options.push(object([["$name", oneOfStrings(names)]], ["$name"]));
    for (const entity of this.cx.catalog.entities()) {
      const names = this.#spellings(entity.name);
      if (entity.kind === "function") add(names, entity.overloads);
      if (entity.kind === "constant") named(names, entity.type);
      if (entity.kind !== "class") continue;
      add(names, entity.constructors);
      for (const [member, overloads] of entity.statics)
        add(
          names.map((name) => `${name}.${member}`),
          overloads,
        );
      for (const [member, of] of entity.definition.constants ?? [])
        named(
          names.map((name) => `${name}.${member}`),
          of,
        );
    }
    return options;
  }

  /** The declared functions that are a `type` by their bare name. An arrow has no Value. */
  #functions(type: Shape): Schema[] {
    const names = this.cx.catalog.entities().flatMap((entity) => {
      const term = entity.kind === "function" ? meaningOf(entity.name, entity, undefined, NOWHERE) : undefined;
      return term && isSound(fit(this.cx, term, type)) ? this.#spellings(entity.name) : [];
    });
    return names.length ? [object([["$name", oneOfStrings(names)]], ["$name"])] : [];
  }

  /** A required parameter is given exactly once: by position or by name. */
  #call(names: string[], overload: Overload): Schema {
    const { params, rest, signature } = overload;
    const loose = looseFieldsOf(overload);
    const positions = tuple(
      params.map((slot) => this.#slot(slot)),
      0,
      rest && this.#slot(rest),
    );
    const once = params.flatMap((slot, index) =>
      isOptional(slot) || loose.some(({ name }) => optionsAt(overload, name) === index)
        ? []
        : {
            oneOf: [
              { required: [slot.name] },
              { required: ["$args"], properties: { $args: { type: "array", minItems: index + 1 } } },
            ] as Json[],
          },
    );
    const properties: [string, Schema][] = [
      ["$type", oneOfStrings(names)],
      ["$args", positions],
      ...this.#properties(loose),
      ...this.#properties(params),
    ];
    return {
      ...object(properties, ["$type"]),
      ...(once.length && { allOf: once }),
      ...(signature.doc && { description: signature.doc }),
    };
  }
}
