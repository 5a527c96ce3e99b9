import { conversionsTo } from "../../catalog/conversionsTo.js";
import { type Overload, structOverloads } from "../../catalog/overload.js";
import { instanceScore } from "../../catalog/subtype.js";
import { NOWHERE } from "../../diagnostics/source.js";
import { meaningOf } from "../../expand/names.js";
import { assign } from "../../match/assign.js";
import { fit } from "../../match/fit.js";
import { fieldsOfConstructor } from "../../match/settableFields.js";
import type { Context } from "../../terms/context.js";
import { isSound } from "../../terms/fitted.js";
import { type Field, isOptional } from "../../types/param.js";
import { itemTypeAt, leastLength, membersOf, shapeOf } from "../../types/shapes.js";
import { t } from "../../types/t.js";
import type { EnumType, MapType, Shape, StructType, Type } from "../../types/type.js";
import { MARKERS } from "../../values/value.js";
import { encodeValue } from "../../values/valueJson.js";
import { callSchema } from "./callSchema.js";
import { anyOf, NEVER, object, type Schema, tuple, word } from "./keywords.js";
import { numberSchema } from "./numberSchema.js";
import { Results } from "./Results.js";
import { stringSchema } from "./stringSchema.js";
import { unicodePattern } from "./unicodePattern.js";

/** A parameter's schema is used once for each number of arguments, so a longer one gets a definition. */
const LONGEST_INLINE = 120;
const NOT_A_MARKER: Schema = { not: { enum: [...MARKERS] } };
const PLAIN_DATA = t.union([t.void, t.bool, t.float, t.bigint, t.string, t.array(t.any), t.map(t.any, t.any)]);

/** Whether two values of a type that are written alike are the same value, as numbers are and objects are not. */
function isScalar(type: Shape): boolean {
  if (type.kind === "enum") return type.tag === undefined;
  return ["int", "float", "bigint", "bool", "string", "void", "literal", "classOf"].includes(type.kind);
}

/** A struct that has a field with a marker's name is written as a `$map`, unless that field is left out. */
function entriesOf(properties: [string, Schema][], required: string[]): Schema {
  const isPlain = (name: string): boolean => !(MARKERS as readonly string[]).includes(name);
  const entries = {
    type: "array",
    items: anyOf(properties.map(([name, schema]) => tuple([{ const: name }, schema]))),
    ...(required.length && { allOf: required.map((name) => ({ contains: tuple([{ const: name }, {}]) })) }),
  };
  const plain = required.every(isPlain)
    ? [
        object(
          properties.filter(([name]) => isPlain(name)),
          required,
        ),
      ]
    : [];
  return anyOf([object([["$map", entries]], ["$map"]), ...plain]);
}

/** A name, and each ending by which text may shorten it. */
function endings(name: string): string[] {
  return name.split(".").map((_, index, parts) => parts.slice(index).join("."));
}

/** Builds the JSON Schema (draft 2020-12) of a type's Values, in their JSON encoding. */
export class SchemaBuilder {
  readonly #definitions = new Map<string, Schema>();
  readonly #keys = new Map<unknown, string>();
  /** Definitions are built from a queue, so that a large web of types needs no deep recursion. */
  readonly #pending: (() => void)[] = [];
  #results: Results | undefined;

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
      let unique = stem;
      for (let serial = this.#definitions.size; this.#definitions.has(unique); serial++) unique = `${stem}_${serial}`;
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
    return type.name || type.kind === "instance" || type.kind === "any" || declared.kind === "lazy"
      ? this.#define(identity, catalog.typeName(type), make)
      : make();
  }

  #shape(type: Shape): Schema {
    switch (type.kind) {
      case "int":
      case "float":
      case "bigint":
        return numberSchema(type);
      case "bool":
        return { type: "boolean" };
      case "string":
      case "date":
        return stringSchema(type) as Schema;
      case "url":
      case "regexp":
        return anyOf([stringSchema(type) as Schema, ...this.#producers(type)]);
      case "any":
        return this.#anything(type);
      case "void":
        return { type: "null" };
      case "literal":
        return { const: encodeValue(type.value) };
      case "array":
      case "typedArray":
        return { type: "array", items: this.#of(type.item) };
      case "set":
        return {
          type: "array",
          items: this.#of(type.item),
          ...(membersOf(type.item).every(isScalar) && { uniqueItems: true }),
        };
      case "tuple":
        return tuple(
          type.items.map((item) => this.#of(item)),
          leastLength(type),
          type.rest && this.#of(itemTypeAt(type, type.items.length) as Type),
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
      case "classOf":
        return this.#classes(shapeOf(type.base));
      default:
        return NEVER;
    }
  }

  #spellings(name: string): string[] {
    const { catalog } = this.cx;
    return endings(name).filter((ending) => catalog.lookup(ending) === catalog.lookup(name));
  }

  #classes(base: Shape): Schema {
    const { catalog } = this.cx;
    const classes = catalog
      .entities()
      .filter(
        (entity) =>
          entity.kind === "class" &&
          !entity.definition.standIn &&
          (base.kind === "any" || instanceScore(catalog, entity.type, base)),
      );
    return word(classes.flatMap(({ name }) => this.#spellings(name)));
  }

  /** Plain data, and whatever is declared. With no type to go by, a variant needs its enum's name. */
  #anything(any: Shape): Schema {
    const variants = this.cx.catalog.entities().flatMap<Schema>((entity) => {
      const type = entity.kind === "type" ? shapeOf(entity.type) : undefined;
      if (type?.kind === "struct") return this.#call(this.#spellings(entity.name), structOverloads(type)[0]);
      return type?.kind === "enum"
        ? this.#variants(
            type,
            this.#spellings(entity.name).map((name) => `${name}.`),
          )
        : [];
    });
    return anyOf([
      this.#of(PLAIN_DATA),
      this.#classes(any),
      ...this.#functions(any),
      ...variants,
      ...this.#producers(any),
    ]);
  }

  #slot(slot: Field): Schema {
    const schema = slot.convert ? anyOf([this.#of(slot.type), this.#of(slot.convert.from)]) : this.#of(slot.type);
    return slot.doc ? { ...schema, description: slot.doc } : schema;
  }

  #call(names: string[], overload: Overload): Schema {
    return callSchema(names, overload, fieldsOfConstructor(this.cx.catalog, overload), (slot) => {
      const schema = this.#slot(slot);
      return JSON.stringify(schema).length > LONGEST_INLINE
        ? this.#define(slot, `${overload.label}.${slot.name}`, () => schema)
        : schema;
    });
  }

  #map({ key, value }: MapType): Schema {
    const pair = tuple([this.#of(key), this.#of(value)]);
    const pairs = { type: "array", items: pair, ...(membersOf(key).every(isScalar) && { uniqueItems: true }) };
    const names = anyOf(membersOf(key).flatMap<Schema>((member) => stringSchema(member) ?? []));
    return anyOf([
      { type: "object", propertyNames: { allOf: [names, NOT_A_MARKER] }, additionalProperties: this.#of(value) },
      object([["$map", pairs]], ["$map"]),
    ]);
  }

  #struct({ fields, tag, others, patterns }: StructType): Schema {
    const properties = fields
      .filter(({ ignored }) => !ignored)
      .map((slot): [string, Schema] => [slot.name, this.#slot(slot)]);
    const required = fields.filter((field) => !isOptional(field)).map(({ name }) => name);
    if (properties.some(([name]) => (MARKERS as readonly string[]).includes(name)))
      return entriesOf(tag ? [[tag[0], { const: tag[1] }], ...properties] : properties, [
        ...(tag ? [tag[0]] : []),
        ...required,
      ]);
    if (tag) return object([[tag[0], { const: tag[1] }], ...properties], [tag[0], ...required]);
    if (patterns) {
      const patternProperties = Object.fromEntries(
        patterns.map(([pattern, type]) => [unicodePattern(pattern) ?? pattern.source, this.#of(type)]),
      );
      return { ...object(properties, required), propertyNames: NOT_A_MARKER, patternProperties };
    }
    return {
      ...object(properties, required),
      ...(others && { propertyNames: NOT_A_MARKER, additionalProperties: this.#of(others) }),
    };
  }

  /** The variants as words and calls, with each of `prefixes` before their names. A name with a dot in it is no word. */
  #variants(type: EnumType, prefixes: readonly string[]): Schema[] {
    const variants = [...type.variants.values()].filter(({ name }) => name && !/\.|::/.test(name));
    const spell = (name: string): string[] => prefixes.map((prefix) => prefix + name);
    return [
      word(variants.flatMap(({ shape, name }) => (shape === "unit" ? spell(name) : []))),
      ...variants.flatMap<Schema>(({ name, struct }) =>
        struct ? this.#call(spell(name), structOverloads(struct, type)[0]) : [],
      ),
    ];
  }

  #enum(type: EnumType): Schema {
    const owners = this.cx.catalog.lookup(type.name)?.kind === "type" ? [`${type.name}.`] : [];
    const tagged = [...type.variants.values()].flatMap<Schema>(({ struct }) => (struct ? this.#struct(struct) : []));
    return anyOf([...this.#variants(type, ["", ...owners]), stringSchema(type) as Schema, ...tagged]);
  }

  /** Every constructor, function and constant whose result is a `type`. */
  #producers(type: Shape): Schema[] {
    this.#results ??= new Results(this.cx.catalog);
    return this.#results.near(type).flatMap<Schema>(({ type: result, name, member, overload }) => {
      if (assign(this.cx, result, type)?.fits !== "always") return [];
      const names = this.#spellings(name).map((one) => (member === undefined ? one : `${one}.${member}`));
      return overload
        ? this.#define(overload, `${overload.label}.call`, () => this.#call(names, overload))
        : word(names);
    });
  }

  /** The declared functions that are a `type` by their bare name. An arrow has no Value. */
  #functions(type: Shape): Schema[] {
    const names = this.cx.catalog.entities().flatMap((entity) => {
      const term = entity.kind === "function" ? meaningOf(entity.name, entity, undefined, NOWHERE) : undefined;
      return term && isSound(fit(this.cx, term, type)) ? this.#spellings(entity.name) : [];
    });
    return names.length ? [word(names)] : [];
  }
}
