// Lists, sets, maps and structs, from the code of their items.
import { type ArrayStep, distinctItems, type ObjectStep } from "../plan/plan.js";
import type { Atom } from "./Block.js";
import { callCode, entryCode, isIdentifier, listCode } from "./code.js";
import type { Writer } from "./Writer.js";

export function containerCode(writer: Writer, step: ArrayStep, atoms: readonly Atom[], wish: string): Atom {
  const { into, items, origin } = step;
  const codes = atoms.map(({ code }) => code);
  if (!into) return { code: listCode("[", codes, "]") };
  const keys = distinctItems(step);
  const isMap = into === Map || into === Object;
  if (keys.length > 1 && !keys.every((key) => writer.isPure(key))) {
    for (const [index, code] of codes.entries())
      if (!isIdentifier(code) && !(isMap && index % 2) && items[index].kind !== "value")
        codes[index] = writer.declare(wish, code, true).code;
    writer.block.lines.push(
      `${callCode(
        "distinct",
        listCode(
          "[",
          codes.filter((_, index) => !isMap || index % 2 === 0),
          "]",
        ),
        writer.places.codeOf(origin),
      )};`,
    );
  }
  const parts = isMap ? keys.map((_, index) => listCode("[", codes.slice(2 * index, 2 * index + 2), "]")) : codes;
  const maker =
    into === Object
      ? "Object.fromEntries"
      : `new ${(into as SetConstructor).name}${into === Map ? "«<any, any>»" : into === Set ? "«<any>»" : ""}`;
  return { code: `${maker}(${listCode("[", parts, "]")})` };
}

export function objectCode(writer: Writer, step: ObjectStep, atoms: readonly Atom[]): Atom {
  const entries = atoms.map((atom, index): [string, Atom] => {
    const item = step.items[index];
    const isSecret =
      step.secrets?.includes(index) ||
      (item.kind === "value" && typeof item.value === "string" && writer.secrets.includes(item.value));
    const code = isSecret ? `${writer.block.frame.run}.secret(${atom.code})` : atom.code;
    return [
      step.keys[index],
      atom.mayBeLeftOut && !isIdentifier(code)
        ? { ...atom, ...writer.declare(step.keys[index], code) }
        : { ...atom, code },
    ];
  });
  const codes = entries.map(([key, { code, mayBeLeftOut }]) =>
    mayBeLeftOut ? `...(${code} === ${writer.leftOut} ? {} : { ${entryCode(key, code)} })` : entryCode(key, code),
  );
  return { code: listCode("{", codes, "}"), parts: new Map(entries) };
}
