// One check of a text that may be unfinished, kept so that it can be asked what is expected where.
import type { DocumentNode, ImportNode, Node } from "../../grammar/ast.js";
import type { Recovered } from "../../grammar/recovery/recoverDocument.js";
import { Sites } from "../analyze/Sites.js";
import { Catalog } from "../catalog/Catalog.js";
import { diagnosticsOf } from "../diagnostics/CtorError.js";
import { diagnose } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import { NOWHERE, type Source } from "../diagnostics/source.js";
import { checkRoot } from "../evaluate/checkRoot.js";
import { checkText } from "../evaluate/checkText.js";
import { Inputs } from "../evaluate/variables.js";
import type { Bindings } from "../expand/Bindings.js";
import { HOST, type Host } from "../expand/Host.js";
import { type CallReading, type Reading, type Site, siteOf } from "../explain/expectations.js";
import { ROOT } from "../explain/place.js";
import { NO_TYPES } from "../providers/noTypes.js";
import { type Context, makeContext } from "../terms/context.js";
import type { Binding, Term } from "../terms/term.js";
import { append } from "../types/longLists.js";
import { t } from "../types/t.js";
import type { Type } from "../types/type.js";
import { ImportedFiles } from "./ImportedFiles.js";
import type { Local } from "./Names.js";
import type { EditorOptions } from "./options.js";
import { recover } from "./recover.js";

export class Analysis {
  readonly source: Source;
  readonly document: DocumentNode;
  readonly syntax: Recovered;
  readonly cx: Context;
  /** What the check found, in any file. It is empty without a provider. */
  readonly diagnostics: Diagnostic[] = [];
  readonly files: ImportedFiles;
  #bindings: Bindings | undefined;
  #root: Site | undefined;
  #sites: Sites | undefined;

  constructor(
    text: string,
    readonly options: EditorOptions,
    syntax = recover(text),
  ) {
    this.syntax = syntax;
    this.document = syntax.document;
    this.source = { text, file: options.file, document: this.document };
    this.files = new ImportedFiles(this.source, options.imports);
    this.cx = makeContext(Catalog.of(options.provider ?? NO_TYPES), DEFAULT_LIMITS);
  }

  /** Checks the text. With `explains`, its faults are put into words too. */
  check(explains: boolean): this {
    const { cx, source, options, diagnostics } = this;
    const base = this.#base();
    const texts = base ? { entry: base, layers: [source] } : { entry: source };
    const host: Host = {
      ...texts,
      isPartial: options.partial,
      mayBeLayer: true,
      needsEveryNode: true,
      ...this.files.host(),
    };
    const request = { [HOST]: host, onWarning: explains ? (found: Diagnostic) => diagnostics.push(found) : undefined };
    try {
      const finish = (bindings: Bindings, term: Term, type: Type): void => {
        this.#bindings = bindings;
        this.#root = siteOf(term, type, ROOT);
        if (explains) checkRoot(bindings, term, type);
      };
      // A question about the text needs the terms of all its calls.
      checkText(cx, source.text, options.as ?? t.any, request, new Inputs(undefined), finish, { mayPlan: explains });
    } catch (error) {
      append(diagnostics, diagnosticsOf(error));
    }
    return this;
  }

  siteOf(node: Node): Site | undefined {
    return this.#found()?.sites.get(node);
  }

  callOf(node: Node): (Reading & CallReading) | undefined {
    return this.#found()?.calls.get(node);
  }

  /** The term that a `let` or an import stands for. */
  termOf({ owner, name }: Local): Term | undefined {
    const isIt = ({ name: bound, target }: Binding): boolean =>
      owner.kind === "import"
        ? bound === (owner as ImportNode).source.value
        : bound === name.name && target.source === this.source;
    return owner.kind === "arrow" ? undefined : this.#bindings?.all?.find(isIt)?.target;
  }

  #base(): Source | undefined {
    const { options, files, source } = this;
    try {
      return options.base === undefined ? undefined : files.read(options.base);
    } catch (error) {
      const [{ code, message }] = diagnosticsOf(error);
      this.diagnostics.push(diagnose(code, `the base of this layer is missing: ${message}`, { ...NOWHERE, source }));
      return undefined;
    }
  }

  #found(): Sites | undefined {
    if (this.#bindings && this.#root) this.#sites ??= new Sites(this.#bindings, this.#root, this.source);
    return this.#sites;
  }
}
