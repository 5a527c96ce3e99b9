// A package with one of each shape of declaration that real packages have. index.cjs is its code.

declare function kit(options?: kit.Options): kit.Client;

declare namespace kit {
  interface Options {
    retries?: number;
    timeouts?: Record<number, string>;
    delay?: (attempt: number, ...more: string[]) => number | Promise<number>;
    sink?: Sink;
    cache?: { ttl?: number } | Map<string, unknown>;
    signal?: AbortSignal;
    tag?: symbol;
  }
  interface Sink {
    write(line: string): void;
  }
  interface Client extends Sink {
    (path: string): string;
    named(name: string): this;
    options(): Options;
    close?(): void;
  }
  interface Store<T> {
    get(): T;
  }
  interface Schema {
    required?: string[];
    [keyword: string]: unknown;
  }
  interface Output {
    level: string;
    // eslint-disable-next-line @typescript-eslint/no-misused-new -- packages do declare this
    new (level: string): Output;
  }
  interface Hooks {
    hit?(): number;
    miss?(): void;
  }
  enum Unit {
    Day,
    Week,
  }

  class Memory<T> {
    constructor(value: T);
    get(): T;
  }
  /** The code has no such class. */
  class Base {
    hit(): number;
  }
  class Limiter extends Base {
    static readonly WEEK: Unit.Week;
    static Memory: typeof Memory;
    constructor(unit: Unit);
  }
  /** In the code, a plain object of functions. */
  class Point {
    x: number;
    static at(x: number): Point;
  }
  class Meter {
    hit(): number;
  }

  const outputs: { Console: Output };
  const Pair: new (a: number) => { a: number } & { b?: number };
  function format(n: number): string;
  namespace format {
    function json(): string;
  }
  function read(store: Store<string>): string;
  function hit(base: Base): number;
  function fire(hooks: Hooks): number;
  function xOf(point: Point): number;
  function schema(schema: Schema): Schema;
  function span(parts: { hours?: number }, options?: { locale?: string }): unknown;
  function each(visit: (path: string) => string): string;
  function ghost(): void;
}

export = kit;
