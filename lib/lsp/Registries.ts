import type { ProjectEntry } from "../project/findProject.js";
import { RegistryProcess } from "./RegistryProcess.js";

interface Running {
  current: RegistryProcess;
  /** The run that will replace it. Until that has loaded, the old types answer. */
  next: RegistryProcess | undefined;
  isLoading: boolean;
}

export interface RegistryEvents {
  /** The arguments with which Node runs a child for a module. */
  childArguments(types: string): string[];
  onChange(): void;
  log(text: string): void;
}

const keyOf = ({ folder, types }: ProjectEntry): string => JSON.stringify([folder, types]);

/** The registries in use, each in a child that is started again when its files change. */
export class Registries {
  readonly #all = new Map<string, Running>();

  constructor(readonly events: RegistryEvents) {}

  /** The child of an entry, which is started if need be. With `patience`, it waits that long for a first load. */
  async of(entry: ProjectEntry, patience: number): Promise<RegistryProcess> {
    const running = this.#all.get(keyOf(entry)) ?? this.#add(entry);
    if (running.isLoading)
      await Promise.race([running.current.settled, new Promise((done) => setTimeout(done, patience).unref())]);
    return running.current;
  }

  /** Restarts those whose files have changed, and stops those that no entry in `used` names. */
  look(used: readonly ProjectEntry[]): void {
    const keys = new Set(used.map(keyOf));
    for (const [key, running] of this.#all) {
      if (!keys.has(key)) {
        running.current.stop();
        running.next?.stop();
        this.#all.delete(key);
      } else if ((running.next ?? running.current).watched.look()) this.#restart(running);
    }
  }

  /** Tries the failed ones again, since their cause may lie outside their files. */
  retry(): void {
    for (const running of this.#all.values()) if (running.current.failure && !running.next) this.#restart(running);
  }

  #start(entry: RegistryProcess["entry"]): RegistryProcess {
    const { events } = this;
    return new RegistryProcess(entry, events.childArguments(entry.types), events.onChange, events.log);
  }

  #add(entry: ProjectEntry): Running {
    const running: Running = { current: this.#start(entry), next: undefined, isLoading: true };
    this.#all.set(keyOf(entry), running);
    void running.current.settled.then(() => {
      running.isLoading = false;
      this.events.onChange();
    });
    return running;
  }

  #restart(running: Running): void {
    const replaced = running.next;
    const next = this.#start(running.current.entry);
    running.next = next;
    replaced?.stop();
    void next.settled.then(() => {
      if (running.next !== next) return;
      running.current.stop();
      running.current = next;
      running.next = undefined;
      this.events.onChange();
    });
  }
}
