// Writes dist/portable.js: each declaration of the portable files, as TypeScript and as JavaScript. `ctorlang build` copies from it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { format, resolveConfig } from "prettier";
import ts from "typescript";

const FOLDER = "lib/plan/portable";
const FILES = [
  "lib/types/guards.ts",
  "lib/types/dates.ts",
  ...readdirSync(FOLDER)
    .sort()
    .map((file) => `${FOLDER}/${file}`),
];

const statementsOf = (text) => ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true).statements;

/** Each declaration by its name, with its TSDoc and without `export`. */
function declarationsOf(text) {
  return statementsOf(text).flatMap((statement) => {
    const { name } = statement.declarationList?.declarations[0] ?? statement;
    const own = text.slice(statement.getStart(undefined, true), statement.end).replace(/^export /m, "");
    return name ? [[name.text, own]] : [];
  });
}

export async function writePortable() {
  const style = { ...(await resolveConfig(FILES[0])), parser: "babel" };
  const all = {};
  for (const file of FILES) {
    const text = readFileSync(file, "utf8");
    for (const { moduleSpecifier: from } of statementsOf(text))
      if (from && !FILES.includes(posix.join(file, "..", from.text.replace(/js$/, "ts"))))
        throw new Error(`${file} is portable, and cannot import ${from.text}`);
    const { outputText } = ts.transpileModule(text, { compilerOptions: { target: "es2022", module: "esnext" } });
    const inJavaScript = new Map(declarationsOf(await format(outputText, style)));
    for (const [name, own] of declarationsOf(text)) {
      if (Object.hasOwn(all, name)) throw new Error(`two portable files declare ${name}`);
      all[name] = { ts: own, js: inJavaScript.get(name) ?? "" };
    }
  }
  writeFileSync("dist/portable.js", `export default ${JSON.stringify(all)};\n`);
}
