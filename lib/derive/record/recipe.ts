// How a derived module was made. It stands in the module's header, so that it is read without running anything.

export interface Recipe {
  readonly format: number;
  /** The module's path from its package.json, by which a compiled copy leads back to it. */
  readonly out: string;
  /** Paths start from the module's folder. */
  readonly entries: readonly string[];
  readonly only?: readonly string[];
  readonly methods?: boolean;
  readonly settable?: boolean;
  /** The fingerprint of what the sources declared. */
  readonly declared: string;
}

export const FORMAT = 3;

export const HEADER = "// Written by `ctorlang derive`. Change the source and derive again, rather than edit this.";

const RECIPE = /^\/\/ Made from: (\{.*\})\r?$/m;

export function recipeLine(recipe: Recipe): string {
  return `// Made from: ${JSON.stringify(recipe).replace(/[\u2028\u2029]/g, (one) => `\\u${one.charCodeAt(0).toString(16)}`)}`;
}

/** Undefined for a module of an earlier format, or one whose header is damaged. */
export function recipeIn(text: string): Recipe | undefined {
  try {
    const recipe = JSON.parse(RECIPE.exec(text)?.[1] ?? "") as Recipe;
    const areNames = (list: unknown): boolean => Array.isArray(list) && list.every((one) => typeof one === "string");
    return areNames(recipe.entries) && areNames([recipe.out]) && areNames(recipe.only ?? []) ? recipe : undefined;
  } catch {
    return undefined;
  }
}

/** Whether two texts of a module are the same, apart from their fingerprints and the ends of their lines. */
export function isSameModule(a: string, b: string): boolean {
  const plain = (text: string): string => text.replaceAll("\r\n", "\n").replace(/,"declared":"\w+"\}$/m, "");
  return plain(a) === plain(b);
}
