// What a text needs of each variable.
import type { Node } from "../../grammar/ast.js";
import { isMasked } from "../diagnostics/masks.js";
import type { Inputs } from "../evaluate/variables.js";
import { readSite, type Site } from "../explain/expectations.js";
import { isSecret } from "../explain/place.js";
import type { Root } from "../explain/root.js";
import { findSecrets } from "../explain/secrets.js";
import { isChoice } from "../terms/makeTerm.js";
import { termsIn } from "../terms/parts.js";
import type { Term } from "../terms/term.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";

/** A variable of a text. */
export interface VariableUse {
  readonly name: string;
  /** What `params` declares, or else the first type that is expected of it; `t.any` if none is. */
  readonly type: Type;
  /** Whether no build succeeds without it. */
  readonly required: boolean;
  /** Whether it goes into a secret. */
  readonly secret: boolean;
}

/** The type that an operation takes its operands as. */
function operandType({ node }: Term): Type | undefined {
  const { kind, operator } = node as Node & { operator?: string };
  return kind === "template" ? t.string : /^[-+*/%<>]/.test(operator ?? "") ? t.float : undefined;
}

/** In a test or beside an equality, a variable needs no value. */
function takesAbsence(term: Term): boolean {
  if (term.kind !== "operation") return false;
  return (
    ["test", "truthy", "falsy", "not"].includes(term.form) ||
    !!(term.node as { operator?: string }).operator?.endsWith("==")
  );
}

function textOf({ node, source }: Term): string | undefined {
  const isHidden = [...(source?.masks ?? [])].some(({ start, end }) => start < node.end && node.start < end);
  return isHidden || isMasked({ node, source }) ? undefined : source?.text.slice(node.start, node.end);
}

/** The variables of a check that was given no values, in order of first use. `fallback` is the text after `??`, unless that is secret. */
export function variableUses(root: Root, inputs: Inputs): (VariableUse & { readonly fallback?: string })[] {
  const { cx } = root;
  const uses = new Map<string, VariableUse & { fallback?: string }>();
  const visited = new Map<Term, Map<Type | undefined, number>>();
  findSecrets(cx, root);

  function walk(site: Site, isOptional: boolean, hint?: Type, fallback?: Term): void {
    const { term, type, place } = site;
    const secret = isSecret(place);
    const ways = visited.get(term) ?? new Map<Type | undefined, number>();
    const way = 1 << (Number(isOptional) + 2 * Number(secret));
    if (term.kind === "value" || (ways.get(type) ?? 0) & way) return;
    visited.set(term, ways.set(type, (ways.get(type) ?? 0) | way));
    if (term.kind === "typed" && term.plan.kind === "variable") {
      const { name } = term.plan;
      const known = uses.get(name);
      return void uses.set(name, {
        name,
        type: [term.type, known?.type, type, hint].find((one) => one && one.kind !== "any") ?? t.any,
        required: !isOptional || !!known?.required,
        secret: secret || !!known?.secret,
        fallback: known?.fallback ?? (fallback && textOf(fallback)),
      });
    }
    const reading = readSite(cx, site);
    const isOpen = term.kind === "branch" && !term.isDecided;
    const inner = term.kind === "operation" ? (operandType(term) ?? hint) : reading.as === "alias" ? hint : undefined;
    const arms = isOpen ? term.arms.map((arm) => ({ ...site, term: arm })) : [];
    if (isOpen && !term.arms.includes(term.subject))
      walk({ ...site, term: term.subject, type: undefined }, isOptional || !isChoice(term));
    for (const part of term.kind === "branch" ? (isOpen ? arms : reading.parts.slice(0, 1)) : reading.parts) {
      const next = isOpen
        ? part.term === term.subject
          ? term.arms[1]
          : undefined
        : reading.as === "alias"
          ? fallback
          : undefined;
      if (part.term) walk(part, isOptional || isOpen || takesAbsence(term), inner, next);
    }
    if (term.kind === "pending" || (term.kind === "call" && reading.as === "leaf"))
      for (const part of term.kind === "pending" ? term.operation.operands : termsIn(term))
        walk({ ...site, term: part, type: undefined }, isOptional);
  }

  walk(root, false);
  return inputs.list.flatMap(({ name }) => uses.get(name) ?? []);
}
