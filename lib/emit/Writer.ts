// What the parts of the emitter share while they write one module.
import type { Span } from "../../grammar/ast.js";
import type { Catalog } from "../catalog/Catalog.js";
import type { Plan } from "../plan/plan.js";
import type { Atom, Block } from "./Block.js";
import type { Guards } from "./Guards.js";
import type { Arm } from "./guardSites.js";
import type { Identities } from "./Identities.js";
import type { Imports } from "./Imports.js";
import type { LeftOutCode } from "./leftOut.js";
import type { Names } from "./Names.js";
import type { Places } from "./Places.js";

export interface Writer {
  readonly catalog: Catalog;
  readonly places: Places;
  readonly names: Names;
  readonly identities: Identities;
  readonly imports: Imports;
  readonly guards: Guards;
  /** The block that statements go into. */
  readonly block: Block;
  /** The arms that lead to the plan being written. */
  readonly arms: Arm[];
  /** The secrets that are written in the text. */
  readonly secrets: readonly string[];
  /** For a spread of a map, the keys that are written after it; none if another spread follows. */
  readonly laterKeys: ReadonlyMap<Plan, readonly string[]>;
  /** The name of the `let` whose value a node is. */
  readonly letNames: ReadonlyMap<Span, string>;
  /** The code of an argument or a key that is left out. */
  readonly leftOut: LeftOutCode;
  /** Whether a plan needs only constants and variables, and runs no user code. */
  isPure(plan: Plan): boolean;
  /** Writes the statements that a plan needs, and gives the code of its value. */
  emit(plan: Plan): Atom;
  /** Works out what a plan needs of the variables, so that a wrong one stops the build before anything is made. */
  check(plan: Plan): void;
  /** Does `work` in another block. */
  within<T>(block: Block, work: () => T): T;
  /** Writes `const name = code`, and gives the name. */
  declare(wish: string, code: string, isLoose?: boolean): Atom;
  /** Notes that the code being written awaits. */
  awaits(): void;
  remedyFor(variable: string | undefined): string | undefined;
}
