import { bracketed, literal } from "./code.js";
import type { Module } from "./Module.js";

/** The helpers that a derived module may need. What stands between ‹ and › is for TypeScript only. */
const HELPERS: [name: string, code: string][] = [
  [
    "declare",
    `const declare = (name‹: string›, of‹: Class›, options‹?: ClassOptions›) => registry.class(name, of, { ...options, standIn: absent.has(of) });`,
  ],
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
  const follow = (root‹: unknown›) => path.reduce((owner‹: unknown›, name) => Object(owner)[name], root);
  const inner = Object(module).default;
  return (Object(inner).__esModule ? follow(inner) : undefined) ?? follow(module) ?? follow(inner) ?? follow({ default: module });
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
    `const construct = (of‹: unknown›) => ((...args‹: unknown[]›) => Reflect.construct(Object(of), args))‹ as never›;`,
  ],
  [
    "present",
    `const present = (variants‹: object›) => Object.fromEntries(Object.entries(variants).filter(([, value]) => value !== undefined));`,
  ],
  ["callable", `const callable = (fn‹: unknown›, owner‹: unknown›) => Object(fn).bind(owner)‹ as never›;`],
];

const STRINGS = /"(?:[^"\\]|\\.)*"/g;

function wordsIn(code: string): Set<string> {
  return new Set(code.replace(STRINGS, "").match(/[\p{ID_Continue}$]+/gu));
}

function definedBy(statement: string): string {
  return /const ([^\s:]+)/.exec(statement)?.[1] as string;
}

/** The statements for types, without the private constants that nothing uses. Those were made for a member that was then left out. */
function usedTypes({ types, statements }: Module): string[] {
  const privates = new Map(types.filter((one) => one.startsWith("const ")).map((one) => [definedBy(one), one]));
  const used = new Set([...statements, ...types.filter((one) => !privates.has(definedBy(one)))]);
  for (const statement of used) {
    for (const word of wordsIn(statement)) {
      const found = privates.get(word);
      if (found) used.add(found);
    }
  }
  return types.filter((one) => used.has(one));
}

/** Members are declared on first use, so the types that they mention are added at the start. */
function addStatement({ types, statements }: Module): string {
  const used = wordsIn(statements.join("\n"));
  const mentioned = types.map(definedBy).filter((name) => used.has(name));
  return mentioned.length ? `registry.add(t.lazy(() => t.union(${bracketed("[", mentioned, "]")})));` : "";
}

/** The text of the derived module. */
export function assemble(module: Module, hasPlatform: boolean): string {
  const { isTypeScript } = module;
  const typedArrays = [...module.typedArrays]
    .sort()
    .map(
      (name) =>
        `registry.function(${literal(name)}, [param("items", t.typedArray(${name}))], t.typedArray(${name}), (items) => items);`,
    );
  const body = [
    module.classes.join("\n"),
    ...usedTypes(module),
    addStatement(module),
    ...module.statements,
    typedArrays.join("\n"),
    hasPlatform ? "declarePlatform(registry);" : "",
    "export default registry;",
  ]
    .filter(Boolean)
    .join("\n\n");
  let code = body.replace(STRINGS, '""');
  const uses = (name: string): boolean => new RegExp(String.raw`(?<![\w.$])${name}\b(?!:)`).test(code);
  const helpers = HELPERS.flatMap(([name, helper]) => {
    if (!uses(name)) return [];
    code += helper.replace(/\/\/.*/g, "");
    return isTypeScript ? helper.replace(/[‹›]/g, "") : helper.replace(/‹.*?›/g, "");
  });
  const imported = [
    ...(isTypeScript
      ? ["Class", "ClassOptions", "Type", "TypeBuilder"].filter(uses).map((name) => `type ${name}`)
      : []),
    "Registry",
    ...["declarePlatform", "param", "range", "t"].filter(uses),
  ];
  const imports = [...module.imports]
    .filter(([, name]) => uses(name))
    .map(([{ specifier }, name]) => `import * as ${name} from ${literal(specifier)};`);
  return `${[
    [
      "// Written by `ctorlang derive`. Change the source and derive again, rather than edit this.",
      `import { ${imported.join(", ")} } from "ctorlang";`,
      ...imports,
    ].join("\n"),
    "const registry = new Registry();",
    ...helpers.reverse(),
    body,
  ].join("\n\n")}\n`;
}
