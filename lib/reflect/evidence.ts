// What a class's own text shows of how it keeps its arguments. A field that only shares a parameter's name shows nothing.
import { textOf } from "../catalog/functionText.js";
import { isObject } from "../types/guards.js";
import type { Class } from "../types/type.js";

/** Whether the constructor puts its argument at `index` into `property`, and touches neither otherwise. */
export function storesAsItIs(of: Class, index: number, property: string): boolean {
  const { names = [], body = [] } = textOf(of) ?? {};
  const name = names[index] as string | undefined;
  const text = ` ${body.join(" ")} `;
  const [argument, field] = [name, property].map((word) => word?.replace(/[^\w]/g, "\\$&"));
  const count = (pattern: string): number => text.match(new RegExp(pattern, "g"))?.length ?? 0;
  const changes = (target: string): number => count(` ${target} ((?:[-+*/%|&?<>] )*= (?!=)|\\+ \\+|- -)`);
  if (name === undefined || changes(`(?<!\\. )${argument}`)) return false;
  if (count(` this \\. ${field} = ${argument} [;,}]`)) return changes(`this \\. ${field}`) === 1;
  if (changes(`this \\. ${field}`)) return false;
  if (name === property && count(` assign \\( this , \\{( [\\w$]+ ,)* ${argument} [,}]`)) return true;
  const passed = /super \( ([^()]*) \)/.exec(text)?.[1].split(" , ").indexOf(name) ?? -1;
  return passed >= 0 && storesAsItIs(Object.getPrototypeOf(of) as Class, passed, property);
}

function valuesIn(object: object): unknown[] {
  return Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }) => value as unknown);
}

/** Whether an object, or one that it holds, has a function that its constructor made. A copy of that would still act on the original. */
export function hasOwnClosure(object: object): boolean {
  const parts = valuesIn(object);
  const held = parts.filter((part) => isObject(part) && !Array.isArray(part) && !ArrayBuffer.isView(part)) as object[];
  const functions = [...parts, ...held.flatMap(valuesIn)].filter((part) => typeof part === "function");
  for (let at = Object.getPrototypeOf(object); functions.length && at; at = Object.getPrototypeOf(at)) {
    const text = Object.hasOwn(at, "constructor") ? String(at.constructor) : "";
    if (
      functions.some(
        (one) =>
          one !== at.constructor &&
          text.includes(Function.prototype.toString.call(one)) &&
          !/\[native code\]/.test(text),
      )
    )
      return true;
  }
  return false;
}
