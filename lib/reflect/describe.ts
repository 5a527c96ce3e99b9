import type { Entity } from "../catalog/Catalog.js";
import { CtorError } from "../diagnostics/CtorError.js";
import type { Context } from "../terms/context.js";
import { type Field, isOptional, knownDefault } from "../types/param.js";
import type { Signature } from "../types/provider.js";
import { partsOf, shapeOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Annotations, Shape, Type } from "../types/type.js";
import { termToValue } from "../values/termToValue.js";
import { encodeValue, type Json } from "../values/valueJson.js";
import type {
  AnnotationsDescription,
  Description,
  SignatureDescription,
  SlotDescription,
  TypeDescription,
  TypeReference,
} from "./description.js";
import { display } from "./display.js";
import type { ReflectedType } from "./ReflectedType.js";
import { Writer } from "./Writer.js";

/** Leaves out what is undefined, so that the result is the same after a trip through JSON. */
function compact<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

/** Describes declarations as plain data. */
export class Describer {
  readonly #open = new Set<Shape>();

  constructor(readonly cx: Context) {}

  all(types: readonly ReflectedType[]): Description {
    const { catalog } = this.cx;
    const entities = catalog.entities();
    return {
      types: types.map((type) => this.type(type, types)),
      functions: entities.flatMap((entity) =>
        entity.kind === "function"
          ? entity.overloads.map(({ signature }) => this.#signature(entity.name, signature))
          : [],
      ),
      constants: entities.flatMap((entity) =>
        entity.kind === "constant"
          ? { name: entity.name, type: this.#reference(entity.type), ...this.#annotations(entity) }
          : [],
      ),
      aliases: Object.fromEntries(
        [...catalog.provider.names()]
          .map((name) => [name, (catalog.lookup(name) as Entity | undefined)?.name ?? name])
          .filter(([alias, name]) => alias !== name),
      ),
    };
  }

  type(type: ReflectedType, all: readonly ReflectedType[]): TypeDescription {
    const { catalog } = this.cx;
    const { descriptor, name, shortName, kind } = type;
    const members = (of: ReadonlyMap<string, readonly Signature[]>): SignatureDescription[] =>
      [...of].flatMap(([member, signatures]) => signatures.map((signature) => this.#signature(member, signature)));
    return compact({
      ...this.#structure(descriptor),
      name,
      shortName,
      kind,
      ...this.#annotations(type),
      typeArguments: descriptor.typeArguments?.map((argument) => this.#reference(argument)),
      ...(descriptor.kind === "instance" && {
        base: catalog.peek(catalog.classOf(descriptor)?.parent?.name ?? "")?.name,
        traits: type.traits.map((trait) => catalog.typeName(trait)),
        fields: this.#slots([...type.fields.values()]),
        constructors: type.constructors.map((signature) =>
          this.#signature(name, { ...signature, returns: descriptor }),
        ),
        methods: members(type.methods),
        statics: members(type.statics),
        constants: [...type.constants].map(([constant, of]) => ({ name: constant, type: this.#reference(of) })),
      }),
      ...(kind === "trait" && {
        methods: type.methods.size ? members(type.methods) : undefined,
        implementers: all.filter((other) => other.traits.includes(descriptor)).map((other) => other.name),
      }),
      ...(kind === "enum" && {
        variants: [...type.variants.values()].map((variant) => ({
          name: variant.name,
          shape: variant.shape,
          fields: this.#slots(variant.struct?.fields ?? []),
          ...this.#annotations(variant),
        })),
      }),
    });
  }

  #json(value: unknown): Json {
    try {
      return encodeValue(termToValue(this.cx, new Writer(this.cx, {}, true).write(value, t.any, {}), () => {}, true));
    } catch (error) {
      if (error instanceof CtorError) return null;
      throw error;
    }
  }

  #annotations({ doc, deprecated, attributes = [] }: Annotations): AnnotationsDescription {
    return compact({
      doc,
      deprecated,
      attributes: attributes.length
        ? Object.fromEntries(attributes.map(({ key, value }) => [key.label, this.#json(value)]))
        : undefined,
    });
  }

  #structure(type: Shape): Partial<TypeReference> {
    if (type.kind === "struct") return { fields: this.#slots(type.fields) };
    if (type.kind === "int" || type.kind === "float" || type.kind === "bigint") {
      return compact({
        min: type.min === undefined ? undefined : encodeValue(type.min),
        max: type.max === undefined ? undefined : encodeValue(type.max),
      });
    }
    const parts = type.kind === "enum" || type.kind === "instance" ? [] : partsOf(type);
    return parts.length ? { parts: parts.map((part) => this.#reference(part)) } : {};
  }

  #reference(declared: Type): TypeReference {
    const type = shapeOf(declared);
    const head = { name: this.cx.catalog.typeName(type), kind: type.kind === "instance" ? "class" : type.kind };
    if ((type.name && !("min" in type)) || this.#open.has(type)) return head;
    this.#open.add(type);
    const structure = this.#structure(type);
    this.#open.delete(type);
    return { ...head, ...structure };
  }

  #slots(slots: readonly Field[]): SlotDescription[] {
    return slots
      .filter((slot) => !slot.ignored)
      .map((slot) =>
        compact({
          name: slot.name,
          type: this.#reference(slot.type),
          optional: (!slot.rest && isOptional(slot)) || undefined,
          rest: slot.rest || undefined,
          readonly: slot.readonly || undefined,
          saved: slot.saved === false ? false : undefined,
          secret: slot.secret || undefined,
          default: knownDefault(slot) && !slot.secret ? display(this.cx, knownDefault(slot)?.(), slot.type) : undefined,
          ...this.#annotations(slot),
        }),
      );
  }

  #signature(name: string, signature: Signature): SignatureDescription {
    return {
      name,
      params: this.#slots(signature.params),
      returns: this.#reference(signature.returns ?? t.any),
      ...this.#annotations(signature),
    };
  }
}
