import { CtorError, type Diagnostic, Evaluator, renderDiagnostics } from "ctorlang";
import type { Fields, Sample, View } from "./Sample.js";

/** One sample as the visitor has changed it, with its last good result. */
export class Session {
  readonly view: View<unknown>;
  good: { readonly result: unknown; readonly dispose: () => unknown } | undefined;
  /** Why the last build failed, if it did. */
  fault: string | undefined;
  #serial = 0;

  constructor(
    readonly sample: Sample,
    readonly fields: Fields,
    /** False for text from a link, until the visitor agrees. */
    public mayBuild: boolean,
    onChange: () => void,
  ) {
    this.view = sample.makeView(fields, onChange);
  }

  /** Builds the text. A result that is overtaken by a later one, or that cannot be shown, is disposed of. */
  async build(): Promise<void> {
    if (!this.mayBuild) return;
    this.#serial++;
    const serial = this.#serial;
    const { sample, fields } = this;
    const [file] = sample.files;
    const disposers: (() => unknown)[] = [];
    const dispose = (): unknown => disposers.map((one) => one());
    const scope = { defer: (callback: () => unknown) => void disposers.push(callback) };
    // The second file is applied as an override, which has no name of its own.
    const inFile = (found: Diagnostic): Diagnostic => ({
      ...found,
      file: found.file === file ? file : sample.files.at(-1),
    });
    try {
      const result = await new Evaluator(sample.provider).createAsync(fields[file], {
        ...sample.options?.(fields),
        as: sample.as,
        file,
        scope,
      });
      if (serial !== this.#serial) return void dispose();
      this.view.show(result);
      this.good?.dispose();
      this.good = { result, dispose };
      this.fault = undefined;
    } catch (error) {
      dispose();
      if (serial === this.#serial)
        this.fault = error instanceof CtorError ? renderDiagnostics(error.diagnostics.map(inFile)) : String(error);
    }
  }

  end(): void {
    this.#serial++;
    this.good?.dispose();
    this.view.dispose?.();
  }
}
