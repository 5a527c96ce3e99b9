import { blockCode } from "./code.js";

/** One block for each condition, and a last one for none of them. Empty blocks at the end are left out. */
export function ifCode(conditions: readonly string[], arms: readonly (readonly string[])[]): string {
  if (!conditions.length) return arms[0].join("\n");
  if (conditions.length === 1 && !arms[0].length) return blockCode(`if (!(${conditions[0]})) `, arms[1]);
  const needed = arms.slice(0, arms.findLastIndex(({ length }) => length) + 1);
  return needed
    .map((lines, index) =>
      blockCode(
        index < conditions.length ? `if (${conditions[index]}) ` : "",
        lines.length ? lines : ["// Nothing to do."],
      ),
    )
    .join(" else ");
}

export function guardedBody(lines: readonly string[], failure: readonly string[]): string[] {
  return [`${blockCode("try ", lines)} ${blockCode("catch (error) ", failure)}`];
}
