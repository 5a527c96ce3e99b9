/** The helpers that a derived module may need, each before those that it uses. What stands between ‹ and › is for TypeScript only. */
export const HELPERS: readonly (readonly [name: string, code: string])[] = [
  [
    "declare",
    `const declare = (name‹: string›, of‹: Class›, options‹?: ClassOptions›) => registry.class(name, of, { standIn: absent.has(of), ...options });`,
  ],
  [
    "declareFunction",
    `const declareFunction = (name‹: string›, params‹: DeclaredParams›, returns‹: Type›, fn‹: unknown›, options‹?: object›) =>
  typeof fn === "function" ? registry.function(name, params, returns, fn‹ as never›, options) : registry.leftOut(name, notExported);`,
  ],
  [
    "declareConstant",
    `const declareConstant = (name‹: string›, type‹: Type›, value‹: unknown›, options‹?: object›) =>
  value === undefined ? registry.leftOut(name, notExported) : registry.constant(name, type, value, options);`,
  ],
  ["notExported", `const notExported = "it is declared, but the code does not export it";`],
  [
    "exportedClass",
    `function exportedClass(found‹: unknown›)‹: Class› {
  if (typeof found === "function" && found.prototype) return found;
  const standIn = Object.setPrototypeOf(class {}, Object(found ?? Object.getPrototypeOf(Object)));
  absent.add(standIn);
  return standIn;
}`,
  ],
  [
    "absent",
    `// Declarations can name a class where the code has nothing, or a plain object of functions. Such a class gets a stand-in.
const absent = new Set‹<Class>›();`,
  ],
  [
    "exported",
    `// The exports of a CommonJS module are those of its default, which may have a default of its own.
function exported(module‹: object›, ...path‹: string[]›)‹: unknown› {
  const follow = (owner‹: unknown›) => {
    for (let at = 0; at < path.length; at++) owner = Object(owner)[path[at]‹ as string›];
    return owner;
  };
  const inner = Object(module).default;
  return (inner?.__esModule ? follow(inner) : undefined) ?? follow(module) ?? follow(inner) ?? follow({ default: module });
}`,
  ],
  [
    "alias",
    `const alias = (name‹: string›, target‹: string›) => registry.find(target) && !registry.find(name) && registry.alias(name, target);`,
  ],
  [
    "unread",
    `// A type that could not be read takes any variable.
const unread = (name‹: string›, shownAs‹: string›) => t.opaque(name, (value)‹: value is unknown› => value !== undefined, { shownAs });`,
  ],
  [
    "construct",
    `const construct = (of‹: unknown›) => (of && ((...args‹: unknown[]›) => Reflect.construct(Object(of), args)))‹ as never›;`,
  ],
  [
    "present",
    `const present = (variants‹: object›) => Object.fromEntries(Object.entries(variants).filter(([, value]) => value !== undefined));`,
  ],
  ["callable", `const callable = (fn‹: unknown›, owner‹: unknown›) => Object(fn).bind?.(owner)‹ as never›;`],
  ["typed", `const typed = (type‹: Type›) => type‹ as Type<never>›;`],
  [
    "WithTraits",
    `interface WithTraits extends WithMethods {
  implements(trait: Type): this;
}`,
  ],
  [
    "WithMethods",
    `interface WithMethods {
  method(name: string, params: DeclaredParams, returns: Type, options?: object): this;
  fits(...types: Type[]): this;
}`,
  ],
  ["DeclaredParams", `type DeclaredParams = Parameters<Registry["function"]>[1];`],
];
