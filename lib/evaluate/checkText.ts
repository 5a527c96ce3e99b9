import type { DocumentNode } from "../../grammar/ast.js";
import { secretNamesOf } from "../catalog/secretNames.js";
import { CtorError } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Source } from "../diagnostics/source.js";
import { Bindings } from "../expand/Bindings.js";
import { hostOfGiven, type ImportedFile, type Imports } from "../expand/GivenFiles.js";
import { type Host, HOST } from "../expand/Host.js";
import { checkSource, type Overrides, termOfLayers } from "../expand/layers.js";
import { type Root, rootOf } from "../explain/root.js";
import { findSecrets } from "../explain/secrets.js";
import type { Context } from "../terms/context.js";
import { NONE, type Term } from "../terms/term.js";
import { parseSource } from "../text/parse.js";
import { append } from "../types/longLists.js";
import type { Type } from "../types/type.js";
import { someArms, unusedCalls } from "../warnings/choiceWarnings.js";
import { deprecations } from "../warnings/deprecations.js";
import { splitWarnings } from "../warnings/splitWarnings.js";
import { suspiciousLiterals } from "../warnings/suspiciousLiterals.js";
import type { Variables } from "./variables.js";

/** What `create`, `check`, `compile` and `parseValue` have in common. */
export interface Request {
  readonly file?: string;
  readonly overrides?: Overrides;
  readonly onWarning?: (warning: Diagnostic) => void;
  readonly imports?: Imports;
  readonly layers?: readonly ImportedFile[];
  readonly [HOST]?: Host;
}

/** The host that a request brings, or else one for its imports and layers. */
export function hostOf(text: string, request: Request | undefined): Host | undefined {
  const host = request?.[HOST];
  if (host || !request || (request.imports === undefined && request.layers === undefined)) return host;
  return hostOfGiven({ text, file: request.file }, request.imports, request.layers);
}

/** A text that has been parsed already. */
export interface Entry {
  readonly source: Source;
  readonly ast: DocumentNode;
}

/** How a text that has been checked before is checked again. */
export interface Again {
  /** The AST of each text, which the first check fills in. */
  readonly documents?: Map<string, DocumentNode>;
  readonly mayPlan?: boolean;
  readonly entry?: Entry | undefined;
}

function warningsOf(root: Root, bindings: Bindings, parsed: readonly Entry[], isSound: boolean): Diagnostic[] {
  const most = root.cx.limits.diagnostics;
  const found: Diagnostic[] = [];
  for (const { ast, source } of parsed) append(found, suspiciousLiterals(ast, source, most));
  return isSound ? found.concat(splitWarnings(root), deprecations(root), someArms(root), unusedCalls(bindings)) : found;
}

/** Makes the term of a text with its layers and overrides, and hands it to `finish`. The warnings follow, even after a fault. */
export function checkText<T>(
  cx: Context,
  text: string,
  type: Type,
  request: Request | undefined,
  variables: Variables,
  finish: (bindings: Bindings, term: Term, type: Type) => T,
  { documents, mayPlan = true, entry }: Again = {},
): T {
  const host = hostOf(text, request);
  const onWarning = request?.onWarning;
  cx.document = {
    names: [],
    variables: variables.known,
    uses: [],
    written: [],
    replaced: [],
    layers: host?.layers ?? NONE,
    splits: onWarning && new Map(),
    isPartial: host?.isPartial === true,
    inUse: host?.inUse,
    onAwait: host?.onAwait,
  };
  const parsed: Entry[] = [];
  const secretNames = (near: string): ReadonlySet<string> => secretNamesOf(cx.catalog, type, near);
  // Only the Planner reads a list run by run, and only for one build does that pay.
  const inRuns = mayPlan && !documents && !host?.needsEveryNode;
  // V8 allocates a function as long-lived if it is assigned straight to a property, and the whole AST would live as long.
  const parse = (source: Source, ast?: DocumentNode): DocumentNode => {
    source.secretNames = secretNames;
    const known = source === entry?.source ? entry.ast : (ast ?? source.document);
    const document = known ?? documents?.get(source.text) ?? parseSource(source, cx.limits, inRuns);
    documents?.set(source.text, document);
    if (onWarning) parsed.push({ source, ast: document });
    return document;
  };
  const bindings = new Bindings(cx, (name, origin) => variables.lookUp(name, origin), host, checkSource, parse);
  bindings.mayPlan = mayPlan;
  const term = termOfLayers(
    bindings,
    entry?.source ?? host?.entry ?? { text, file: request?.file },
    request?.overrides,
  );
  if (!onWarning && !host?.onSecrets) return finish(bindings, term, type);
  const root = rootOf(cx, term, type);
  const warn = (isSound: boolean): void => {
    // Looking for secrets declares all that a provider has put off, so it waits until a warning has something to mask.
    if (!host?.onSecrets && !warningsOf(root, bindings, parsed, isSound).length) return;
    const secrets = findSecrets(cx, root);
    host?.onSecrets?.(secrets);
    for (const found of warningsOf(root, bindings, parsed, isSound)) onWarning?.(found);
  };
  let result: T;
  try {
    result = finish(bindings, term, type);
  } catch (error) {
    if (error instanceof CtorError && error.diagnostics[0].code !== "limit") warn(false);
    throw error;
  }
  warn(true);
  return result;
}
