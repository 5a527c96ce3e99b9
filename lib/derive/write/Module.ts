import type { ts } from "ts-morph";
import { isWord } from "../../../grammar/words.js";
import { literal, member } from "./code.js";
import type { Export } from "../find/findExports.js";
import { type Entry, type Project, posixRelative } from "../open/openProject.js";
import type { Skipped } from "../result.js";
import { Unsupported } from "../find/tags.js";

export const TYPED_ARRAYS = [
  "Float64Array",
  "Float32Array",
  "Int32Array",
  "Uint32Array",
  "Int16Array",
  "Uint16Array",
  "Int8Array",
  "Uint8Array",
  "Uint8ClampedArray",
  "BigInt64Array",
  "BigUint64Array",
];

const RESERVED =
  `t it param range declarePlatform registry Registry Class ClassOptions Type TypeBuilder declare exported exportedClass callable construct alias unread absent present source globalThis Object Reflect Set
  Infinity NaN undefined arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally
  for function if implements import in instanceof interface let new null package private protected public return static super switch this throw true try
  typeof var void while with yield`.split(/\s+/);

/** The module being written: its names, the declarations that it needs, and what has been left out. */
export class Module {
  readonly classes: string[] = [];
  readonly types: string[] = [];
  readonly statements: string[] = [];
  /** What to declare. It grows as signatures need more classes. */
  readonly wanted = new Set<Export>();
  readonly typedArrays = new Set<string>();
  /** The name of each module that is imported. */
  readonly imports = new Map<Entry, string>();
  /** Why each name is missing, as text would write it. */
  readonly leftOut = new Map<string, string>();
  /** Whether the first pass is over. */
  isLate = false;
  readonly #later: (() => void)[] = [];
  readonly #skipped = new Map<string, Skipped>();
  readonly #identifiers = new Set([...RESERVED, ...TYPED_ARRAYS]);
  readonly #names = new Set(TYPED_ARRAYS);
  readonly #classIdentifiers = new Map<Export, string>();

  constructor(
    readonly project: Project,
    readonly exports: readonly Export[],
    readonly isTypeScript: boolean,
  ) {
    for (const { name, kind } of exports) if (kind !== "type") this.#names.add(name);
  }

  get skipped(): Skipped[] {
    return [...this.#skipped.values()].sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  }

  /** `usedAs` is how text would name it, so that such text can be told why it is missing. */
  skip(at: ts.Node | undefined, name: string, reason: string, usedAs = name.replace(/\((.*)\)$/, ".$1")): void {
    if (!usedAs.includes(" ")) this.leftOut.set(usedAs, reason);
    const source = at?.getSourceFile() ?? this.project.entries[0].file;
    const [file, line] = [
      posixRelative(this.project.cwd, source.fileName),
      source.getLineAndCharacterOfPosition(at?.getStart() ?? 0).line + 1,
    ];
    // An inherited member is met once for each subclass.
    const place = `${file} ${at?.pos} ${reason}`;
    if (!this.#skipped.has(place)) this.#skipped.set(place, { file, line, name, reason });
  }

  /** The result of `make`; undefined, with a note, if something in it is not supported. */
  attempt<T>(at: ts.Node | undefined, name: string, make: () => T): T | undefined {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      this.skip(at, name, error.reason);
      return undefined;
    }
  }

  /**
   * Puts off callbacks, the methods of interfaces and nested exports. Types of one name are numbered as they are met,
   * so those that only these reach come last, and take no name that a program may already import.
   */
  later(work: () => void): void {
    this.#later.push(work);
  }

  /** Does one piece of what was put off. Returns false if there is none. */
  step(): boolean {
    this.isLate = true;
    const work = this.#later.shift();
    work?.();
    return work !== undefined;
  }

  identifier(name: string): string {
    const stem = name.replace(/[^\p{ID_Continue}]+/gu, "_");
    return unique(isWord(stem) ? stem : `_${stem}`, this.#identifiers);
  }

  /** A name for a type, which no class, function or other type has. */
  typeName(name: string): string {
    return unique(name, this.#names);
  }

  importOf(entry: Entry): string {
    if (!this.imports.has(entry)) this.imports.set(entry, this.imports.size ? this.identifier("source") : "source");
    return this.imports.get(entry) as string;
  }

  /** The code that reads an export. Declarations may promise what the code lacks, so those are read with care. */
  valueOf({ entry, path }: Pick<Export, "entry" | "path">): string {
    const module = this.importOf(entry);
    return entry.isPromised
      ? `exported(${[module, ...path.map(literal)].join(", ")})`
      : module + path.map(member).join("");
  }

  /** The constant that holds a class. Asking for it brings the class along. */
  classOf(of: Export): string {
    let identifier = this.#classIdentifiers.get(of);
    if (!identifier) {
      identifier = this.identifier(of.name);
      this.#classIdentifiers.set(of, identifier);
      const ways = [
        of,
        ...this.exports.filter((other) => other !== of && other.kind === "class" && other.type === of.type),
      ];
      const found = [...new Set(ways.slice(0, 3).map((way) => this.valueOf(way)))].join(" ?? ");
      const code = of.entry.isPromised ? `exportedClass(${found})` : this.valueOf(of);
      this.classes.push(`const ${identifier}${this.isTypeScript ? ": Class" : ""} = ${code};`);
      this.wanted.add(of);
    }
    return identifier;
  }
}

function unique(stem: string, taken: Set<string>): string {
  let name = stem;
  for (let serial = 2; taken.has(name); serial++) name = `${stem}${serial}`;
  taken.add(name);
  return name;
}
