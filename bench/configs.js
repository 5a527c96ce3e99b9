// Whole configs, beside a data format with zod.
import { deepStrictEqual } from "node:assert";
import { Evaluator } from "ctorlang";
import JSON5 from "json5";
import * as JSONC from "jsonc-parser";
import * as TOML from "smol-toml";
import * as YAML from "yaml";
import { interleave, kept, rowsOf, timed } from "./measure.js";
import * as scene from "./scene.js";
import * as service from "./service.js";

const json = (data) => JSON.stringify(data, undefined, 2);
const FORMATS = {
  "JSON.parse and zod": { write: json, read: JSON.parse },
  "JSONC and zod": { write: json, read: JSONC.parse },
  "TOML and zod": { write: TOML.stringify, read: TOML.parse },
  "JSON5 and zod": { write: (data) => JSON5.stringify(data, undefined, 2), read: JSON5.parse },
  "YAML and zod": { write: (data) => YAML.stringify(data, { aliasDuplicateObjects: false }), read: YAML.parse },
};

function raceFormats({ registry, schema, write }, size, batch, [overJson, overOthers] = []) {
  const evaluator = new Evaluator(registry);
  const documents = Array.from({ length: batch }, (_, serial) => write(size, serial));
  const contestant = (texts, build) => {
    // Flat strings, as text from a file is.
    const flat = JSON.parse(JSON.stringify(texts));
    deepStrictEqual(build(flat[0], 0), evaluator.create(documents[0].text, documents[0].options));
    return () => timed(() => flat.forEach((text, index) => (kept[index & 15] = build(text, index)))) / batch;
  };
  const rivals = Object.entries(FORMATS).map(([name, format]) => [
    name,
    contestant(
      documents.map(({ data }) => format.write(data)),
      (text) => schema.parse(format.read(text)),
    ),
  ]);
  const ctorlang = contestant(
    documents.map(({ text }) => text),
    (text, index) => evaluator.create(text, documents[index].options),
  );
  const goals = Object.keys(FORMATS).map((name, index) => [name, index ? { must: overOthers, aim: 0.33 } : { must: overJson, aim: 1 }]);
  return [{ note: `${documents[0].text.length} bytes` }, ...rowsOf(interleave({ ctorlang, ...Object.fromEntries(rivals) }, 15), Object.fromEntries(goals))];
}

export const cases = {
  "a service's config": () => raceFormats(service, 12, 200, [2, 0.67]),
  "a service with 5,000 routes": () => raceFormats(service, 5000, 1, [2.5, 0.85]),
  "a service with variables and overrides": () => raceFormats({ ...service, write: service.writeWithVariables }, 12, 200, [5]),
  "a service with 5,000 routes, variables and overrides": () => raceFormats({ ...service, write: service.writeWithVariables }, 5000, 1, [5]),
  "a scene of 100 bodies": () => raceFormats(scene, 100, 20),
};
