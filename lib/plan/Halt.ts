import type { Details } from "../diagnostics/diagnose.js";
import type { DiagnosticCode } from "../diagnostics/diagnostic.js";
import type { Origin } from "../diagnostics/source.js";
import type { Param } from "../types/param.js";
import type { Type } from "../types/type.js";
import type { Manner } from "./plan.js";

/** What a message is made of. Only whoever knows the place, and the secrets, can give these. */
export interface Words {
  /** The place, such as `Sample's seconds`. */
  readonly subject: string;
  /** The value at fault, such as `a string from $PORT`. */
  readonly culprit: string;
  /** Takes the secrets out of foreign text. */
  readonly hide: (text: string) => string;
}

/** Why there is no value. An operation gives one in place of its result, to the check and to the build alike. */
export class Refusal {
  constructor(
    readonly code: DiagnosticCode,
    readonly describe: (words: Words) => Details & { readonly message: string },
    /** Whether it only says that a variable or a key has no value, which `??` makes good. */
    readonly isAbsence = false,
  ) {}
}

export function refusal(code: DiagnosticCode, message: (words: Words) => string): Refusal {
  return new Refusal(code, (words) => ({ message: message(words) }));
}

/** What a halt knows, beyond its reason. */
export interface Circumstances {
  readonly culprit?: Partial<Manner> & { readonly value: unknown };
  /** The values that foreign code was given, and may quote. */
  readonly given?: readonly { readonly value: unknown; readonly slot?: Param }[];
  readonly thrown?: { readonly cause: unknown };
}

/** Thrown to stop a build. Whoever started the build finds the place, and makes a `CtorError` of it. */
export class Halt {
  /** The step whose code threw, if any did. */
  step: object | undefined;

  constructor(
    /** A type is the one that the culprit does not fit. */
    readonly reason: Refusal | Type,
    /** Code that does not know where it runs leaves this out, and the runner adds it. */
    public origin: Origin | undefined,
    readonly circumstances: Circumstances = {},
  ) {}
}
