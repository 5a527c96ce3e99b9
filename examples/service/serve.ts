import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { Evaluator, Reflector } from "ctorlang";
import { type WatchOptions, watchAsync } from "ctorlang/node";
import registry, { Config } from "./registry.js";

export interface Service {
  readonly port: number;
  stop(): Promise<void>;
}

/** Serves the config in `folder`, and follows its changes. Only the port is kept from the first version. */
export async function serve(
  folder: string,
  env: NodeJS.ProcessEnv,
  options?: Pick<WatchOptions, "interval" | "onError">,
): Promise<Service> {
  const reflector = new Reflector(registry);
  const config = await watchAsync(join(folder, "base.ctor"), new Evaluator(registry), {
    ...options,
    as: Config,
    vars: env,
    layers: [
      ...(env.NODE_ENV === "production" ? [join(folder, "production.ctor")] : []),
      { file: join(folder, "local.ctor"), optional: true },
    ],
    dispose: true,
    // New requests already go to `current`. The old store is closed only after this has settled.
    async onChange(current, previous) {
      await previous.drained();
      for (const { path, before, after } of reflector.diff(previous, current))
        current.log.info(`${path}: ${reflector.display(before)} -> ${reflector.display(after)}`);
    },
  });

  const server = createServer(async (request, response) => {
    const [status, body] = await config.current.answer(request);
    response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(body);
  });
  try {
    await once(server.listen(config.current.port, "127.0.0.1"), "listening");
  } catch (error) {
    await config.close();
    throw error;
  }
  return {
    port: (server.address() as AddressInfo).port,
    async stop() {
      await once(server.close(), "close");
      await config.close();
    },
  };
}
