import type { Draft } from "../../grammar/draft.js";
import { printNode } from "../../grammar/printNode.js";
import { inspect } from "../analyze/inspect.js";
import { variableUses } from "../analyze/variableUses.js";
import { CtorError, raise } from "../diagnostics/CtorError.js";
import { type Origin, positionOf, type Source } from "../diagnostics/source.js";
import type { Request } from "../evaluate/checkText.js";
import type { CheckOptions, Evaluator } from "../evaluate/Evaluator.js";
import type { Root } from "../explain/root.js";
import { findSecrets } from "../explain/secrets.js";
import { format } from "../text/format.js";
import { isPlainObject, setOwn } from "../types/guards.js";
import { t } from "../types/t.js";
import type { Facts } from "./Facts.js";
import { type Form, Unwritable } from "./nodes.js";
import { Normalizer } from "./Normalizer.js";
import { sharesPartOfCopy, toDocument } from "./toDocument.js";

/** Options of `normalize`. With `vars`, variables are filled in, unless they reach a secret or hold a live object. */
export interface NormalizeOptions extends CheckOptions {
  /** Whether to write the secrets that are in the text. By default each is `secret.masked`, which does not build. */
  readonly reveal?: boolean;
  /** Whether to say in a comment where a layer or an override has set a value. */
  readonly origins?: boolean;
}

const DEEPEST_DATA = 64;

function isPlainData(value: unknown, depth = 0): boolean {
  if (Object(value) !== value) return typeof value !== "symbol";
  const isContainer = Array.isArray(value) || isPlainObject(value);
  return (
    isContainer && depth < DEEPEST_DATA && Object.values(value as object).every((part) => isPlainData(part, depth + 1))
  );
}

function checked(
  text: string,
  evaluator: Evaluator,
  options: CheckOptions & Request,
): ReturnType<typeof inspect> & { root: Root } {
  const inspection = inspect(text, evaluator, options);
  if (inspection.diagnostics.length) throw new CtorError(inspection.diagnostics);
  return { ...inspection, root: inspection.checked?.root as Root };
}

/** The options under which the variables that must stay in the text have no values. */
function withOpenVariables(text: string, evaluator: Evaluator, options: NormalizeOptions): CheckOptions {
  const { vars, params } = options;
  if (!vars) return options;
  const { checked: open, inputs } = inspect(text, evaluator, {
    ...options,
    vars: undefined,
    params: undefined,
    onWarning: undefined,
  });
  const secrets = new Set(open && variableUses(open.root, inputs).flatMap(({ name, secret }) => (secret ? name : [])));
  const [given, kept] = [{}, { ...params }];
  for (const { name } of inputs.list) {
    if (secrets.has(name) || (Object.hasOwn(vars, name) && !isPlainData(vars[name])))
      setOwn(kept, name, params?.[name] ?? t.any);
    else if (Object.hasOwn(vars, name)) setOwn(given, name, vars[name]);
  }
  return { ...options, vars: given, params: kept };
}

function formOf(root: Root, fillsVariables = false): { form: Form; facts: Facts } {
  const { cx } = root;
  const isLater = (source: Source | undefined): boolean =>
    source?.key !== undefined || !!cx.document?.layers.includes(source as Source);
  const normalizer = new Normalizer(cx, findSecrets(cx, root), isLater, fillsVariables);
  try {
    return { form: normalizer.form(root), facts: normalizer.facts };
  } catch (error) {
    if (!(error instanceof Unwritable)) throw error;
    return raise("unrepresentable", `this has no normal form: ${error.why}`, error.origin);
  }
}

function placeOf({ node, source }: Origin): string | undefined {
  return source?.key === undefined
    ? source && `${source.file ?? "a layer"}:${positionOf(source, node.start).line}`
    : source.file;
}

function textOf(
  { cx }: Root,
  { form, facts }: ReturnType<typeof formOf>,
  { reveal = false, origins }: NormalizeOptions,
): string {
  const { tree, madeFrom } = toDocument(form, facts, reveal, (name) => !!cx.catalog.lookup(name));
  const commentOf = (item: Draft): string | undefined => {
    const value = item.kind === "named" || item.kind === "entry" || item.kind === "let" ? item.value : item;
    const origin = origins ? facts.origins.get(madeFrom.get(value) as Draft) : undefined;
    return origin && placeOf(origin);
  };
  return printNode(tree, { commentOf });
}

/** Reads the normal form again, so that it is never one of something else. */
function isFaithful(text: string, facts: Facts, evaluator: Evaluator, { as, params, vars }: CheckOptions): boolean {
  const { diagnostics, checked: again } = inspect(text, evaluator, { as, params, vars: vars && {} });
  if (diagnostics.length || !again) return false;
  const second = formOf(again.root);
  const sorted = ({ choices }: Facts): string => [...new Set(choices)].sort().join();
  return textOf(again.root, second, { reveal: true }) === text && sorted(second.facts) === sorted(facts);
}

/**
 * One document that makes the same calls, with the same arguments and sharing. Two spellings of one config give the same string.
 * It throws a `CtorError` for the faults that `check` finds, and runs no user code.
 */
export function normalize(text: string, evaluator: Evaluator, options: NormalizeOptions = {}): string {
  const open = withOpenVariables(text, evaluator, options);
  const { root } = checked(text, evaluator, open);
  const normal = formOf(root, !!open.vars);
  const plain = textOf(root, normal, { reveal: true });
  if (sharesPartOfCopy(normal.form, normal.facts) || !isFaithful(plain, normal.facts, evaluator, open))
    raise(
      "unrepresentable",
      "this has no normal form: with its names and defaults written out, it would mean something else",
      root.term,
    );
  const isPlain = !options.origins && (options.reveal || !normal.facts.secrets.size);
  return format(isPlain ? plain : textOf(root, normal, options), { limits: evaluator.limits });
}
