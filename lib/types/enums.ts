import { isObject } from "./guards.js";
import { merged } from "./merged.js";
import { makeSlot } from "./param.js";
import type { Annotations, Infer, Type, TypeOptions, Variant } from "./type.js";

/** Options of `t.enum` and `t.variants`. */
export interface EnumOptions<Name extends string = string, T = unknown> extends TypeOptions<T> {
  /** Docs and attributes for single variants. */
  readonly variants?: { readonly [K in Name]?: Annotations };
  /** As in TypeScript, a written number may stand for the variant that has it, and a variant may go wherever its value may. */
  readonly byValue?: boolean;
}

type Payload<T> = [T] extends [void]
  ? unknown
  : T extends readonly unknown[]
    ? { [K in keyof T & `${number}`]: T[K] }
    : T;
type Tagged<V, Tag extends string> = { [K in keyof V]: { [P in Tag]: K } & Payload<Infer<V[K]>> }[keyof V];

function makeEnum(name: string, variants: Variant[], options: EnumOptions & { tag?: string }): Type<never> {
  const annotations = options.variants ?? {};
  const byName = new Map<string, Variant>();
  for (const variant of variants)
    byName.set(
      variant.name,
      Object.hasOwn(annotations, variant.name) ? merged(annotations[variant.name], variant) : variant,
    );
  return merged(options, { kind: "enum", name, variants: byName });
}

export function plainEnum<const V extends readonly string[]>(
  name: string,
  names: V,
  options?: EnumOptions<V[number], V[number]>,
): Type<V[number]>;
export function plainEnum<const V extends object>(
  name: string,
  values: V,
  options?: EnumOptions<keyof V & string, V[keyof V]>,
): Type<V[keyof V]>;
export function plainEnum(name: string, values: object, options: EnumOptions = {}): Type {
  if (typeof name !== "string" || !isObject(values)) throw new TypeError("t.enum takes a name and then the variants");
  const record = values as Record<string, unknown>;
  // A numeric TypeScript enum also maps each number back to its name.
  const isReverse = ([key, value]: [string, unknown]): boolean =>
    typeof value === "string" && typeof record[value] === "number" && String(record[value]) === key;
  const entries = Array.isArray(values)
    ? values.map((value: string) => [value, value] as const)
    : Object.entries(values).filter((entry) => !isReverse(entry));
  return makeEnum(
    name,
    entries.map(([variant, value]) => ({ name: variant, shape: "unit", value })),
    options,
  );
}

export function dataEnum<V extends Record<string, Type>, const Tag extends string = "kind">(
  name: string,
  payloads: V,
  options?: EnumOptions<keyof V & string> & { readonly tag?: Tag },
): Type<Tagged<V, NoInfer<Tag>>> {
  if (typeof name !== "string" || !isObject(payloads) || Array.isArray(payloads))
    throw new TypeError('t.variants takes a name and then an object: t.variants("Shape", { Dot: t.void })');
  const tag = options?.tag ?? "kind";
  const variants = Object.entries(payloads).map(([variant, payload]): Variant => {
    const kind = (payload as Type | undefined)?.kind;
    if (kind !== "void" && kind !== "tuple" && kind !== "struct")
      throw new TypeError(`${name}.${variant} must be t.void, a t.tuple or a t.struct`);
    const fields =
      payload.kind === "struct"
        ? payload.fields
        : payload.kind === "tuple"
          ? payload.items.map((item, index) => makeSlot(`${index}`, item))
          : [];
    if (fields.some((field) => field.name === tag))
      throw new TypeError(`${name}.${variant} has a field called ${tag}; choose another tag`);
    return {
      name: variant,
      shape: kind === "void" ? "unit" : kind,
      struct: { kind: "struct", fields, tag: [tag, variant] },
    };
  });
  return makeEnum(name, variants, { ...options, tag });
}
