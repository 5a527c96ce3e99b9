import type { Block, Frame } from "./Block.js";
import { blockCode, withoutStrings } from "./code.js";
import { guardedBody } from "./statements.js";

/** An arrow whose `body` gives `result`. If the body builds something, each call has a `Build` of its own, inside that of `outer`. */
export function arrowCode(parameters: readonly string[], body: Block, result: string, outer: Frame): string {
  const { run, isAsync, prelude } = body.frame;
  const all = withoutStrings([...prelude.lines, ...body.lines, result].join("\n"));
  const isUsed = (name: string): boolean => new RegExp(`\\b${name.replaceAll("$", "\\$")}\\b`).test(all);
  const declared = parameters.map((name) => `${isUsed(name) ? "" : "«_»"}${name}«: any»`);
  const head = `${isAsync ? "async " : ""}(${declared.join(", ")}) => `;
  const lines = [...body.lines, `return ${result};`];
  if (!all.includes(run))
    return body.lines.length ? blockCode(head, lines) : head + (result.startsWith("{") ? `(${result})` : result);
  const start = `const ${run} = new Build([${parameters.filter((name) => all.includes(name)).join(", ")}], ${outer.run});`;
  const failure = [
    isAsync ? `await dispose(${run}.owned(), true, true);` : `dispose(${run}.owned());`,
    `throw ${run}.faultOf(error);`,
  ];
  return blockCode(head, [start, ...prelude.lines, ...guardedBody(lines, failure)]);
}
