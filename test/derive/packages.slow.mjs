import { inspect } from "node:util";
import { expect } from "chai";
import { CtorError, Evaluator, Reflector, analyze, format, normalize, transform } from "ctorlang";
import { derive } from "ctorlang/derive";
import * as three from "three";
import * as signals from "trading-signals";
import { ROOT } from "../support/build.js";
import { succeeds } from "../support/command.js";
import { faultOf, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";
import { sampleText } from "./sampleText.js";

describe("derive on real packages", () => {
  const folder = temporaryFolder(ROOT);

  /** Builds each class from a text made from its declaration, or from `texts` where its constructor wants particular values. */
  async function survey(name, exports, abstract, texts) {
    const out = folder.save(`${name}.mts`, derive({ entries: [name], out: folder.path("registry.mts") }).code);
    const { default: registry } = await import(out);
    const [evaluator, reflector] = [new Evaluator(registry), new Reflector(registry)];
    const classes = Object.keys(exports).filter(
      (key) => /^class\b/.test(String(exports[key]?.prototype && exports[key])) && !abstract.split(" ").includes(key),
    );
    const warn = console.warn;
    console.warn = () => {};
    const textOf = (key) => texts[key] ?? sampleText(reflector, key);
    const unbuilt = classes.filter((key) => {
      try {
        return !(evaluator.create(textOf(key)) instanceof exports[key]);
      } catch {
        return true;
      }
    });
    console.warn = warn;
    return { out, registry, evaluator, reflector, textOf, classes, unbuilt, undeclared: classes.filter((key) => registry.find(key)?.class !== exports[key]) };
  }

  let ofThree, ofSignals;
  before(async () => {
    // TextureUtils is a class in the code, but an object of functions in the declarations.
    const binding = 'PropertyBinding(Object3D(), ".position")';
    ofThree = await survey("three", three, "Controls Curve DataTextureLoader Interpolant Light LightShadow TextureUtils", {
      PropertyBinding: binding,
      PropertyMixer: `PropertyMixer(${binding}, "vector", 3)`,
    });
    const abstract = "IndicatorSeries MovingAverage TechnicalIndicator ThresholdCrossSeries TrendIndicator TrendIndicatorSeries ZeroCrossSeries";
    ofSignals = await survey("trading-signals", signals, abstract, { FRAMA: "FRAMA(4)", PSAR: "PSAR(accelerationStep: 0.02, accelerationMax: 0.2)" });
  });

  it("takes all 209 concrete classes of three, and builds all but the eight that need a browser", () => {
    same([ofThree.classes.length, ofThree.undeclared], [209, []]);
    same(ofThree.unbuilt, [
      "Audio",
      "AudioAnalyser",
      "AudioListener",
      "GLBufferAttribute",
      "PMREMGenerator",
      "PositionalAudio",
      "VideoTexture",
      "WebGLRenderer",
    ]);
    for (const name of ["WebGLState", "SpotLightShadow"]) expect(ofThree.evaluator.check(`${name}()`), name).to.have.length(1);
  });

  it("takes and builds all 133 of trading-signals", () => same([ofSignals.classes.length, ofSignals.undeclared, ofSignals.unbuilt], [133, [], []]));

  it("builds what the same calls build in JavaScript", () => {
    const anonymous = (mesh) => JSON.stringify(mesh.toJSON()).replace(/[\da-f-]{36}/gi, "");
    const mesh = ofThree.evaluator.create('Mesh(BoxGeometry(width: 2), MeshStandardMaterial(color: "red", roughness: 0.4))');
    expect(anonymous(mesh)).to.equal(anonymous(new three.Mesh(new three.BoxGeometry(2), new three.MeshStandardMaterial({ color: "red", roughness: 0.4 }))));
    same(ofThree.evaluator.create("[Vector3(1, 2, 3).add(Vector3(1, 1, 1)), MathUtils.clamp(5, 0, 1), Color('red').getHex()]"), [
      new three.Vector3(2, 3, 4),
      1,
      0xff0000,
    ]);
    expect(ofThree.evaluator.create("MeshBasicMaterial(side: DoubleSide)").side).to.equal(three.DoubleSide);

    const { DMA, EMA, MACD } = signals;
    const run = (indicator) => Array.from({ length: 60 }, (_, index) => indicator.add(100 + Math.sin(index) * 10));
    same(
      ofSignals.evaluator.create("[MACD(EMA(12), EMA(26), EMA(9)), DMA(5, 15, EMA)]").map(run),
      [new MACD(new EMA(12), new EMA(26), new EMA(9)), new DMA(5, 15, EMA)].map(run),
    );
  });

  /** For each class, its sample and that sample with each argument changed, as texts. */
  function* variantsOf({ evaluator, classes, unbuilt, textOf }) {
    for (const key of classes.filter((name) => !unbuilt.includes(name))) {
      const text = normalize(textOf(key), evaluator);
      const { ast } = analyze(text, evaluator);
      const numbers = [];
      transform(ast, (_, original) => void ((original.kind === "int" || original.kind === "float") && numbers.push(original)));
      const changed = numbers.map((number) =>
        format(transform(ast, (node, original) => (original === number ? { ...node, value: node.value + 2 } : undefined))),
      );
      yield [text, ...changed, ...(text.includes("EMA") ? [text.replace(/\bD?EMA\b/, "SMA")] : [])];
    }
  }

  function orNothing(action) {
    const warn = console.warn;
    console.warn = () => {};
    try {
      return action();
    } catch (error) {
      if (!(error instanceof CtorError)) throw error;
      return undefined;
    } finally {
      console.warn = warn;
    }
  }

  /** What an indicator gives for a series of prices or of candles. */
  function signalsOf(indicator) {
    const prices = Array.from({ length: 90 }, (_, index) => 100 + Math.sin(index) * 10 + index / 7);
    const candle = (close, index) => Object.assign(Object(close), { open: close - 1, high: close + 2, low: close - 3, close, volume: 5 + (index % 4) });
    return JSON.stringify(
      prices.map((price, index) => {
        try {
          return indicator.add?.(candle(price, index));
        } catch (error) {
          return error.name;
        }
      }),
    );
  }
  const stateOf = (object) => inspect(object, { depth: 6 }).replace(/[\da-f]{8}-[\da-f-]{27}|\b_?id: \d+/gi, "");

  for (const [name, surveyed, behaviourOf, least] of [
    ["trading-signals", () => ofSignals, signalsOf, 60],
    ["three", () => ofThree, stateOf, 40],
  ])
    it(`prints and compares the objects of ${name} rightly, or refuses`, () => {
      const { evaluator, reflector } = surveyed();
      const counts = { printed: 0, refused: 0, compared: 0 };
      const wrong = [];
      for (const texts of variantsOf(surveyed())) {
        const build = (text) => orNothing(() => evaluator.create(text));
        for (const text of texts.filter(build)) {
          const printed = orNothing(() => reflector.print(build(text)));
          counts[printed ? "printed" : "refused"]++;
          if (printed && behaviourOf(build(printed)) !== behaviourOf(build(text))) wrong.push(`${text} prints as ${printed}`);
          if (behaviourOf(build(text)) === behaviourOf(build(texts[0]))) continue;
          counts.compared++;
          const [a, b] = [build(texts[0]), build(text)];
          if (reflector.equals(a, b) || !reflector.diff(a, b).length) wrong.push(`${text} equals ${texts[0]}`);
        }
      }
      same(wrong, []);
      expect(Math.min(counts.printed, counts.compared)).to.be.above(least);
    });

  it("refuses mistakes before anything is built", () => {
    expect(ofThree.evaluator.check('MeshStandardMaterial(colour: "red")')[0]).to.deep.include({
      message: "MeshStandardMaterial has no parameter colour",
      suggestions: ["color"],
    });
    expect(ofSignals.evaluator.check("MACD(12, 26, 9)")[0].message).to.equal("MACD's short must be a DEMA or an EMA, but is 12");
    expect(faultOf(() => ofSignals.evaluator.create("EMA(3).add('x')")).code).to.equal("type-mismatch");
  });

  it("writes TypeScript that passes tsc --strict", () => {
    expect(
      succeeds("npx", [
        "tsc",
        "--ignoreConfig",
        "--strict",
        "--noUnusedLocals",
        "--noEmit",
        "--module",
        "nodenext",
        "--skipLibCheck",
        ofThree.out,
        ofSignals.out,
      ]),
    ).to.equal("");
  });
});
