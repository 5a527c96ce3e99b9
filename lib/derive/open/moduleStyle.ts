// How a module that is written for a project imports: the project's kind of module, and its way of spelling paths.
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { ts } from "ts-morph";
import { nearest, relativeSpecifier } from "../../node/paths.js";

export interface Surroundings {
  readonly ts: typeof ts;
  readonly options: ts.CompilerOptions;
  readonly hasConfig: boolean;
  /** The project's own files that the compiler has loaded. */
  readonly files: readonly ts.SourceFile[];
}

function isInCommonJsPackage(file: string): boolean {
  const manifest = nearest(dirname(file), "package.json");
  return !!manifest && !/"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
}

/** Whether the compiler writes ES modules whatever the package.json says, as for a bundler. */
function emitsModules({ ts, options: { module = 0 } }: Surroundings): boolean {
  return module === ts.ModuleKind.Preserve || (module >= ts.ModuleKind.ES2015 && module <= ts.ModuleKind.ESNext);
}

/** Whether `out` is written with `require`. TypeScript always has `import`, and its compiler decides. */
export function isCommonJs(out: string, around: Surroundings): boolean {
  if (!out.endsWith(".js")) return out.endsWith(".cjs");
  const isModule = (file: ts.SourceFile): boolean => /\.m?js$/.test(file.fileName) && around.ts.isExternalModule(file);
  return isInCommonJsPackage(out) && !emitsModules(around) && !around.files.some(isModule);
}

/** Whether TypeScript in `out` leaves out the endings of paths. The project's own imports say so, or else its settings. */
function omitsEndings(out: string, around: Surroundings): boolean {
  const { ts, options, files, hasConfig } = around;
  const specifiers = files
    .flatMap(({ statements }) => statements.filter((one) => ts.isImportDeclaration(one) || ts.isExportDeclaration(one)))
    .flatMap(({ moduleSpecifier }) =>
      moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : [],
    )
    .filter((text) => text.startsWith(".") && !/\.(json|css|svg)$/.test(text));
  if (!hasConfig || /\.[mc]ts$/.test(out)) return false;
  if (specifiers.length) return !specifiers.some((text) => /\.[mc]?[jt]sx?$/.test(text));
  return emitsModules(around) ? !!options.noEmit && !options.allowImportingTsExtensions : isInCommonJsPackage(out);
}

/** A source file as `out` imports it. JavaScript imports what the compiler emits. */
export function specifierOf(source: string, out: string, around: Surroundings): string {
  const { outDir, rootDir, allowImportingTsExtensions, rewriteRelativeImportExtensions } = around.options;
  const isJavaScript = out.endsWith("js");
  const isEmitted = outDir && isJavaScript && /(?<!\.d)\.[mc]?tsx?$/.test(source);
  const found = relativeSpecifier(dirname(out), isEmitted ? join(outDir, relative(rootDir as string, source)) : source);
  if (!isJavaScript && omitsEndings(out, around) && /\.tsx?$/.test(found)) return found.replace(/(\.d)?\.tsx?$/, "");
  // Node runs TypeScript only by its real name.
  const keepsEnding =
    (allowImportingTsExtensions || rewriteRelativeImportExtensions) && !isEmitted && !/\.d\.[mc]?ts$/.test(source);
  return keepsEnding ? found : found.replace(/(?:\.d)?\.([mc]?)tsx?$/, ".$1js");
}
