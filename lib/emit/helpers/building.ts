// The helpers for faults, masking and disposal. They follow lib/run.
import { MASK } from "../../diagnostics/masks.js";
import type { Helpers } from "./helper.js";

/** The members of the class `Build`, each with the text that shows that a module needs it. */
const MEMBERS: readonly (readonly [sign: string, text: string])[] = [
  [".copy(", "  copies = new Map«<object, object[]>»();"],
  [".misfits", "  misfits«: { code: string; isNamed?: boolean }[]» = [];"],
  [".spelt", "  spelt«: Map<string, unknown>» = new Map();"],
  [
    ".copy(",
    `
  /** Alike copies of one list or map are one. */
  copy(value«: object», copy«: object»)«: object» {
    const [parts, earlier] = [Object.entries(copy).flat(), this.copies.get(value) ?? []];
    const alike = earlier.find((other) => {
      const others = Object.entries(other).flat();
      const isSame = others.length === parts.length && others.every((part, index) => Object.is(part, parts[index]));
      return isSame && Array.isArray(other) === Array.isArray(copy);
    });
    if (!alike) this.copies.set(value, [...earlier, copy]);
    return alike ?? copy;
  }`,
  ],
  [
    ".secret(",
    `
  secret«<T>»(value«: T»)«: T» {
    this.secrets = { value, earlier: this.secrets };
    return value;
  }`,
  ],
  [
    ".borrow(",
    `
  /** Notes an object that is someone else's. */
  borrow«<T>»(value«: T»)«: T» {
    this.others.push(value);
    return value;
  }`,
  ],
  [
    ".result(",
    `
  /** Notes what a function gave. That may be an object which exists already. */
  result«<T>»(value«: T», ...args«: unknown[]»)«: T» {
    if (args.includes(value)) return value;
    this.results.push(value);
    return this.own(this.now(value));
  }`,
  ],
  [
    ".now(",
    `
  /** Refuses a promise where nothing awaits it. */
  now«<T>»(value«: T», ...args«: unknown[]»)«: T» {
    if (!(value instanceof Promise) || [...args, ...Object.values(this.given)].includes(value)) return value;
    value.catch(() => {});
    return fail("async", this.place, "this gives a promise, and is not declared to");
  }`,
  ],
  [
    ".settle(",
    `
  /** Awaits a promise, and nothing else that has a \`then\`. */
  async settle«<T>»(value«: T»)«: Promise<[T extends Promise<infer R> ? R : T]>» {
    return [value instanceof Promise && !Object.values(this.given).includes(value) ? await value : value]« as any»;
  }`,
  ],
];

/** The class, with the members that `text` uses. `held` is the code of what the module's own imports hold. */
export function buildClass(text: string, held: readonly string[]): string {
  const members = MEMBERS.reduceRight<string[]>(
    (found, [sign, member]) => (text.includes(sign) ? [member, ...found] : found),
    [],
  );
  const now = MEMBERS.find(([sign]) => sign === ".now(")?.[1] as string;
  if (text.includes(".result(") && !members.includes(now)) members.push(now);
  const hasResults = text.includes(".result(") || text.includes(".borrow(");
  const fields = [
    ...members.filter((one) => !one.includes("(value")),
    ...(hasResults ? ["  results«: unknown[]» = [];", "  others«: unknown[]» = [];"] : []),
  ];
  const owned = hasResults
    ? `const held = reach([this.given, this.others, this.outer?.given, this.outer?.made, this.outer?.others${held.map((one) => `, ${one}`).join("")}]);
    return [...new Set(made.reverse())].filter((object) => !this.results.includes(object) || !held.has(object));`
    : "return [...new Set(made.reverse())];";
  return `«/** A list that costs less to add to than an array. */
type Link = { value: unknown; earlier: Link | undefined };

»/** One build, or one call of an arrow. It knows what has been made, and which call is under way. */
class Build {«
  given: any;
  outer: Build | undefined;»
  place = "";
  made«: Link | undefined»;
  secrets«: Link | undefined»;${fields.map((field) => `\n${field}`).join("")}

  constructor(given«: object», outer«?: Build») {
    this.given = given;
    this.outer = outer;${text.includes(".spelt") ? "\n    if (outer) this.spelt = outer.spelt;" : ""}
  }

  at(place«: string»)«: this» {
    this.place = place;
    return this;
  }

  own«<T>»(object«: T»)«: T» {
    this.made = { value: object, earlier: this.made };
    return object;
  }
${members.filter((one) => one.includes("(value")).join("\n")}${members.some((one) => one.includes("(value")) ? "\n" : ""}
  /** What is this build's to dispose of. */
  owned()«: any[]» {
    const made = [];
    for (let link = this.made; link; link = link.earlier) made.push(link.value);
    ${owned}
  }

  /** Takes the secrets, and the strings of variables, out of a message. */
  hide(message«: string»)«: string» {
    const standIns = [...reach([this.secrets])].map((secret) => [secret, ${JSON.stringify(MASK)}]);
    for (const name of this.outer ? [] : VARIABLES)
      for (const part of reach([this.given[name]])) if (typeof part === "string" && part.length > 3) standIns.push([part, \`$\${name}\`]);
    const texts = standIns.filter(([text]) => text !== "" && ["string", "number", "bigint"].includes(typeof text));
    for (const [text, standIn] of texts.sort((a, b) => String(b[0]).length - String(a[0]).length))
      for (const form of [String(text), JSON.stringify(String(text)).slice(1, -1)]) message = message.split(form).join(standIn);
    return this.outer ? this.outer.hide(message) : message;
  }

  /** The error for what has stopped the build. */
  faultOf(cause«: any»)«: Error» {
    return cause instanceof ConfigError ? cause : new ConfigError("threw", this.place, \`this threw: \${this.hide(String(cause?.message ?? cause))}\`, cause);
  }
}`;
}

export const BUILDING_HELPERS: Helpers = {
  ConfigError: `class ConfigError extends Error {«
  declare readonly diagnostics: readonly { code: string; message: string; file: string; line: number }[];
»
  constructor(code«: string», place«: string», message«: string», cause«?: unknown») {
    super(\`error[\${code}]: \${message}\\n --> \${place}\`);
    const at = place.lastIndexOf(":");
    const diagnostics = [{ code, message, file: place.slice(0, at), line: Number(place.slice(at + 1)) }];
    for (const [key, value] of Object.entries({ name: "CtorError", diagnostics, cause })) Object.defineProperty(this, key, { value });
  }
}`,
  fail: `function fail(code«: string», place«: string», message«: string»)«: never» {
  throw new ConfigError(code, place, message);
}`,
  reach: `/** Some values, and all that they hold. No getter runs. */
function reach(values«: unknown[]»)«: Set<any>» {
  const all = new Set«<any>»(values);
  for (const object of all) {
    if (typeof object !== "object" || !object || ArrayBuffer.isView(object)) continue;
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object))) all.add(value);
    if (object instanceof Map || object instanceof Set) for (const part of [...object.entries()].flat()) all.add(part);
  }
  return all;
}`,
  dispose: `/** Disposes of objects, last first, and gives what that threw. With \`waits\`, that may be a promise. */
function dispose(objects«: any[]», waits = false, prefersAsync = false, thrown«: unknown[]» = [])«: any» {
  while (objects.length) {
    const object = objects.pop();
    const [now, later] = ["dispose", "asyncDispose"].map((name) => object?.[«(»Symbol« as any)»[name] ?? Symbol.for(\`Symbol.\${name}\`)]);
    try {
      if (now && !(later && prefersAsync)) now.call(object);
      else if (later) {
        const done = Promise.resolve(later.call(object)).catch((error) => thrown.push(error));
        if (waits) return done.then(() => dispose(objects, waits, prefersAsync, thrown));
      }
    } catch (error) {
      thrown.push(error);
    }
  }
  return thrown;
}`,
  closeWith: `/** Hands a scope the disposal of a good build. */
function closeWith(scope«: any», build«: Build», isAsync = false)«: void» {
  const waitsFor = (name«: string») => «(»Symbol« as any)»[name] in scope;
  let isOpen = true;
  const rethrow = (thrown«: unknown[]») => {
    if (thrown.length) throw thrown.length === 1 ? thrown[0] : new AggregateError(thrown);
  };
  scope.defer(() => {
    const thrown = dispose(isOpen ? build.owned() : [], true, isAsync && (waitsFor("asyncDispose") || !waitsFor("dispose")));
    isOpen = false;
    return thrown.then ? thrown.then(rethrow) : rethrow(thrown);
  });
}`,
  once: `/** Builds a part when it is first needed. */
function once«<T>»(make«: () => T»)«: () => T» {
  let made«: [T] | undefined»;
  return () => (made ??= [make()])[0];
}`,
};
