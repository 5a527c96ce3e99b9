import { conversionsTo } from "../catalog/conversionsTo.js";
import { conversionScore, EXACT, LEAST_WIDENED, UNCHECKED } from "../catalog/scores.js";
import { conversionAction } from "../plan/actions.js";
import { callStep } from "../plan/plan.js";
import type { Context } from "../terms/context.js";
import { BROKEN, type Fit, fitted, isLastResort, isUnsure, preferred } from "../terms/fitted.js";
import type { Term } from "../terms/term.js";
import { highest } from "../types/longLists.js";
import type { Conversion } from "../types/provider.js";
import { membersOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";
import { fit, fitDirectly } from "./fit.js";
import { askedAgain, putOff } from "./late.js";

export interface Route {
  readonly conversion: Conversion;
  readonly input: Fit;
}

/** The input of a conversion may be widened but not itself converted: one hop only. */
function routesTo(cx: Context, term: Term, type: Shape): Route[] {
  const routes = conversionsTo(cx.catalog, type).flatMap((conversion) =>
    membersOf(conversion.from).flatMap((member) => {
      const input = fitDirectly(cx, term, member);
      const isDirect = input && (input.score >= LEAST_WIDENED || input.score === UNCHECKED);
      return isDirect ? { conversion, input } : [];
    }),
  );
  return preferred(routes, ({ input }) => input.flags);
}

/** The best route through each of the conversions that rank highest. More than one is a tie. */
function bestOf(routes: readonly Route[]): Route[] {
  const rank = ({ conversion, input }: Route): number => conversionScore(conversion) * (EXACT + 1) + input.score;
  const top = highest(routes.map(rank));
  return routes
    .filter((route) => rank(route) === top)
    .filter(({ conversion }, index, best) => conversion !== best[index - 1]?.conversion);
}

export function bestConversions(cx: Context, term: Term, type: Shape): Route[] {
  return bestOf(routesTo(cx, term, type));
}

/** `direct`, or a registered conversion that scores higher. */
export function fitConversion(cx: Context, term: Term, type: Shape, direct: Fit | undefined): Fit | undefined {
  if (isLastResort(direct)) return fitConversion(cx, term, type, undefined) ?? direct;
  if (direct && ((direct.score === EXACT && !isUnsure(direct)) || direct.flags & BROKEN)) return direct;
  const conversions = conversionsTo(cx.catalog, type);
  if (!conversions.length) return direct;
  const least = direct && !isUnsure(direct) ? direct.score : 0;
  if (!conversions.some((conversion) => conversionScore(conversion) > least)) return direct;
  const routes = routesTo(cx, term, type);
  if (!routes.length || (direct && !isUnsure(direct) && isLastResort(routes[0].input))) return direct;
  const follow = ({ conversion, input }: Route): Fit => {
    const label = `the conversion to ${cx.catalog.typeName(type)}`;
    return fitted(
      conversionScore(conversion),
      callStep(conversionAction(cx.catalog, conversion, label), [input.plan], term),
      input.flags,
    );
  };
  if (isUnsure(direct) || routes.some(({ input }) => isUnsure(input)))
    return putOff(cx, askedAgain(term), type, "conversion", routes.map(follow).concat(direct ?? []), (now) =>
      fit(now, askedAgain(term), type),
    );
  const [best, rival] = bestOf(routes);
  if (direct && direct.score >= conversionScore(best.conversion)) return direct;
  return rival ? undefined : follow(best);
}
