import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import type { Origin } from "../diagnostics/source.js";
import type { Type } from "../types/type.js";
import type { Context, Term } from "./term.js";

/** Why a running plan stopped. Whoever started it finds the place, and makes a `CtorError` of it. */
export class Halt {
  constructor(
    public origin: Origin | undefined,
    readonly reason:
      /** A value turned out not to fit. */
      | { readonly cx: Context; readonly term: Term; readonly type: Type }
      /** `subject` names the place, such as `Sample's seconds`. */
      | {
          readonly code: DiagnosticCode;
          readonly message: (subject: string) => string;
          readonly thrown?: { readonly cause: unknown };
        },
  ) {}
}

/** A halt for code that does not know where it runs; the runner adds the place. */
export function refusal(code: DiagnosticCode, message: (subject: string) => string): Halt {
  return new Halt(undefined, { code, message });
}
