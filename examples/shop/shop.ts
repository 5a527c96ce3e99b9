// The classes behind the config on the front page.
export interface Cache {
  get(key: string): unknown;
}

/** Keeps answers in this process. */
export class Memory implements Cache {
  constructor(readonly maxEntries: number) {}
  get(key: string): unknown {
    return key;
  }
}

/** Shares answers between processes. */
export class Redis implements Cache {
  constructor(
    readonly url: string,
    readonly seconds = 60,
  ) {}
  get(key: string): unknown {
    return key;
  }
}

export class Postgres {
  constructor(
    readonly url: string,
    readonly pool = 4,
  ) {}
}

export class Route {
  constructor(
    readonly path: string,
    readonly db: Postgres,
    readonly cache?: Cache,
  ) {}
}

export class Server {
  constructor(
    readonly port: number,
    readonly routes: Route[],
  ) {}
}
