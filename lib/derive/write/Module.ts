import type { ts } from "ts-morph";
import { isWord } from "../../../grammar/words.js";
import { posixRelative } from "../../node/paths.js";
import { Registry } from "../../providers/Registry.js";
import { namesOfEntry } from "../find/entryNames.js";
import type { Export } from "../find/findExports.js";
import { Unsupported } from "../find/tags.js";
import type { Entry, Project } from "../open/openProject.js";
import type { Skipped } from "../result.js";
import { literal, member } from "./code.js";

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
  `t it param range declarePlatform registry Registry Class ClassOptions Type declare exported exportedClass callable construct alias unread absent present source globalThis Object Reflect Set
  declareFunction declareConstant notExported typed importedFrom exports module require
  Infinity NaN undefined arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally
  for function if implements import in instanceof interface let new null package private protected public return static super switch this throw true try
  typeof var void while with yield`.split(/\s+/);

/** A constant of the module. */
export interface Constant {
  readonly name: string;
  readonly code: string;
  readonly isExported: boolean;
  /** Whether it is a descriptor. */
  readonly isType: boolean;
  /** The TypeScript type of its values, where the module can name that. */
  readonly of?: string | undefined;
}

function sorted(notes: ReadonlyMap<string, Skipped>): Skipped[] {
  return [...notes.values()].sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}

/** The module being written: its names, the declarations that it needs, and what has been left out. */
export class Module {
  readonly classes: string[] = [];
  readonly constants: Constant[] = [];
  /** The types to add to the registry, though no signature may mention them. */
  readonly added = new Set<string>();
  /** The source's types that have been read. */
  readonly usedTypes = new Set<ts.Symbol>();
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
  readonly isTypeScript: boolean;
  readonly #later: (() => void)[] = [];
  #done = 0;
  readonly #skipped = new Map<string, Skipped>();
  readonly #unchecked = new Map<string, Skipped>();
  readonly #constantOf = new Map<string, string>();
  readonly #typeExports = new Map<ts.Symbol, Export>();
  readonly #identifiers = new Set([...RESERVED, ...TYPED_ARRAYS]);
  readonly #names = new Set(TYPED_ARRAYS);
  readonly #classIdentifiers = new Map<Export, string>();

  constructor(
    readonly project: Project,
    readonly exports: readonly Export[],
    readonly settings: { readonly methods: boolean; readonly settable: boolean; readonly isNarrowed: boolean },
  ) {
    this.isTypeScript = project.out.endsWith("ts");
    for (const { name, kind } of exports) if (kind !== "type") this.#names.add(name);
    for (const one of exports.toReversed())
      if (one.kind === "type" || one.instance) this.#typeExports.set(one.symbol, one);
    // In CommonJS, the exports are properties of the registry.
    if (project.isCommonJs)
      for (const name of Object.getOwnPropertyNames(Registry.prototype)) this.#identifiers.add(name);
  }

  get skipped(): Skipped[] {
    return sorted(this.#skipped);
  }

  get unchecked(): Skipped[] {
    return sorted(this.#unchecked);
  }

  /** The first export of a class or a type. */
  typeExportOf(symbol: ts.Symbol): Export | undefined {
    return this.#typeExports.get(symbol);
  }

  #locate(at: ts.Node | undefined): Pick<Skipped, "file" | "line"> {
    const source = at?.getSourceFile() ?? this.project.entries[0].file;
    const { line } = source.getLineAndCharacterOfPosition(at?.getStart() ?? 0);
    return { file: posixRelative(this.project.cwd, source.fileName), line: line + 1 };
  }

  placeOf(at: ts.Node): string {
    const { file, line } = this.#locate(at);
    return `${file}:${line}`;
  }

  #note(notes: Map<string, Skipped>, at: ts.Node | undefined, name: string, reason: string): void {
    // An inherited member is met once for each subclass.
    const place = `${at?.getSourceFile().fileName} ${at?.pos} ${reason}`;
    if (!notes.has(place)) notes.set(place, { ...this.#locate(at), name, reason });
  }

  /** `usedAs` is how text would name it, so that such text can be told why it is missing. */
  skip(at: ts.Node | undefined, name: string, reason: string, usedAs = name.replace(/\((.*)\)$/, ".$1")): void {
    if (!usedAs.includes(" ")) this.leftOut.set(usedAs, reason);
    this.#note(this.#skipped, at, name, reason);
  }

  leaveUnchecked(at: ts.Node | undefined, name: string, reason: string): void {
    this.#note(this.#unchecked, at, name, reason);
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
    const work = this.#later[this.#done] as (() => void) | undefined;
    if (work) this.#done++;
    work?.();
    return work !== undefined;
  }

  identifier(name: string): string {
    const stem = name.replace(/[^\p{ID_Continue}]+/gu, "_");
    return unique(isWord(stem) ? stem : `_${stem}`, this.#identifiers);
  }

  /** A name for something that is not exported. It starts in lower case, and so takes none from a type. */
  privateName(name: string): string {
    return this.identifier(name.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^./u, (start) => start.toLowerCase()));
  }

  hasConstant(code: string): boolean {
    return this.#constantOf.has(code);
  }

  /** The one constant that has this code. */
  constant(name: string, code: string, isType = false): string {
    if (!this.#constantOf.has(code)) {
      const own = this.privateName(name);
      this.#constantOf.set(code, own);
      this.constants.push({ name: own, code, isExported: false, isType });
    }
    return this.#constantOf.get(code) as string;
  }

  /** A name for a type, which no class, function or other type has. */
  typeName(name: string): string {
    return unique(name, this.#names);
  }

  importOf(entry: Entry): string {
    const isOnly = this.project.entries.length === 1;
    if (!this.imports.has(entry))
      this.imports.set(entry, isOnly ? "source" : this.privateName(`${namesOfEntry(entry)[0] ?? ""}Source`));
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
        ...(of.entry.isPromised ? this.exports : []).filter(
          (other) => other !== of && other.kind === "class" && other.type === of.type,
        ),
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
