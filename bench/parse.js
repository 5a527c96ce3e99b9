// One expression, to its tree and to its object. No contestant sees a text twice.
import { parse as parseCel } from "@marcbachmann/cel-js";
import { Evaluator, parse } from "ctorlang";
import jsep from "jsep";
import { parse as parseJustin } from "subscript/justin";
import { kept, race, rowsOf } from "./measure.js";
import { Momentum, Sample, Signal, cel, evaluator, freshTexts, makeRegistry } from "./world.js";

// Each parser's tree, as the nested arrays that JSON.parse is given.
const ours = (node) => (node.kind === "call" ? [node.callee.name, ...node.args.map(ours)] : (node.items?.map(ours) ?? node.name ?? node.value));
const fromJsep = (node) => (node.callee ? [node.callee.name, ...node.arguments.map(fromJsep)] : (node.elements?.map(fromJsep) ?? node.name ?? node.value));
const fromCel = ({ op, args }) => (op === "call" ? [args[0], ...args[1].map(fromCel)] : op === "list" ? args.map(fromCel) : op === "id" ? args : Number(args));
function fromJustin(node) {
  if (typeof node === "string") return node;
  const items = (list) => list.slice(1).map(fromJustin);
  return node[0] === "()" ? [node[1], ...items(node[2])] : node[0] === "[]" ? items(node[1]) : node[1];
}

function failure(action) {
  try {
    return action();
  } catch {
    return "refused";
  }
}

function pairs(count) {
  const texts = freshTexts(count);
  const json = texts.map((text) => `["Sample",["Momentum","SMA",[200,50], [0.10,0.20,0.30,0.40]], ${/(\d+)\)$/.exec(text)[1]}]`);
  return JSON.parse(JSON.stringify(texts.map((text, index) => [text, json[index]])));
}

export function parsing() {
  return rowsOf(
    race({
      inputs: pairs,
      contestants: {
        ctorlang: (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = parse(texts[i][0]);
        },
        "cel-js": (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = parseCel(texts[i][0]);
        },
        "subscript/justin": (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = parseJustin(texts[i][0]);
        },
        jsep: (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = jsep(texts[i][0]);
        },
        "JSON.parse": (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = JSON.parse(texts[i][1]);
        },
      },
      normalize: { ctorlang: ({ body }) => ours(body), "cel-js": ({ ast }) => fromCel(ast), "subscript/justin": fromJustin, jsep: fromJsep },
    }),
  );
}

export function failing() {
  return rowsOf(
    race({
      inputs: (count) => freshTexts(count, (n) => `Sample(Momentum(SMA,[200,50], [0.10,0.20,0.30,0.40), ${n})`),
      contestants: {
        ctorlang: (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = failure(() => parse(texts[i]));
        },
        "cel-js": (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = failure(() => parseCel(texts[i]));
        },
        jsep: (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = failure(() => jsep(texts[i]));
        },
      },
    }),
  );
}

export function building() {
  const options = { as: Signal };
  const [momentum, sample] = [(...args) => new Momentum(...args), (...args) => new Sample(...args)];
  return rowsOf(
    race({
      inputs: freshTexts,
      contestants: {
        ctorlang: (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = evaluator.create(texts[i], options);
        },
        "cel-js": (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = cel.evaluate(texts[i]);
        },
        "new Function": (texts) => {
          // eslint-disable-next-line no-new-func -- the unsafe alternative, for comparison
          for (let i = 0; i < texts.length; i++) kept[i & 63] = new Function("Sample", "Momentum", "SMA", `return ${texts[i]}`)(sample, momentum, "SMA");
        },
      },
    }),
  );
}

export function manyTypes() {
  const [large, small] = [new Evaluator(makeRegistry(1000)), new Evaluator(makeRegistry(10))];
  return rowsOf(
    race({
      inputs: freshTexts,
      contestants: {
        ctorlang: (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = large.create(texts[i]);
        },
        "registry of 10": (texts) => {
          for (let i = 0; i < texts.length; i++) kept[i & 63] = small.create(texts[i]);
        },
      },
    }),
  );
}
