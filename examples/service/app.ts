import type { IncomingMessage } from "node:http";
import type { Answer, Handler } from "./handlers.js";
import type { RateLimit } from "./rateLimit.js";

export const LEVELS = ["debug", "info", "error"] as const;
type Level = (typeof LEVELS)[number];

export class Log {
  constructor(
    readonly level: Level,
    readonly format: (message: string) => string,
  ) {}

  write(level: Level, message: string): void {
    if (LEVELS.indexOf(level) >= LEVELS.indexOf(this.level)) console.log(this.format(message));
  }
}

/** All that one version of the config describes. */
export class App {
  readonly #answering = new Set<Promise<Answer>>();

  constructor(
    readonly port: number,
    /** By method and path, such as `GET /notes`. */
    readonly routes: Record<string, Handler>,
    readonly limits: RateLimit[],
    readonly log: Log,
  ) {}

  async answer(request: IncomingMessage): Promise<Answer> {
    const route = `${request.method} ${request.url?.split("?")[0]}`;
    this.log.write("debug", route);
    if (!this.limits.every((limit) => limit.allows())) return [429, "too many requests"];
    if (!Object.hasOwn(this.routes, route)) return [404, "not found"];
    const answer = this.routes[route].answer(request).catch((error): Answer => {
      this.log.write("error", `${route} failed: ${error}`);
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
