import type { ImportNode, Span } from "../../grammar/ast.js";
import type { Recovered } from "../../grammar/recovery/recoverDocument.js";
import { diagnosticsOf, raise } from "../diagnostics/CtorError.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { format } from "../text/format.js";
import { Analysis } from "./Analysis.js";
import { complete } from "./completion/complete.js";
import { diagnosticsFor } from "./diagnosticsFor.js";
import { highlightsOf } from "./highlights.js";
import { inlayHints } from "./inlayHints.js";
import { Names } from "./Names.js";
import { covers } from "./nodesAt.js";
import type { EditorOptions } from "./options.js";
import { foldsOf, outlineOf } from "./outline.js";
import { quickFixes } from "./quickFixes.js";
import { recover } from "./recover.js";
import type {
  Completions,
  Declaration,
  Edit,
  FilePlace,
  Highlight,
  Hint,
  Hover,
  OutlineItem,
  QuickFix,
  SignatureHelp,
} from "./results.js";
import { signatureHelp } from "./signatureHelp.js";
import { subjectAt } from "./subjectAt.js";
import { typeOfTerm } from "./typeOfTerm.js";

/**
 * One version of a text, and the answers that an editor needs about it. The text may be unfinished. Nothing is built
 * from it. Make a new one whenever the text, an import or the provider changes.
 */
export class EditorDocument {
  readonly #options: EditorOptions;
  readonly #syntax: Recovered;
  #analysis: Analysis | undefined;
  #names: Names | undefined;
  #diagnostics: Diagnostic[] | undefined;

  constructor(
    readonly text: string,
    options: EditorOptions = {},
  ) {
    this.#options = options;
    this.#syntax = recover(text);
  }

  /** The faults and warnings, in the order of the text. A fault in an imported file stands on the import. */
  diagnostics(): readonly Diagnostic[] {
    this.#diagnostics ??= diagnosticsFor(this.#analyse());
    return this.#diagnostics;
  }

  /** The names of the `let`s and imports that nothing uses. */
  unused(): Span[] {
    if (this.#syntax.slips.length) return [];
    return this.#locals()
      .locals.filter(({ owner, uses }) => owner.kind !== "arrow" && !uses.length)
      .map(({ name }) => spanOf(name));
  }

  /**
   * What may be written at an offset, by the type that is expected there. Pass `whileTyping` for a list that opens by itself: it
   * is empty after a bracket, a comma or a closing quote, where Enter should start a new line.
   */
  completions(offset: number, { whileTyping = false }: { readonly whileTyping?: boolean } = {}): Completions {
    const at = this.#clamp(offset);
    return withinLimits(() => complete(this.text, at, this.#options, whileTyping)) ?? { start: at, end: at, items: [] };
  }

  /** The overloads of the call around an offset. */
  signatureHelp(offset: number): SignatureHelp | undefined {
    return withinLimits(() => signatureHelp(this.#analyse(), this.#clamp(offset)));
  }

  /** What the name or argument at an offset is. */
  hover(offset: number): Hover | undefined {
    return withinLimits(() => {
      const analysis = this.#analyse();
      const found = this.#locals().at(offset);
      if (!found) {
        const subject = subjectAt(analysis, offset);
        return subject && { ...spanOf(subject), code: subject.code, doc: subject.doc };
      }
      const { owner, name } = found.local;
      const term = analysis.termOf(found.local);
      const type = term && typeOfTerm(analysis.cx, term);
      return {
        ...spanOf(found.span),
        code: `${owner.kind === "arrow" ? "" : `${owner.kind} `}${name.name}${type ? `: ${type}` : ""}`,
      };
    });
  }

  /** The names of the positional arguments, in a span or in the whole text. */
  inlayHints(span: Span = { start: 0, end: this.text.length }): Hint[] {
    return inlayHints(this.#analyse(), span);
  }

  /** Where the name at an offset is defined: in a text, or by the provider. */
  definition(offset: number): FilePlace | Declaration | undefined {
    const local = this.#locals().at(offset)?.local;
    const link = this.#imports().find((one) => one === local?.owner || covers(one.source, offset));
    const file = link && this.#fileOf(link);
    if (file !== undefined) return { file, start: 0, end: 0 };
    return local ? spanOf(local.name) : withinLimits(() => subjectAt(this.#analyse(), offset)?.declaration);
  }

  /** The definition of the `let`, import or arrow's parameter at an offset, and then its uses. */
  references(offset: number): Span[] {
    const local = this.#locals().at(offset)?.local;
    return local ? [local.name, ...local.uses].map(spanOf) : [];
  }

  /** The edits that rename it. Throws a `CtorError` if the name is taken, or if a use could be missed. */
  rename(offset: number, name: string): Edit[] {
    const local = this.#locals().at(offset)?.local;
    if (!local) raise("unknown-name", "only a let, an import or an arrow's parameter can be renamed");
    if (this.#syntax.slips.length)
      raise("syntax", "mend the syntax first: a use of this name may be in what cannot be read");
    return this.#locals().rename(local, name);
  }

  /** The ways to mend the diagnostics that touch a span. */
  quickFixes(span: Span): QuickFix[] {
    return quickFixes(this.#analyse(), this.#locals(), this.diagnostics(), span);
  }

  /** The edits that lay the text out; none if it does not parse. */
  format(width?: number): Edit[] {
    const text = this.#syntax.slips.length ? this.text : format(this.text, { width });
    return text === this.text ? [] : [{ start: 0, end: this.text.length, text }];
  }

  /** What to colour, in order. */
  highlights(): Highlight[] {
    return highlightsOf(this.text, this.#syntax.document, this.#locals());
  }

  /** The brackets and comments that take several lines. */
  folds(): Span[] {
    return foldsOf(this.text, this.#syntax.document);
  }

  /** The statements, calls and named arguments, as a tree. */
  outline(): OutlineItem[] {
    return outlineOf(this.#syntax.document);
  }

  /** The path of each import that can be read, with its file. */
  links(): Required<FilePlace>[] {
    return this.#imports().flatMap((one) => {
      const file = this.#fileOf(one);
      return file === undefined ? [] : { ...spanOf(one.source), file };
    });
  }

  #imports(): ImportNode[] {
    return this.#syntax.document.statements.filter((one) => one.kind === "import");
  }

  #fileOf({ source }: ImportNode): string | undefined {
    try {
      return this.#options.imports?.read(source.value, undefined).file;
    } catch {
      // The diagnostics say why.
      return undefined;
    }
  }

  #clamp(offset: number): number {
    return Math.max(0, Math.min(offset, this.text.length));
  }

  #analyse(): Analysis {
    if (this.#analysis) return this.#analysis;
    this.#analysis = new Analysis(this.text, this.#options, this.#syntax);
    return this.#options.provider ? this.#analysis.check(true) : this.#analysis;
  }

  #locals(): Names {
    this.#names ??= new Names(this.text, this.#syntax.document);
    return this.#names;
  }
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** A text that is beyond a limit has no answer. Its diagnostics say so. */
function withinLimits<T>(answer: () => T): T | undefined {
  try {
    return answer();
  } catch (error) {
    diagnosticsOf(error);
    return undefined;
  }
}
