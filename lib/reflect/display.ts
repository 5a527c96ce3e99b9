import { isWord } from "../../grammar/words.js";
import { describeValue } from "../catalog/describe.js";
import { plainVariantOf } from "../catalog/variants.js";
import { MASK } from "../diagnostics/masks.js";
import { visible } from "../diagnostics/wording.js";
import { type Place, ROOT } from "../explain/place.js";
import type { Context } from "../terms/context.js";
import { isObject } from "../types/guards.js";
import type { Type } from "../types/type.js";
import { printScalar } from "./printTerm.js";
import { attempt, behaviorOf, partsOfValue, textualIn, viewOf } from "./view.js";

const MOST_VALUES = 200;
const MOST_LEVELS = 8;

/** A value on one line, for people. Unlike `print` it shows every visible field, takes any value, and cuts long ones short. */
export function display(cx: Context, root: unknown, rootType: Type, reveal = false): string {
  const open = new Set<unknown>();
  let shown = 0;

  function show(value: unknown, type: Type, parent: Place): string {
    shown++;
    const view = viewOf(cx, value, type);
    const own = behaviorOf(view);
    if (own?.display) return attempt("its own display", parent, () => own.display?.(value) as string);
    if (view.kind === "leaf") {
      const variant = plainVariantOf(type, value);
      if (variant) return visible(variant.name);
      const textual = textualIn(view, value);
      if (textual) return printScalar(textual.spell(value as never));
      return isObject(value) || typeof value === "function"
        ? `<${view.type.kind === "opaque" ? view.type.name : describeValue(cx.catalog, value)}>`
        : printScalar(value);
    }
    if (open.has(value) || open.size >= MOST_LEVELS) return "…";
    open.add(value);
    const items: string[] = [];
    for (const { step, value: part, type: partType, field } of partsOfValue(value, view, parent)) {
      const isLabelled = view.kind === "map" || typeof step === "string";
      const label = !isLabelled ? "" : `${typeof step === "string" && isWord(step) ? step : printScalar(step)}: `;
      items.push(
        shown > MOST_VALUES
          ? "…"
          : label + (field?.secret && !reveal && part !== undefined ? MASK : show(part, partType, { parent, step })),
      );
      if (items.at(-1) === "…" && shown > MOST_VALUES) break;
    }
    open.delete(value);
    const list = items.join(", ");
    if (view.kind === "fields")
      return visible(view.info?.name ?? view.variant?.name ?? "") + (view.variant?.shape === "unit" ? "" : `(${list})`);
    return view.kind === "map" || view.kind === "record" ? (list ? `{ ${list} }` : "{}") : `[${list}]`;
  }

  return show(root, rootType, ROOT);
}
