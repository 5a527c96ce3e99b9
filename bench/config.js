// Whole configs, beside a data format with zod.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Evaluator } from "ctorlang";
import JSON5 from "json5";
import * as JSONC from "jsonc-parser";
import * as TOML from "smol-toml";
import * as YAML from "yaml";
import { interleave, kept, rowsOf, timed } from "./measure.js";
import * as scene from "./scene.js";
import * as service from "./service.js";
import "./world.js";

const json = (data) => JSON.stringify(data, undefined, 2);
const FORMATS = {
  "JSON + zod": { write: json, read: JSON.parse },
  "JSONC + zod": { write: json, read: JSONC.parse },
  "TOML + zod": { write: TOML.stringify, read: TOML.parse },
  "JSON5 + zod": { write: (data) => JSON5.stringify(data, undefined, 2), read: JSON5.parse },
  "YAML + zod": { write: (data) => YAML.stringify(data, { aliasDuplicateObjects: false }), read: YAML.parse },
};

/** JSON5 and YAML are too slow to repeat on a large config. */
const QUICK = ["JSON + zod", "JSONC + zod", "TOML + zod"];

function raceFormats({ registry, schema }, write, batch, formats = QUICK) {
  const evaluator = new Evaluator(registry);
  const documents = Array.from({ length: batch }, (_, serial) => write(serial));
  const contestant = (texts, build) => {
    // Flat strings, as text from a file is.
    const flat = JSON.parse(JSON.stringify(texts));
    deepStrictEqual(build(flat[0], 0), evaluator.create(documents[0].text, documents[0].options));
    return () => timed(() => flat.forEach((text, index) => (kept[index & 15] = build(text, index)))) / batch;
  };
  const rivals = formats.map((name) => [
    name,
    contestant(
      documents.map(({ data }) => FORMATS[name].write(data)),
      (text) => schema.parse(FORMATS[name].read(text)),
    ),
  ]);
  const ctorlang = contestant(
    documents.map(({ text }) => text),
    (text, index) => evaluator.create(text, documents[index].options),
  );
  return rowsOf(interleave({ ctorlang, ...Object.fromEntries(rivals) }, 21));
}

export const small = () => raceFormats(service, (serial) => service.writeWithVariables(12, serial), 200, Object.keys(FORMATS));
export const large = () => raceFormats(service, () => service.writeWithVariables(5000, 0), 1);
export const templated = () => raceFormats(service, () => service.writeWithVariables(5000, 0, { templates: true }), 1);
export const smallPlain = () => raceFormats(service, (serial) => service.write(12, serial), 200);
export const largePlain = () => raceFormats(service, () => service.write(5000, 0), 1);
export const bodies = () => raceFormats(scene, (serial) => scene.write(100, serial), 20);

export function memory() {
  const { text, data } = service.write(50_000, 0);
  const growth = (format, input) => () =>
    Number(execFileSync(process.execPath, [fileURLToPath(new URL("document.js", import.meta.url)), format, "50000"], { encoding: "utf8", input }));
  return rowsOf(interleave({ ctorlang: growth("ctorlang", text), "JSON + zod": growth("JSON", json(data)) }, 3)).map((row) => ({ ...row, inBytes: true }));
}
