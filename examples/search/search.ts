// A genetic search over strategies, each of which is a string in normal form.
import { type Draft, Evaluator, Reflector, analyze, format, normalize, parse, range, transform, visit } from "ctorlang";
import { generateBars } from "../signals/bars.js";
import registry, { Signal } from "../signals/registry.js";

const [evaluator, reflector] = [new Evaluator(registry), new Reflector(registry)];
const options = { as: Signal };
const bars = [...generateBars(3000)];

/** Numbers from 0 up to 1. The same seed gives the same numbers. */
function randomFrom(seed: number): () => number {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** The gain from holding, for each bar, the side that the signal showed before it. */
export function scoreOf(strategy: string): number {
  const signal = evaluator.create(strategy, options);
  const sides = bars.map((bar) => Math.sign(signal.tick(bar)) || 0);
  return bars.slice(1).reduce((gain, bar, index) => gain + sides[index] * Math.log(bar.close / bars[index].close), 0);
}

/** The strategy with one node changed for another of the type that is expected there. */
export function mutate(strategy: string, random: () => number): string {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const { ast, about } = analyze(strategy, evaluator, options);
  const mutants = new Map<Draft, Draft>();
  visit(ast, {
    enter(node) {
      const { expected, parameter } = about(node) ?? {};
      const factor = pick([0.5, 0.8, 1.25, 2]);
      if (expected?.kind === "int" && node.kind === "int") {
        const least = Number(range.of(parameter)?.min ?? 1);
        mutants.set(node, { kind: "int", value: Math.max(least, Math.round(Number(node.value) * factor)) });
      } else if (expected?.kind === "float" && (node.kind === "float" || node.kind === "int"))
        mutants.set(node, { kind: "float", value: Math.round(Number(node.value) * factor * 100) / 100 });
      else if (expected?.kind === "enum")
        mutants.set(node, { kind: "name", name: pick([...reflector.type(expected).variants.keys()]) });
      else if (expected === Signal && node.kind === "call")
        mutants.set(node, parse(`Sample(${format(node)}, ${pick([120, 300, 900])})`).body);
    },
  });
  const chosen = pick([...mutants.keys()]);
  return format(transform(ast, (_, original) => (original === chosen ? mutants.get(chosen) : undefined)));
}

export interface Found {
  /** The best strategies, best first. */
  readonly best: readonly string[];
  /** How many mutants had the normal form of one that was scored before. */
  readonly duplicates: number;
}

export function search(start: readonly string[], generations: number, seed = 1): Found {
  const random = randomFrom(seed);
  const scores = new Map<string, number>();
  let duplicates = 0;
  const consider = (strategy: string): void => {
    const name = normalize(strategy, evaluator, options);
    if (scores.has(name)) duplicates++;
    else scores.set(name, scoreOf(name));
  };
  const best = (): string[] =>
    [...scores]
      .sort((a, b) => b[1] - a[1])
      .slice(0, 4)
      .map(([name]) => name);
  start.forEach(consider);
  for (let generation = 0; generation < generations; generation++)
    for (const parent of best()) for (let child = 0; child < 5; child++) consider(mutate(parent, random));
  return { best: best(), duplicates };
}
