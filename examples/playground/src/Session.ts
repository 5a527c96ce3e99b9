import { analyze, type CreateOptions, CtorError, type Diagnostic, Evaluator, renderDiagnostics } from "ctorlang";
import type { EditorOptions } from "ctorlang/editor";
import type { Fields, Sample, View } from "./Sample.js";

/** One sample as the visitor or a link has changed it, with its last good result. */
export class Session {
  readonly fields: Fields;
  readonly view: View<unknown>;
  /** The paths that are open in the tree of the result. */
  readonly opened = new Set([""]);
  good: { readonly result: unknown; readonly dispose: () => unknown } | undefined;
  /** Why the last build failed, if it did, and the fields that it had. */
  fault: { readonly text: string; readonly diagnostics: readonly Diagnostic[]; readonly fields: Fields } | undefined;
  #serial = 0;

  constructor(
    readonly sample: Sample,
    given: Fields,
    /** False for text from a link, until the visitor agrees. */
    public mayBuild: boolean,
    onChange: () => void,
  ) {
    this.fields = Object.fromEntries(Object.entries(sample.fields).map(([name, own]) => [name, given[name] ?? own]));
    this.mayBuild ||= !this.isChanged;
    this.view = sample.makeView(this.fields, onChange);
  }

  get text(): string {
    return this.fields[this.sample.files[0]];
  }

  get options(): CreateOptions {
    const { sample, fields } = this;
    return { ...sample.options?.(fields), as: sample.as, file: sample.files[0] };
  }

  get isChanged(): boolean {
    return Object.entries(this.sample.fields).some(([name, own]) => this.fields[name] !== own);
  }

  /** The fields without the variables that go into a secret, in this text or in the sample's own. */
  publicFields(): Fields {
    const secrets = [this.fields, this.sample.fields].flatMap((fields) => secretsOf(this.sample, fields));
    return Object.fromEntries(Object.entries(this.fields).filter(([name]) => !secrets.includes(name)));
  }

  editorOptions(file: string): EditorOptions {
    const { provider, as, files } = this.sample;
    if (file === files[0]) return { file, provider, as };
    const read = (name: string): { file: string; text: string } => {
      if (name !== files[0]) throw new Error("there is no such file");
      return { file: name, text: this.text };
    };
    return { file, provider, as, base: files[0], imports: { read } };
  }

  /** What the last build found in a file, if that has not changed since. */
  faultsIn(file: string): readonly Diagnostic[] {
    const { fault, fields } = this;
    return fault?.fields[file] === fields[file] ? fault.diagnostics.filter((found) => found.file === file) : [];
  }

  /** Builds the text. A result that is overtaken by a later one, or that cannot be shown, is disposed of. */
  async build(): Promise<void> {
    if (!this.mayBuild) return;
    this.#serial++;
    const serial = this.#serial;
    const fields = { ...this.fields };
    const disposers: (() => unknown)[] = [];
    const dispose = (): unknown => disposers.map((one) => one());
    const scope = { defer: (callback: () => unknown) => void disposers.push(callback) };
    try {
      const result = await new Evaluator(this.sample.provider).createAsync(this.text, { ...this.options, scope });
      if (serial !== this.#serial) return void dispose();
      this.view.show(result);
      this.good?.dispose();
      this.good = { result, dispose };
      this.fault = undefined;
    } catch (error) {
      dispose();
      if (serial !== this.#serial) return;
      const diagnostics = error instanceof CtorError ? error.diagnostics : [];
      const text = diagnostics.length ? renderDiagnostics(diagnostics) : `It was built, but cannot be shown: ${error}`;
      this.fault = { text, diagnostics, fields };
    }
  }
}

function secretsOf(sample: Sample, fields: Fields): string[] {
  const { vars, layers } = sample.options?.(fields) ?? {};
  if (!vars) return [];
  try {
    const { variables } = analyze(fields[sample.files[0]], new Evaluator(sample.provider), { layers, as: sample.as });
    return variables.flatMap(({ name, secret }) => (secret ? name : []));
  } catch (error) {
    if (error instanceof CtorError) return [];
    throw error;
  }
}
