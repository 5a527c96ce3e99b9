// Small pieces of JavaScript text. Whatever a user wrote goes through `stringCode`, so it stays text.

const WIDTH = 88;

/** Safe also inside a `<script>`. */
export function stringCode(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029«»]|<(?=[/!])/g,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The part of a template between its holes. */
export function templateText(text: string): string {
  return stringCode(text)
    .slice(1, -1)
    .replace(/\\.|`|\$(?=\{)/g, (found) => (found === '\\"' ? '"' : found[0] === "\\" ? found : `\\${found}`));
}

/** Undefined for an object, a function or a symbol. */
export function scalarCode(value: unknown): string | undefined {
  if (typeof value === "string") return stringCode(value);
  if (typeof value === "bigint") return `${value}n`;
  return Object(value) === value || typeof value === "symbol" ? undefined : Object.is(value, -0) ? "-0" : String(value);
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

/** A plain `__proto__` key would set the prototype. */
export function entryCode(key: string, value: string): string {
  if (key === value && isIdentifier(key) && !/^(true|false|null|undefined|NaN|Infinity)$/.test(key)) return key;
  return `${key === "__proto__" ? `[${stringCode(key)}]` : isIdentifier(key) ? key : stringCode(key)}: ${value}`;
}

export function memberCode(object: string, key: string | number): string {
  return typeof key === "string" && isIdentifier(key) ? `${object}.${key}` : `${object}[${scalarCode(key)}]`;
}

export function indented(text: string): string {
  return text.replace(/^(?!$)/gm, "  ");
}

/** Items in brackets: on one line, or else one to a line. */
export function listCode(open: string, items: readonly string[], close: string): string {
  const line = items.join(", ");
  if (!items.length) return open + close;
  if (!line.includes("\n") && open.length + line.length <= WIDTH)
    return open.endsWith("{") ? `${open} ${line} ${close}` : open + line + close;
  return `${open}\n${indented(items.map((item) => `${item},`).join("\n"))}\n${close}`;
}

export function callCode(callee: string, ...args: readonly string[]): string {
  return listCode(`${callee}(`, args, ")");
}

export function blockCode(head: string, lines: readonly string[]): string {
  return lines.length ? `${head}{\n${indented(lines.join("\n"))}\n}` : `${head}{}`;
}

/** Code as an operand. */
export function grouped(code: string): string {
  let [outer, depth] = ["", 0];
  for (const character of withoutStrings(code)) {
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
    else if (!depth) outer += character;
  }
  // The text of a template may hold brackets that count for nothing.
  return /^[\w$."]*$/.test(outer) && !/^[\d{]|`/.test(code) ? code : `(${code})`;
}

/** Code without what its strings and comments say, for finding the names that it uses. */
export function withoutStrings(code: string): string {
  return code.replace(/"(?:\\.|[^"\\\n])*"|\/\*\*.*?\*\//g, '""');
}
