// Generated types and values, right and wrong. The compiler says which are which, and a derived registry must agree.
import { expect } from "chai";
import { Evaluator } from "ctorlang";
import { derive } from "ctorlang/derive";
import ts from "typescript";
import { EFFORT, ROOT } from "../support/build.js";
import { temporaryFolder } from "../support/folder.js";
import { TypeGenerator } from "./generatedTypes.js";

const [TYPES, VALUES] = [120, 8];

describe("a derived registry, beside the compiler", () => {
  const folder = temporaryFolder(ROOT);

  /** The lines of some calls that the compiler refuses. */
  function refusedLines(source, calls) {
    const path = folder.save("calls.ts", `${calls.join(";\n")};\n${source}`);
    const program = ts.createProgram([path], { strict: true, noEmit: true, types: [], lib: ["lib.es2022.d.ts"] });
    const faults = ts.getPreEmitDiagnostics(program, program.getSourceFile(path));
    return new Set(faults.map(({ file, start }) => file.getLineAndCharacterOfPosition(start).line));
  }

  for (let seed = 1; seed <= EFFORT; seed++)
    it(`takes what it takes, and refuses what it refuses, with the seed ${seed}`, async () => {
      const generator = new TypeGenerator(seed);
      const types = Array.from({ length: TYPES }, () => generator.type(3));
      const functions = types.map(({ text }, index) => `export function f${index}<G extends string = string>(x: ${text}): void {}`);
      const source = [...generator.declarations, ...functions].join("\n");
      const calls = types.flatMap(({ value }, index) => Array.from({ length: VALUES }, (_, at) => [index, value(at > 1)]));
      const refused = refusedLines(
        source,
        calls.map(([index, value]) => `f${index}<string>(${value})`),
      );
      const { code } = derive({ entries: [folder.save(`types${seed}.ts`, source)], out: folder.path(`registry${seed}.ts`) });
      const evaluator = new Evaluator((await import(folder.save(`registry${seed}.ts`, code))).default);
      const spelt = (text) => text.replace(/T(\d+)<G>/g, (_, index) => spelt(generator.declarations[index].replace(/.*?> /, "")));
      const differing = calls.flatMap(([index, value], line) => {
        const [fault] = evaluator.check(`f${index}(${value})`);
        return !!fault === refused.has(line) ? [] : `${value} as ${spelt(types[index].text)}: ${fault?.message ?? "passes"}`;
      });
      expect(differing.sort((a, b) => a.length - b.length).slice(0, 12)).to.deep.equal([]);
      expect(Math.max(...refused)).to.be.below(calls.length);
      expect(refused.size / calls.length).to.be.within(0.2, 0.6);
      expect(generator.forms.size).to.equal(27);
    });
});
