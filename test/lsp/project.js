import { ROOT } from "../support/build.js";
import { temporaryFolder } from "../support/folder.js";
import { mkdirSync, symlinkSync } from "node:fs";

export const CLASSES = `/** A class that is not the one. class Band */
export interface BandOptions {
  label?: string;
}

export class Band {
  high = 0;

  constructor(
    readonly low: number,
    high: number,
    options?: BandOptions,
  ) {}

  widen(by: number): Band {
    return this;
  }
}
`;

export const REGISTRY = `import { Registry, param, t } from "ctorlang";
class Band {}
const registry = new Registry();
registry.class("Band", Band, { doc: "Two <b>bounds</b>, as \`numbers\`." }).ctor([param("low", t.float), param("$high", t.float)]);
export default registry;
`;

/** A folder for projects. Each has a name that URIs must escape, and can import ctorlang. */
export function projects() {
  const folder = temporaryFolder();
  let serial = 0;
  return (files = {}, entry = {}) => {
    const home = `é ${++serial} #`;
    const path = (name) => folder.path(`${home}/${name}`);
    const save = (name, text) => folder.save(`${home}/${name}`, text);
    const manifest = (more) => JSON.stringify({ type: "module", ctorlang: [{ files: "**/*.ctor", types: "./registry.mjs", ...more }] });
    for (const [name, text] of Object.entries({ "package.json": manifest(entry), "registry.mjs": REGISTRY, ...files })) save(name, text);
    mkdirSync(path("node_modules"));
    symlinkSync(ROOT, path("node_modules/ctorlang"));
    return { path, save, manifest };
  };
}
