import { expect } from "chai";
import { Evaluator, Reflector } from "ctorlang";
import { load } from "ctorlang/node";
import { UVec2 } from "../../examples/game/math.ts";
import registry from "../../examples/game/registry.ts";
import { succeeds } from "../support/command.js";
import { gives, same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

const [evaluator, reflector] = [new Evaluator(registry), new Reflector(registry)];
const create = (text) => evaluator.create(text);

describe("the game example", () => {
  const folder = temporaryFolder();

  gives(create, [
    ["let r = math::URect(2, 4, 5, 0); [r.width(), r.height()]", [3, 4]],
    ["UVec2.ZERO", new UVec2(0, 0)],
    ["URect.EMPTY.isEmpty()", true],
    ["URect(0, 0, 1, 1).intersect(URect(2, 2, 3, 3)).isEmpty()", true],
    ["Timer.fromSeconds(1.0, Repeating).tick(6).timesFinishedThisTick()", 6],
    ["let t = Timer(Duration.fromMillis(1000), Once).tick(1.5).tick(1); [t.finished(), t.justFinished(), t.reset().finished()]", [true, false, false]],
  ]);

  gives(
    (text) => reflector.print(create(text)).replaceAll("math.", ""),
    [
      ["URect(0, 0, 5, 1).union(URect(1, 0, 3, 8))", "URect.between(UVec2(0, 0), UVec2(5, 8))"],
      ["URect(0, 0, 5, 1).intersect(URect(1, 0, 3, 8))", "URect.between(UVec2(1, 0), UVec2(3, 1))"],
      ["URect.EMPTY.union(URect.fromCenterSize(UVec2.ONE, (2, 2)))", "URect.between(UVec2(0, 0), UVec2(2, 2))"],
      ["SpriteSheet('a.png', (8, 4), 3, 2)", 'render.SpriteSheet("a.png", UVec2(8, 4), 3, 2)'],
      ["Timer.fromSeconds(1.0, Once).tick(0.5)", "time.Timer(time.Duration(1), Once, false)"],
    ],
  );

  it("ticks timers by name", () => {
    const type = reflector.type("time.Timer");
    const elapsed = (mode, ...methods) => {
      const timer = type.callStatic("fromSeconds", [1, mode]);
      for (const method of methods) type.call(timer, method);
      return reflector.get(type.call(timer, "tick", [1.5]), "elapsed");
    };
    same([elapsed("Once"), elapsed("Repeating"), elapsed("Once", "pause"), elapsed("Once", "pause", "unpause")], [1, 0.5, 0, 1]);
  });

  it("gives each goblin a sword of its own", () => {
    const swords = load("examples/game/prototypes/camp.ctor", evaluator).children.map(({ children }) => children[0]);
    same([swords.map(({ name }) => name), new Set(swords).size], [["sword", "sword", "sword"], 3]);
  });

  it("loads prototypes, changes them and saves them back, without the elapsed time", () => {
    expect(succeeds("npx", ["tsx", "examples/game/main.ts", folder.path("saved.ctor")])).to.include("# children[0].attack.elapsed: 0 -> 0.25");
    const [original, saved] = ["examples/game/prototypes/camp.ctor", folder.path("saved.ctor")].map((file) => load(file, evaluator));
    same(
      reflector.diff(original, saved).map(({ path, after }) => [path, after]),
      [
        ["children[0].health", 45],
        ["children[0].shape::Circle.radius", 4],
        ["children[1].position.x", 9],
        ["children[1].attack.paused", true],
      ],
    );
    same([saved.children[0].sprite.frames[7].min, saved.children[2].attack.duration.seconds], [new UVec2(48, 16), 0.5]);
  });
});
