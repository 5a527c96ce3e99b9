// Lists and maps in normal form.
import type { Draft } from "../../grammar/draft.js";
import { settle } from "../changes/applyChanges.js";
import { readSite, type Site } from "../explain/expectations.js";
import { fit } from "../match/fit.js";
import { isSpreadMark } from "../operations/spread.js";
import { keyText } from "../terms/known.js";
import type { Container, Term } from "../terms/term.js";
import { membersOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import { formOfCall, withChanges } from "./calls.js";
import { callNode, type Form, keyNode, namedNode, nameNode, stringNode } from "./nodes.js";
import type { Normalizer } from "./Normalizer.js";

/** One bare word is a string, unless the keys are an enum's. */
function keyOf(normalizer: Normalizer, site: Site, isRecord: boolean): Form {
  const hasWords = !!site.type && membersOf(site.type).some(({ kind }) => kind === "enum");
  const { term } = site;
  const text = keyText(normalizer.cx, term) ?? (isRecord && term.kind === "value" ? String(term.value) : undefined);
  if (text !== undefined && (!site.type || isRecord))
    return site.type || term.kind === "word" ? keyNode(text) : stringNode(text);
  const form = normalizer.form(site);
  if (form.kind === "string" && !hasWords && !normalizer.facts.secrets.has(form)) return keyNode(form.value);
  return form.kind === "name" && !hasWords ? callNode(nameNode("Some"), [form]) : form;
}

/** A container whose type only the build can say keeps its brackets. `itemType` is what its items must be all the same. */
export function formOfWrittenContainer(normalizer: Normalizer, site: Site, term: Container, itemType?: Type): Form {
  const inParentheses = term.form === "tuple" || term.form === "struct";
  const part = (one: Term): Form =>
    itemType && !isSpreadMark(one)
      ? normalizer.form({ ...site, term: one, type: itemType })
      : normalizer.plain(one, site);
  if (term.kind === "list")
    return withChanges(
      normalizer,
      site,
      { kind: inParentheses ? "tuple" : "list", items: term.items.map(part) },
      term.changes,
    );
  const parts = term.entries.map(({ key, value }): Draft => {
    if (isSpreadMark(key)) return part(key);
    if (inParentheses) return namedNode(keyText(normalizer.cx, key) as string, part(value));
    return {
      kind: "entry",
      key: keyOf(normalizer, { ...site, term: key, type: undefined }, false),
      value: part(value),
    };
  });
  const form = inParentheses ? { kind: "struct", fields: parts } : { kind: "map", entries: parts };
  return withChanges(normalizer, site, form as Form, term.changes);
}

export function formOfContainer(normalizer: Normalizer, site: Site, written: Container, isExact: boolean): Form {
  const { cx } = normalizer;
  const plan = site.type && fit(cx, written, site.type)?.plan;
  const reading = plan && plan.kind !== "late" ? readSite(cx, site) : undefined;
  if (reading?.as === "call") return formOfCall(normalizer, site, reading);
  if (reading?.as !== "data" || !reading.type)
    return normalizer.object(
      written,
      formOfWrittenContainer(normalizer, site, settle(cx, written) as Container),
      written.kind,
    );
  const parts = reading.parts as readonly Site[];
  const { kind } = reading.type;
  if (reading.container.kind === "list") {
    const items = parts.map((part) => normalizer.form(part, isExact));
    return normalizer.object(written, { kind: kind === "tuple" ? "tuple" : "list", items }, "list");
  }
  const entries = reading.container.entries.map((_, index) => ({
    kind: "entry" as const,
    key: keyOf(normalizer, parts[2 * index], kind === "record"),
    value: normalizer.form(parts[2 * index + 1], isExact),
  }));
  return normalizer.object(written, { kind: "map", entries }, "map");
}
