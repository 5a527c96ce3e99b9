import { type Details, diagnose } from "./diagnose.js";
import type { Diagnostic, DiagnosticCode } from "./diagnostic.js";
import { renderDiagnostics } from "./renderDiagnostics.js";
import type { Origin } from "./source.js";

const BRAND = Symbol.for("ctorlang.CtorError");

/** The one error that bad input causes. Its message renders its diagnostics; `cause` is what user code threw. */
export class CtorError extends Error {
  /** At least one fault. */
  declare readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[], options?: { cause?: unknown }) {
    super(renderDiagnostics(diagnostics), options);
    // Node prints an uncaught error's enumerable properties, which would bury the message under its own data.
    Object.defineProperty(this, "diagnostics", { value: diagnostics, writable: true, configurable: true });
  }
}
CtorError.prototype.name = "CtorError";
// With two copies of the package installed, `instanceof` holds for the errors of both.
Object.defineProperty(CtorError.prototype, BRAND, { value: true });
Object.defineProperty(CtorError, Symbol.hasInstance, {
  value(this: typeof CtorError, error: unknown): boolean {
    return this === CtorError
      ? BRAND in Object(error)
      : Object.prototype.isPrototypeOf.call(this.prototype, error as object);
  },
});

export function raise(code: DiagnosticCode, message: string, origin?: Origin, details?: Details): never {
  throw new CtorError([diagnose(code, message, origin, details)]);
}

/** The diagnostics of a `CtorError`. Anything else is not a fault of the input, and is thrown on. */
export function diagnosticsOf(error: unknown): Diagnostic[] {
  if (error instanceof CtorError) return [...error.diagnostics];
  throw error;
}
