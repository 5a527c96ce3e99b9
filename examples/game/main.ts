// Loads a camp of goblins, plays a moment, and saves it: npx tsx examples/game/main.ts [FILE]
import { writeFileSync } from "node:fs";
import { Evaluator, Reflector, format } from "ctorlang";
import { load } from "ctorlang/node";
import registry, { Prototype } from "./registry.js";

const reflector = new Reflector(registry);
const camp = load(new URL("prototypes/camp.ctor", import.meta.url), new Evaluator(registry), { as: Prototype });
const before = reflector.clone(camp);

reflector.set(camp, "children[0].health", 45);
reflector.set(camp, "children[0].shape::Circle.radius", 4);
reflector.patch(camp.children[1], { position: { x: 9 }, attack: { paused: true } });
const tick = reflector.type("time.Timer").method("tick");
for (const { attack } of camp.children) if (attack) tick(attack, 0.25);

for (const change of reflector.diff(before, camp)) console.log(`# ${change.path}: ${change.before} -> ${change.after}`);
const saved = format(reflector.print(camp, { names: true, defaults: false }));
if (process.argv[2]) writeFileSync(process.argv[2], saved);
else process.stdout.write(saved);
