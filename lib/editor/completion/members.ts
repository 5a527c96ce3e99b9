// What may follow a dot.
import type { MemberNode } from "../../../grammar/ast.js";
import { dottedName } from "../../../grammar/dottedName.js";
import { isWord } from "../../../grammar/words.js";
import type { Catalog } from "../../catalog/Catalog.js";
import { classOfReceiver, declaredType } from "../../match/resolve.js";
import type { Context } from "../../terms/context.js";
import { isTyped, plainTerm } from "../../terms/known.js";
import type { Term } from "../../terms/term.js";
import { shapeOf } from "../../types/shapes.js";
import { type Cursor, MARK } from "../Cursor.js";
import type { Completion } from "../results.js";
import { partCompletions } from "./names.js";
import { callCompletion, entityCompletion, variantCompletions } from "./values.js";

/** The static members or variants of a type, and the names in a namespace. */
function qualified(catalog: Catalog, prefix: string): Completion[] {
  const owner = catalog.lookup(prefix);
  const type = owner?.kind === "type" ? shapeOf(owner.type) : undefined;
  const members = owner?.kind === "class" ? [...owner.statics, ...owner.constants] : [];
  const inside = [...catalog.provider.names()].filter((name) => name.startsWith(`${prefix}.`));
  return [
    ...(type?.kind === "enum" ? variantCompletions(catalog, type) : []),
    ...members.map(([name, overloads]) =>
      callCompletion(catalog, name, overloads[0].mode === "read" ? "constant" : "function", overloads),
    ),
    ...inside.flatMap((name): Completion[] => {
      const [label, deeper] = name.slice(prefix.length + 1).split(".");
      const entity = catalog.lookup(name);
      if (deeper !== undefined) return [{ label, kind: "namespace", suffix: "." }];
      return entity && entity.kind !== "ambiguous" ? [entityCompletion(catalog, label, entity)] : [];
    }),
  ];
}

function methodsOf(cx: Context, receiver: Term): Completion[] {
  const term = plainTerm(cx, receiver);
  const type = isTyped(term) ? shapeOf(declaredType(cx, term)) : undefined;
  const info = type?.kind === "trait" ? cx.catalog.typeInfo(type) : classOfReceiver(cx, receiver, MARK);
  return !info || info === "late"
    ? []
    : [...info.methods].map(([name, overloads]) => callCompletion(cx.catalog, name, "method", overloads));
}

export function memberCompletions({ analysis }: Cursor, { object }: MemberNode): Completion[] {
  const { cx } = analysis;
  const site =
    analysis.siteOf(object) ?? (object.kind === "tuple" && object.items[0] && analysis.siteOf(object.items[0]));
  const prefix = site && site.term.kind === "ref" ? undefined : dottedName(object);
  return [
    ...(prefix ? qualified(cx.catalog, prefix) : []),
    ...(site ? [...methodsOf(cx, site.term), ...partCompletions(cx, site)] : []),
  ].filter(({ label }) => isWord(label));
}
