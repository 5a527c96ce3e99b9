// Finds the derived modules that a registry is made of, without running it.
import { dirname, extname, resolve } from "node:path";
import { existsSync, readFileSync, statSync } from "../../node/fs.js";
import { nearest } from "../../node/paths.js";
import { HEADER, type Recipe, recipeIn } from "./recipe.js";

export interface DerivedModule {
  readonly path: string;
  readonly text: string;
  readonly recipe: Recipe | undefined;
}

/** How many imports lie at most between a registry and a derived module that it extends. */
const DEEPEST = 2;
/** A licence or a directive may have been put before the header. */
const HEAD = 4000;

export function isDerived(text: string): boolean {
  return `\n${text.slice(0, HEAD).replace(/^\uFEFF/, "")}`.includes(`\n${HEADER}`);
}

/** The absolute paths that a module imports by a relative one, as they are spelt. */
export function importedFiles(text: string, folder: string): string[] {
  const matches = text.matchAll(/\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n]*)["']/g);
  return [...matches].map(([, path]) => resolve(folder, path));
}

function sourceAt(path: string): string | undefined {
  const candidates = [path, path.replace(/js$/, "ts"), `${path}.ts`, `${path}.js`];
  return candidates.find((one) => existsSync(one) && statSync(one).isFile());
}

/** A compiled copy of a derived module stands for the TypeScript that it comes from. */
function original(path: string, text: string): DerivedModule | undefined {
  const recipe = recipeIn(text);
  if (!recipe || extname(recipe.out) === extname(path)) return { path, text, recipe };
  const source = resolve(dirname(nearest(dirname(path), "package.json") ?? path), recipe.out);
  const saved = existsSync(source) ? readFileSync(source, "utf8") : "";
  return isDerived(saved) ? { path: source, text: saved, recipe: recipeIn(saved) } : undefined;
}

export function derivedModulesIn(registry: string): DerivedModule[] {
  const found = new Map<string, DerivedModule>();
  const depths = new Map([[resolve(registry), 0]]);
  for (const [name, depth] of depths) {
    const path = sourceAt(name);
    const text = path === undefined ? "" : readFileSync(path, "utf8");
    const module = isDerived(text) && original(path as string, text);
    if (module) found.set(module.path, module);
    if (isDerived(text) || depth === DEEPEST) continue;
    for (const next of importedFiles(text, dirname(name))) if (!depths.has(next)) depths.set(next, depth + 1);
  }
  return [...found.values()];
}
