import type { IncomingMessage } from "node:http";
import type { Logger } from "pino";
import type { Answer, Handler } from "./handlers.js";
import type { RateLimit } from "./rateLimit.js";

/** All that one version of the config describes. */
export class App {
  readonly #answering = new Set<Promise<Answer>>();

  constructor(
    readonly port: number,
    /** By method and path, such as `GET /notes`. */
    readonly routes: Record<string, Handler>,
    readonly limits: RateLimit[],
    readonly log: Logger,
  ) {}

  async answer(request: IncomingMessage): Promise<Answer> {
    const route = `${request.method} ${request.url?.split("?")[0]}`;
    this.log.debug(route);
    if (!this.limits.every((limit) => limit.allows())) return [429, "too many requests"];
    if (!Object.hasOwn(this.routes, route)) return [404, "not found"];
    const answer = this.routes[route].answer(request).catch((error): Answer => {
      this.log.error(error, `${route} failed`);
      return [500, "the request failed"];
    });
    this.#answering.add(answer);
    return answer.finally(() => this.#answering.delete(answer));
  }

  /** Settles once the requests under way have their answers. */
  async drained(): Promise<void> {
    await Promise.all(this.#answering);
  }
}
