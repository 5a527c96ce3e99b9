import type { Conversion } from "../types/provider.js";
import { membersOf } from "../types/shapes.js";
import type { Shape } from "../types/type.js";
import { conversionsTo } from "../catalog/conversionsTo.js";
import { EXACT, LEAST_WIDENED, UNCHECKED, conversionScore } from "../catalog/scores.js";
import type { Context } from "../terms/context.js";
import { BROKEN, type Fit, callStep, fitted } from "../plan/plan.js";
import type { Term } from "../terms/term.js";
import { fit, fitDirectly } from "./fit.js";
import { isLate, putOff } from "./late.js";

export interface Route {
  readonly conversion: Conversion;
  readonly input: Fit;
}

/** The input of a conversion may be widened but not itself converted: one hop only. */
function routesTo(cx: Context, term: Term, type: Shape): Route[] {
  return conversionsTo(cx.catalog, type).flatMap((conversion) =>
    membersOf(conversion.from).flatMap((member) => {
      const input = fitDirectly(cx, term, member);
      const isDirect = input && (input.score >= LEAST_WIDENED || input.score === UNCHECKED);
      return isDirect ? { conversion, input } : [];
    }),
  );
}

/** The best route through each of the conversions that rank highest. More than one is a tie. */
function bestOf(routes: readonly Route[]): Route[] {
  const rank = ({ conversion, input }: Route): number => conversionScore(conversion) * (EXACT + 1) + input.score;
  const highest = Math.max(...routes.map(rank));
  return routes
    .filter((route) => rank(route) === highest)
    .filter(({ conversion }, index, best) => conversion !== best[index - 1]?.conversion);
}

export function bestConversions(cx: Context, term: Term, type: Shape): Route[] {
  return bestOf(routesTo(cx, term, type));
}

/** `direct`, or a registered conversion that scores higher. */
export function fitConversion(cx: Context, term: Term, type: Shape, direct: Fit | undefined): Fit | undefined {
  if (direct && ((direct.score === EXACT && !isLate(direct)) || direct.flags & BROKEN)) return direct;
  const conversions = conversionsTo(cx.catalog, type);
  if (!conversions.length) return direct;
  const least = direct && !isLate(direct) ? direct.score : 0;
  if (!conversions.some((conversion) => conversionScore(conversion) > least)) return direct;
  const routes = routesTo(cx, term, type);
  if (!routes.length) return direct;
  const follow = ({ conversion, input }: Route): Fit => {
    const label = `the conversion to ${cx.catalog.typeName(type)}`;
    return fitted(conversionScore(conversion), callStep(label, conversion.fn, [input.plan], term, true), input.flags);
  };
  if (isLate(direct) || routes.some(({ input }) => isLate(input)))
    return putOff(term, type, routes.map(follow).concat(direct ?? []), (now) => fit(now, term, type));
  const [best, rival] = bestOf(routes);
  if (direct && direct.score >= conversionScore(best.conversion)) return direct;
  return rival ? undefined : follow(best);
}
