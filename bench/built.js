// A config that `ctorlang build` has compiled: the getting-started shop, with a variable for its port.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { interleave, kept, rowsOf, timed } from "./measure.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CLASSES = `
export class Memory { constructor(readonly max: number) {} }
export class Postgres { /** @secret url */ constructor(readonly url: string, readonly options: { pool?: number } = {}) {} }
export class Route { constructor(readonly path: string, readonly store: Memory | Postgres) {} }
export class Server {
  /** @integer port
   * @range port 1..65535 */
  constructor(readonly port: number, readonly routes: Route[]) {}
}`;
const CONFIG = `let db = Postgres(\`pg://\${$HOST}/shop\`, pool: 10);
Server(port: $PORT ?? 8080, routes: [Route("/orders", db), Route("/search", Memory(10 * 1000)), Route("/admin", db)])`;
const BY_HAND = `import { Memory, Postgres, Route, Server } from "./shop.js";
const routes = (db) => [new Route("/orders", db), new Route("/search", new Memory(10000)), new Route("/admin", db)];
export default function build(vars) {
  const port = Number(vars.PORT ?? 8080);
  if (!Number.isInteger(port) || port < 1 || port > 65535 || typeof vars.HOST !== "string") throw new Error("bad variables");
  return new Server(port, routes(new Postgres(\`pg://\${vars.HOST}/shop\`, { pool: 10 })));
}`;
/** The module also refuses an inherited variable, and a port such as " 80" or "8e1", which `Number` takes. */
const SAME_CHECKS = BY_HAND.replace(
  "Number(vars.PORT ?? 8080)",
  String.raw`!Object.hasOwn(vars, "PORT") ? 8080 : /^\d+$/.test(vars.PORT) ? Number(vars.PORT) : NaN`,
).replace("typeof vars.HOST", '!Object.hasOwn(vars, "HOST") || typeof vars.HOST');
const WITH_ZOD = `import { z } from "zod"; import byHand from "./byHand.js";
const schema = z.object({ HOST: z.string(), PORT: z.coerce.number().int().min(1).max(65535).default(8080) });
export default (vars) => byHand(schema.parse(vars));`;

async function measure(folder) {
  const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  for (const [name, text] of Object.entries({
    "tsconfig.json": '{ "compilerOptions": { "module": "nodenext", "strict": true, "types": [] } }',
    "shop.ts": CLASSES,
    "app.ctor": CONFIG,
    "byHand.js": BY_HAND,
    "sameChecks.js": SAME_CHECKS,
    "zod.js": WITH_ZOD,
  }))
    writeFileSync(join(folder, name), text);
  buildSync({ entryPoints: [join(folder, "shop.ts")], outdir: folder, format: "esm" });
  node(join(ROOT, "dist/lib/cli/bin.js"), "derive", "shop.ts", "--out", "registry.js");
  node(join(ROOT, "dist/lib/cli/bin.js"), "build", "app.ctor", "--types", "registry.js", "--out", "built.js");
  const sizeOf = (name) =>
    gzipSync(buildSync({ entryPoints: [join(folder, name)], bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].contents).length;
  const cold = (name) => () =>
    1e6 *
    Number(
      node(
        "--input-type=module",
        "-e",
        `await import("./shop.js"); const start = performance.now(); (await import("./${name}")).default({ HOST: "db" }); console.log(performance.now() - start)`,
      ),
    );
  const environments = Array.from({ length: 64 }, (_, index) => ({ HOST: `db${index}`, PORT: String(3000 + index) }));
  const warm = async (name) => {
    const { default: build } = await import(pathToFileURL(join(folder, name)));
    return () =>
      timed(() => {
        for (let index = 0; index < 100_000; index++) kept[index & 63] = build(environments[index & 63]);
      }) / 100_000;
  };
  return [
    { what: "adds to a bundle, gzipped", ours: sizeOf("built.js") - sizeOf("shop.js"), inBytes: true },
    ...rowsOf(interleave({ ctorlang: cold("built.js"), "cold: zod": cold("zod.js") }, 11)),
    ...rowsOf(
      interleave(
        { ctorlang: await warm("built.js"), "warm: by hand, same checks": await warm("sameChecks.js"), "warm: by hand, fewer checks": await warm("byHand.js") },
        21,
      ),
    ),
  ];
}

export function builtModule() {
  const folder = mkdtempSync(join(ROOT, ".tmp-"));
  return measure(folder).finally(() => rmSync(folder, { recursive: true }));
}
