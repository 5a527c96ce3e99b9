// A whole input: its plan, and the error for a build of it that stops.
import { CtorError } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { NOWHERE } from "../diagnostics/source.js";
import { describeThrown } from "../diagnostics/wording.js";
import { fit } from "../match/fit.js";
import type { Frame, Runtime } from "../plan/frame.js";
import { Halt, Refusal } from "../plan/Halt.js";
import type { Plan } from "../plan/plan.js";
import { plainValue } from "../plan/portable/numbers.js";
import { childrenOf, once } from "../plan/walk.js";
import { type Context, keepsAll, makeContext } from "../terms/context.js";
import { describeTerm } from "../terms/describeTerm.js";
import { isSound, Misfit } from "../terms/fitted.js";
import { liveTerm } from "../terms/makeTerm.js";
import { NONE, type Term, type ValueTerm } from "../terms/term.js";
import type { Type } from "../types/type.js";
import { type Site, siteOf } from "./expectations.js";
import { explainSite } from "./Explainer.js";
import { findSite } from "./findSite.js";
import { ARROW_RESULT, isSecret, pathOf, type Place, ROOT, subjectOf } from "./place.js";
import { findSecrets, hiderOf, secretsOfBuild } from "./secrets.js";

/** A term, what is expected of it, and where it stands. */
export interface Root extends Site {
  readonly cx: Context;
  readonly type: Type;
}

export function rootOf(cx: Context, term: Term, type: Type, place: Place = ROOT): Root {
  return { cx, term, type, place, at: term };
}

export function planRoot(root: Root): Plan {
  const found = fit(root.cx, root.term, root.type);
  if (isSound(found)) return found.plan;
  findSecrets(root.cx, root);
  throw new CtorError(explainSite(root.cx, root));
}

/** A place as it is seen from the nearest arrow around it, whose caller knows nothing of the document. */
function withinArrow(place: Place | undefined): Place | undefined {
  if (!place || place.label === ARROW_RESULT.label)
    return place && { ...ARROW_RESULT, field: { secret: isSecret(place) } };
  const parent = withinArrow(place.parent);
  return parent && { ...place, parent };
}

function diagnosticsOfHalt(halt: Halt, cx: Context, place: Place, hide: (text: string) => string): Diagnostic[] {
  const { reason, origin = NOWHERE, circumstances } = halt;
  const { value, variable } = circumstances.culprit ?? {};
  const culprit = liveTerm(plainValue(value), { node: origin.node, source: origin.source, variable });
  if (halt instanceof Misfit) return explainSite(halt.cx, siteOf(halt.term, reason as Type, place));
  if (!(reason instanceof Refusal))
    return explainSite(cx, siteOf({ ...culprit, float: culprit.float || value !== culprit.value }, reason, place));
  const words = { subject: subjectOf(place), culprit: describeTerm(cx, culprit, isSecret(place)), hide };
  const { message, ...details } = reason.describe(words);
  return [diagnose(reason.code, message, origin, { ...details, path: pathOf(place) })];
}

/** The use of a live container that a halt comes from. Its step stands at the first use, which may be another. */
function liveUseOf({ step, origin }: Halt, root: Root): Site | undefined {
  const { original, live } = (origin ?? {}) as Partial<ValueTerm>;
  if (!step || !(original || live)) return undefined;
  const hasStep = once<boolean>((plan, inner) => plan === step || childrenOf(plan).some(inner));
  return findSite(root.cx, root, ({ term, type }) => {
    const found = term.kind === "value" && term.live && type && fit(root.cx, term, type);
    return !!found && hasStep(found.plan);
  });
}

/** The error for a build that stopped. `whileDisposing` is what cleaning up after it threw. */
export function errorOf(
  thrown: unknown,
  root: Root,
  frame?: Frame,
  whileDisposing: readonly unknown[] = NONE,
): unknown {
  if (!(thrown instanceof Halt)) return thrown;
  const { cx } = root;
  const use = liveUseOf(thrown, root);
  if (use) thrown.origin = use.term;
  const { origin = NOWHERE, circumstances } = thrown;
  const found = (use ?? findSite(cx, root, ({ term }) => term.node === origin.node))?.place;
  const place = frame?.parent ? (withinArrow(found) ?? ARROW_RESULT) : (found ?? root.place);
  const written = findSecrets(cx, root);
  cx.secrets = [...written, ...secretsOfBuild(frame, circumstances, place)];
  const hide = hiderOf(cx, frame, cx.secrets);
  const diagnostics = diagnosticsOfHalt(thrown, makeContext(cx.catalog, cx.limits, undefined, cx), place, hide);
  cx.secrets = written;
  const after = whileDisposing.map((error) =>
    diagnose("threw", `disposing of what was built threw: ${describeThrown(error, hide)}`, origin),
  );
  return new CtorError([...diagnostics, ...after], circumstances.thrown);
}

/** What the builds of a root's plan have in common. The root must have been planned. */
export function runtimeOf(root: Root): Runtime {
  const { cx } = root;
  return {
    catalog: cx.catalog,
    limits: cx.limits,
    hasPromise: cx.hasPromise,
    keepsAll: keepsAll(cx),
    errorOf: (thrown, frame, whileDisposing) => errorOf(thrown, root, frame, whileDisposing),
    inUse: cx.document?.inUse,
    onAwait: cx.document?.onAwait,
  };
}
