// The visitor's version of each sample, and each link that has been opened. No one of them replaces another.
import type { Fields, Sample } from "./Sample.js";
import { Session } from "./Session.js";
import { load, save, type Saved } from "./storage.js";

/** Each is a chunk of its own, which is fetched when it is first chosen. */
const SAMPLES = new Map<string, { title: string; load(): Promise<{ sample: Sample }> }>([
  ["strategy", { title: "Trading strategy", load: () => import("./samples/strategy.js") }],
  ["scene", { title: "three.js scene", load: () => import("./samples/scene.js") }],
  ["service", { title: "Service layers", load: () => import("./samples/service.js") }],
]);

export class Sessions {
  /** By id, as each was last saved. */
  readonly #all = new Map<string, Saved>();
  readonly #open = new Map<string, Session>();

  constructor(readonly onChange: () => void) {
    for (const sample of SAMPLES.keys()) this.#all.set(sample, load(sample) ?? { sample, fields: {}, mayBuild: true });
    for (let saved; (saved = load(this.#nextLink));) this.#all.set(this.#nextLink, saved);
  }

  get #nextLink(): string {
    return `Link ${this.#all.size - SAMPLES.size + 1}`;
  }

  titles(): [id: string, title: string][] {
    return [...this.#all.keys()].map((id) => [id, SAMPLES.get(id)?.title ?? id]);
  }

  /** Rejects if the sample cannot be fetched. */
  async open(id: string): Promise<Session> {
    const { sample: name, fields, mayBuild } = this.#all.get(id) as Saved;
    const { sample } = await (SAMPLES.get(name)?.load() as Promise<{ sample: Sample }>);
    if (!this.#open.has(id)) this.#open.set(id, new Session(sample, fields, mayBuild, this.onChange));
    return this.#open.get(id) as Session;
  }

  /** Whether the browser has kept it. */
  save(id: string, session: Session): boolean {
    const fields = session.isChanged ? session.publicFields() : {};
    this.#all.set(id, { sample: (this.#all.get(id) as Saved).sample, fields, mayBuild: session.mayBuild });
    return save(id, this.#all.get(id) as Saved);
  }

  /** The part of an address that carries a session to someone else. */
  hashOf(id: string): string {
    const { sample, fields } = this.#all.get(id) as Saved;
    return `#${new URLSearchParams({ sample, ...fields })}`;
  }

  /** The session that an address means. `own` is the id that the page has left with an address that it wrote itself. */
  idOf(hash: string, own: unknown): string {
    if (this.#all.has(own as string)) return own as string;
    const { sample, ...fields }: Fields = Object.fromEntries(new URLSearchParams(hash.slice(1)));
    if (!SAMPLES.has(sample)) return "strategy";
    if (!Object.keys(fields).length) return sample;
    const same = [...this.#all.keys()].find((id) => this.hashOf(id) === hash);
    if (same) return same;
    const id = this.#nextLink;
    this.#all.set(id, { sample, fields, mayBuild: false });
    save(id, this.#all.get(id) as Saved);
    return id;
  }
}
