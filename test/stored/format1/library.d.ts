export type Retry = { kind: "Never" } | { kind: "After"; seconds: number };
export class Job {
  constructor(name: string, retry: Retry, options?: { id?: bigint; mode?: "fast" | "safe"; weights?: Map<number, number> });
  name: string;
}
