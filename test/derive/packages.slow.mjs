import { expect } from "chai";
import { Evaluator, Reflector } from "ctorlang";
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
    const unbuilt = classes.filter((key) => {
      try {
        return !(evaluator.create(texts[key] ?? sampleText(reflector, key)) instanceof exports[key]);
      } catch {
        return true;
      }
    });
    console.warn = warn;
    return { out, registry, evaluator, classes, unbuilt, undeclared: classes.filter((key) => registry.find(key)?.class !== exports[key]) };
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
