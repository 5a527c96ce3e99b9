/** Text that should build a value of a type, from its declaration alone; undefined if none can be found. */
export function sampleText(reflector, descriptor, depth = 0) {
  const type = reflector.type(descriptor);
  const shape = type.descriptor;
  const inner = (part) => sampleText(reflector, part, depth + 1);
  const all = (parts, open, close) => (parts.includes(undefined) ? undefined : open + parts.join(", ") + close);
  const first = (options, make) => options.reduce((found, option) => found ?? make(option), undefined);
  const required = (slots) => slots.filter((slot) => !slot.optional && !slot.rest);
  const named = (slots) => required(slots).map((slot) => inner(slot.type)?.replace(/^/, `${slot.name}: `));
  if (depth > 6) return undefined;
  switch (type.kind) {
    case "int":
    case "float":
    case "bigint":
      return "3";
    case "string":
      return '"a"';
    case "bool":
      return "true";
    case "any":
    case "void":
      return "null";
    case "literal":
      return JSON.stringify(shape.value);
    case "array":
    case "typedArray":
      return `[${Array(3).fill(inner(shape.item)).filter(Boolean)}]`;
    case "set":
      return "[]";
    case "map":
    case "record":
      return "{}";
    case "tuple":
      return all(shape.items.map(inner), "[", "]");
    case "struct":
      return all(named(shape.fields), "(", ")");
    case "enum":
      return JSON.stringify([...type.variants.keys()][0]);
    case "union":
      return first(shape.members, inner);
    case "classOf":
      return reflector.type(shape.base).name;
    case "class":
    case "trait":
      return (
        first(type.constructors, ({ params }) => all(named(params), `${type.name}(`, ")")) ??
        (depth ? first(reflector.types({ implementing: type }), (one) => inner(one.descriptor)) : undefined)
      );
    default:
      return undefined;
  }
}
