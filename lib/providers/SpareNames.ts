import type { Definition } from "../types/provider.js";

/** What a registry answers for a name that nothing is declared as: the platform's definitions, and names behind a namespace. */
export class SpareNames {
  readonly offered = new Map<string, Definition>();
  readonly namespaces = new Set<string>();
  /** Whether `Kinds.Set` takes the name `Set` from what is offered. */
  yieldsToEndings = true;
  #free: { readonly version: number; readonly definitions: Map<string, Definition> } | undefined;

  constructor(
    readonly find: (name: string) => Definition | undefined,
    readonly names: () => readonly string[],
  ) {}

  lookUp(name: string, version: number): Definition | undefined {
    if (this.offered.has(name)) return this.free(version).get(name);
    const dot = name.indexOf(".");
    if (dot < 0 || !this.namespaces.has(name.slice(0, dot))) return undefined;
    // `Queue.create` is the class's own static function, though the package is called Queue too.
    const owner = this.find(name.slice(0, dot));
    const [member] = name.slice(dot + 1).split(".", 1);
    const isOwn = owner?.kind === "class" && (owner.statics?.has(member) || owner.constants?.has(member));
    const found = this.find(name.slice(dot + 1));
    return (isOwn && found?.kind !== "class") || (owner?.kind === "type" && owner.type.kind === "enum")
      ? undefined
      : found;
  }

  /** What was offered, unless something declared has the first word of its name. */
  free(version: number): ReadonlyMap<string, Definition> {
    if (!this.offered.size) return this.offered;
    if (this.#free?.version !== version) {
      const endings = this.names().flatMap((name) => name.split(".").map((_, at, words) => words.slice(at).join(".")));
      const taken = new Set(this.yieldsToEndings ? endings : this.names());
      const free = [...this.offered].filter(([name]) => !taken.has(name) && !taken.has(name.split(".")[0]));
      this.#free = { version, definitions: new Map(free) };
    }
    return this.#free.definitions;
  }
}
