import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import type { Origin } from "../diagnostics/source.js";
import type { Param } from "../types/param.js";
import type { Type } from "../types/type.js";
import type { Context } from "../terms/context.js";
import type { Term } from "../terms/term.js";

/** Thrown to stop a build. Whoever started the build finds the place, and makes a `CtorError` of it. */
export class Halt {
  /** Code that does not know where it runs leaves `origin` out, and the runner adds it. */
  constructor(
    readonly reason:
      /** A value turned out not to fit. */
      | { readonly cx: Context; readonly term: Term; readonly type: Type }
      /** `subject` names the place, such as `Sample's seconds`. `hide` takes the secrets out of foreign text. */
      | {
          readonly code: DiagnosticCode;
          readonly message: (subject: string, hide: (text: string) => string) => string;
          /** The values that foreign code was given, and may quote. Those with a slot are secret if it is, and others if the place is. */
          readonly given?: readonly { readonly value: unknown; readonly slot?: Param }[];
          readonly thrown?: { readonly cause: unknown };
        },
    public origin?: Origin,
  ) {}
}
