// Lists the public API. To accept a change: node test/package/publicApi.js > test/package/api.txt
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { DIST } from "../support/build.js";

const ENTRIES = {
  ctorlang: "lib/index",
  "ctorlang/node": "lib/node/index",
  "ctorlang/derive": "lib/derive/index",
  "ctorlang/grammar": "lib/text/grammar",
  "ctorlang/plugin": "lib/plugin/index",
  "ctorlang/editor": "lib/editor/index",
};

/** Each export's declaration, then those of the types that they use without exporting, and the exports that lack a doc comment. */
export function publicApi() {
  const files = Object.values(ENTRIES).map((file) => fileURLToPath(new URL(`${file}.d.ts`, DIST)));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const byName = (a, b) => (a.name < b.name ? -1 : 1);
  const print = ({ declarations }) =>
    declarations
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/import\(".*?"\)\.|^(export )?(declare )?/g, ""))
      .join("\n");

  const sections = Object.keys(ENTRIES).map((name, index) => [
    name,
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[index])))
      .map(resolve)
      .sort(byName),
  ]);
  const exported = sections.flatMap(([, symbols]) => symbols);
  const reached = new Set(exported);
  const follow = (node) => {
    const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const symbol = found && resolve(found);
    const isOurs = symbol && symbol.declarations?.[0].getSourceFile().fileName.startsWith(fileURLToPath(DIST));
    if (isOurs && symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Class | ts.SymbolFlags.Function)) reached.add(symbol);
    ts.forEachChild(node, follow);
  };
  for (const symbol of reached) symbol.declarations.forEach(follow);
  sections.push(["used, but not exported", [...reached].filter((symbol) => !exported.includes(symbol)).sort(byName)]);
  return {
    text: sections.map(([name, symbols]) => `=== ${name}\n\n${symbols.map(print).join("\n\n")}\n`).join("\n"),
    undocumented: exported.filter((symbol) => !symbol.getDocumentationComment(checker).length).map(({ name }) => name),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.stdout.write(publicApi().text);
