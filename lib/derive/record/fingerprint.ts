// What the sources declare, as a hash. It goes by their syntax and not by what `derive` makes of it, so it stays the same from one
// release to the next: keep it so. Bodies, private members, prose and layout play no part.
import { createHash } from "node:crypto";
import type { ts } from "ts-morph";
import { append } from "../../types/longLists.js";
import { resolveAlias } from "../find/findExports.js";
import { isBuiltIn } from "../find/isBuiltIn.js";
import { isNonPublic, tagsOn } from "../find/tags.js";
import { isOwn, type Project } from "../open/openProject.js";

const TELLING_TAGS = /^(reflect\w*|internal|private|protected|integer|range|secret|borrowed|formerly|deprecated)$/;
const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+\//;
const DEEPEST_INFERRED = 4;

class Fingerprint {
  readonly words: string[] = [];
  readonly declarations = new Set<ts.Node>();
  readonly packages = new Set<string>();
  readonly #modules = new Set<ts.Symbol>();

  constructor(readonly project: Project) {}

  reach(found: ts.Symbol | undefined): void {
    const { ts, checker } = this.project;
    const symbol = found && resolveAlias(this.project, found);
    if (!symbol || isBuiltIn(symbol) || this.#modules.has(symbol)) return;
    for (const node of symbol.declarations ?? []) {
      if (!isOwn(node)) this.packages.add(PACKAGE_FOLDER.exec(node.getSourceFile().fileName)?.[0] ?? "");
      else if (!ts.isSourceFile(node)) this.declarations.add(node);
    }
    if (!symbol.declarations?.some((node) => ts.isSourceFile(node) && isOwn(node))) return;
    this.#modules.add(symbol);
    for (const one of checker.getExportsOfModule(symbol)) {
      this.words.push(one.name);
      this.reach(one);
    }
  }

  walk(node: ts.Node): void {
    const { ts, checker } = this.project;
    const isHidden = ts.isClassElement(node) && !ts.isConstructorDeclaration(node) && isNonPublic(this.project, node);
    if (isHidden || ts.isJSDoc(node) || ts.isClassStaticBlockDeclaration(node)) return;
    if (ts.isToken(node)) {
      const text = ts.isStringLiteralLike(node) ? node.text : node.getText();
      if (text !== ";" && text !== ",") this.words.push(text);
      if (ts.isIdentifier(node)) this.reach(checker.getSymbolAtLocation(node));
      return;
    }
    if ("name" in node || ts.isFunctionLike(node))
      append(
        this.words,
        tagsOn(this.project, node).flatMap((tag) => (TELLING_TAGS.test(tag[0]) ? tag : [])),
      );
    this.#inferred(node);
    for (const child of node.getChildren()) if (child !== this.#codeIn(node)) this.walk(child);
  }

  /** The part of a declaration that only runs. */
  #codeIn(node: ts.Node): ts.Node | undefined {
    const { ts } = this.project;
    if (ts.isFunctionLike(node)) return (node as ts.FunctionLikeDeclaration).body;
    const isState = ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);
    return isState && node.initializer && !ts.isFunctionLike(node.initializer) ? node.initializer : undefined;
  }

  #inferred(node: ts.Node): void {
    const { ts, checker } = this.project;
    if ((node as { type?: unknown }).type || ts.isConstructorDeclaration(node)) return;
    const isValue = ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node) || ts.isParameter(node);
    const type = ts.isFunctionLike(node)
      ? checker.getSignatureFromDeclaration(node)?.getReturnType()
      : isValue && checker.getTypeAtLocation(node);
    if (!type) return;
    const text = checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation).replace(/import\(".*?"\)/g, "");
    // The order of a union's members depends on what the compiler has met first.
    append(this.words, (text.match(/\w+|\S/g) ?? []).sort());
    this.#reachType(type, 0);
  }

  #reachType(type: ts.Type, depth: number): void {
    const { ts, checker } = this.project;
    const symbol = type.aliasSymbol ?? type.symbol;
    const isNamed = symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias);
    if (isNamed || symbol?.flags & ts.SymbolFlags.Enum) this.reach(symbol);
    const isLiteral = !isNamed && symbol?.flags & (ts.SymbolFlags.ObjectLiteral | ts.SymbolFlags.TypeLiteral);
    const parts = [
      ...(type.aliasTypeArguments ?? (type as ts.TypeReference).typeArguments ?? []),
      ...(type.isUnionOrIntersection() ? type.types : []),
      ...(isLiteral ? type.getProperties().map((one) => checker.getTypeOfSymbol(one)) : []),
    ];
    if (depth < DEEPEST_INFERRED) for (const part of parts) this.#reachType(part, depth + 1);
  }
}

function digest(parts: readonly string[]): string {
  return createHash("sha256").update(parts.join("\0").replaceAll("\r\n", "\n")).digest("hex").slice(0, 16);
}

/** `taken` has the names of the exports that are derived, if not all are. */
export function fingerprintOf(project: Project, taken: ReadonlySet<string> | undefined): string {
  const print = new Fingerprint(project);
  const { checker } = project;
  for (const { file } of project.entries) {
    const module = checker.getSymbolAtLocation(file) ?? (file as { symbol?: ts.Symbol }).symbol;
    const assigned = module?.exports?.get(project.ts.InternalSymbolName.ExportEquals);
    if (!isOwn(file)) print.packages.add(PACKAGE_FOLDER.exec(file.fileName)?.[0] ?? "");
    if (!module || !isOwn(file)) continue;
    print.reach(assigned);
    for (const one of checker.getExportsOfModule(module).filter(({ name }) => taken?.has(name) ?? true)) {
      print.words.push(one.name);
      print.reach(one);
    }
  }
  const parts = [digest(print.words.splice(0).sort())];
  for (const node of print.declarations) {
    print.walk(node);
    parts.push(digest(print.words.splice(0)));
  }
  for (const { fileName, text } of project.files)
    if (print.packages.has(PACKAGE_FOLDER.exec(fileName)?.[0] as string)) parts.push(digest([text]));
  return digest(parts.sort());
}
