// From a plan to statements. It writes what depends only on variables first, and then each call in its turn.
import type { Span } from "../../grammar/ast.js";
import type { Catalog } from "../catalog/Catalog.js";
import {
  type ArrayStep,
  type Branch,
  distinctItems,
  type FunctionStep,
  type Plan,
  type Spot,
  type Step,
} from "../plan/plan.js";
import { plansIn } from "../plan/walk.js";
import { arrowCode } from "./arrowCode.js";
import { type Atom, Block, Frame } from "./Block.js";
import { branchCode, conditionsOf, inArm, wrongKeyCode } from "./branchCode.js";
import { blockCode, callCode, isIdentifier, listCode } from "./code.js";
import { Guards } from "./Guards.js";
import type { Arm } from "./guardSites.js";
import { givesOneValue, type Identities, isMaker, makesObject } from "./Identities.js";
import { Imports, type Origins } from "./Imports.js";
import { laterKeysIn } from "./laterKeys.js";
import { type LeftOutCode, leftOutCodeOf } from "./leftOut.js";
import type { Names } from "./Names.js";
import type { Places } from "./Places.js";
import { isWrongKey } from "./purity.js";
import { refuseLate } from "./refuseLate.js";
import { guardedBody, ifCode } from "./statements.js";
import { constantCode, emitItems, stepCode, variableCode } from "./valueCode.js";
import { type LetNames, wishOf } from "./wishOf.js";
import type { Writer } from "./Writer.js";

/** What stays the same when a module is written again, with more of its parts lazy. */
export interface Setting extends LetNames {
  readonly catalog: Catalog;
  readonly places: Places;
  readonly origins: Origins;
  readonly secrets: readonly string[];
  readonly identities: Identities;
  /** The shared parts that cannot be built in one place, since only the build knows which use comes first. */
  readonly lazy: Set<number>;
}

export class Emitter implements Writer {
  readonly catalog: Catalog;
  readonly places: Places;
  readonly secrets: readonly string[];
  readonly letNames: ReadonlyMap<Span, string>;
  readonly identities: Identities;
  readonly imports: Imports;
  readonly guards: Guards;
  readonly isPure: (plan: Plan) => boolean;
  readonly laterKeys: ReadonlyMap<Plan, readonly string[]>;
  readonly leftOut: LeftOutCode;
  readonly document: Frame;
  block: Block;
  readonly arms: Arm[] = [];
  #awaits = 0;
  /** Whether values are only being checked, in a block that nothing else sees. */
  #isAside = false;
  readonly #parameters = new Map<Spot, Atom>();

  constructor(
    readonly setting: Setting,
    readonly names: Names,
    readonly root: Plan,
    isAsync: boolean,
  ) {
    ({ catalog: this.catalog, places: this.places, secrets: this.secrets, letNames: this.letNames } = setting);
    this.identities = setting.identities;
    this.isPure = setting.identities.isPure;
    this.imports = new Imports(this.catalog, setting.origins, names);
    this.guards = new Guards(this.catalog, this.imports, names);
    this.document = new Frame(names.take("run"), isAsync);
    this.block = this.document.prelude;
    this.laterKeys = laterKeysIn(root);
    this.leftOut = leftOutCodeOf(root);
  }

  awaits(): void {
    this.#awaits++;
  }

  remedyFor(variable: string | undefined): string | undefined {
    return (
      variable &&
      `say what $${variable} holds, with --param ${variable}=TYPE; or build it when the program runs, with compileFile`
    );
  }

  /** With `isLoose`, TypeScript takes the constant for anything, since it would otherwise widen the types of its literals. */
  declare(wish: string, code: string, isLoose = false): Atom {
    const name = this.names.take(wish);
    this.block.lines.push(`const ${name}${isLoose ? "«: any»" : ""} = ${code};`);
    return { code: name };
  }

  within<T>(block: Block, work: () => T): T {
    const outer = this.block;
    this.block = block;
    try {
      return work();
    } finally {
      this.block = outer;
    }
  }

  check(plan: Plan, seen = new Set<Plan>()): void {
    if (plan.kind === "value" || seen.has(plan)) return;
    seen.add(plan);
    if (this.isPure(plan)) {
      const identity = this.identities.of(plan);
      if (this.block.find(identity, false) || this.setting.lazy.has(identity)) return;
      if (plan.kind === "branch" && plan.subject.kind === "variable") this.check(plan.subject, seen);
      const atom = this.emit(plan);
      this.block.values.set(
        identity,
        isIdentifier(atom.code)
          ? atom
          : { ...atom, ...this.declare(wishOf(plan, this.setting), atom.code, plan.kind === "branch") },
      );
      return;
    }
    if (plan.kind === "branch" && this.isPure(plan.subject)) return this.#checkArms(plan, seen);
    // Faults are reported in the order of the parameters, whatever runs first.
    const parts = "items" in plan ? plan.items : plan.kind === "after" ? [plan.plan, ...plan.first] : plansIn(plan);
    for (const inner of parts) this.check(inner, seen);
    if (plan.kind === "function") this.check(plan.body, seen);
    const keys = plan.kind === "array" ? distinctItems(plan).filter(this.isPure) : [];
    if (keys.length > 1 && keys.some(({ kind }) => kind !== "value"))
      this.block.lines.push(
        `${callCode(
          "distinct",
          listCode(
            "[",
            keys.map((key) => this.emit(key).code),
            "]",
          ),
          this.places.codeOf((plan as ArrayStep).origin),
        )};`,
      );
  }

  emit(plan: Plan): Atom {
    if (plan.kind === "value") return constantCode(this, plan);
    const { identities } = this;
    const { lazy } = this.setting;
    const identity = identities.of(plan);
    const owner = plan.kind === "cell" || isMaker(plan) ? plan.origin.owner : undefined;
    const known = this.block.find(identity, plan.kind !== "cell" && owner !== "document" && makesObject(plan));
    if (known) return known;
    const frame = owner === "document" ? this.document : this.block.frame;
    const wish = wishOf(plan, this.setting);
    const isShared =
      plan.kind === "cell" ||
      (owner &&
        (identities.isUsedAgain(plan) || frame !== this.block.frame || this.letNames.has((plan as Step).origin.node)));
    if (!isShared || this.#isAside) {
      const atom = this.#anew(plan, wish);
      // A choice that is used again is made once, so that its arms need not be lazy.
      if (plan.kind === "branch" && isIdentifier(atom.code) && !this.#isAside && givesOneValue(plan, this.isPure))
        this.block.values.set(identity, atom);
      return atom;
    }
    if (frame !== this.block.frame || frame.written.has(identity)) lazy.add(identity);
    if (lazy.has(identity)) return this.#lazy(plan, frame, wish);
    frame.written.add(identity);
    const made = this.#anew(plan, wish);
    const isInline = isIdentifier(made.code) || (plan.kind === "cell" && !owner && !identities.isUsedAgain(plan));
    const atom = isInline ? made : this.declare(wish, made.code, true);
    this.block.values.set(identity, atom);
    return atom;
  }

  #checkArms(branch: Branch, seen: ReadonlySet<Plan>): void {
    this.check(branch.subject);
    const wasAside = this.#isAside;
    this.#isAside = true;
    const arms = branch.arms.map((arm, index) => {
      const block = new Block(this.block.frame, this.block);
      inArm(this, branch, index, block, () =>
        isWrongKey(branch, arm, index)
          ? block.lines.push(`${wrongKeyCode(this, arm)};`)
          : this.check(arm, new Set(seen.size > 200 ? [] : seen)),
      );
      return block.lines;
    });
    this.#isAside = wasAside;
    if (arms.some(({ length }) => length)) this.block.lines.push(ifCode(conditionsOf(this, branch), arms));
  }

  #lazy(plan: Plan, frame: Frame, wish: string): Atom {
    const identity = this.identities.of(plan);
    if (!frame.lazies.has(identity)) {
      const [block, awaits] = [new Block(frame, frame.prelude), this.#awaits];
      const { code } = this.within(block, () => this.#anew(plan, wish));
      const isAsync = this.#awaits > awaits;
      const body = guardedBody([...block.lines, `return ${code};`], [`throw ${frame.run}.faultOf(error);`]);
      const made = this.within(frame.prelude, () =>
        this.declare(wish, `once(${blockCode(`${isAsync ? "async " : ""}() => `, body)})`),
      );
      frame.lazies.set(identity, { code: `${isAsync ? "await " : ""}${made.code}()` });
    }
    const { code } = frame.lazies.get(identity) as Atom;
    if (code.startsWith("await ") && !this.block.frame.isAsync)
      this.places.refuse((plan as Step).origin, "an arrow may be the first to need it, and cannot await it");
    if (code.startsWith("await ")) this.awaits();
    const atom = this.declare(wish, code);
    this.block.values.set(identity, atom);
    return atom;
  }

  #arrow({ parameters, body, isAsync }: FunctionStep, wish: string): Atom {
    const names = parameters.map((parameter) =>
      this.names.take((parameter as Partial<{ label: string }>).label || "argument"),
    );
    parameters.forEach((parameter, index) => this.#parameters.set(parameter, { code: names[index] }));
    const frame = new Frame(this.names.take("call"), isAsync, this.block);
    const [block, awaits] = [new Block(frame, frame.prelude), this.#awaits];
    const { code } = this.within(block, () => this.emit(body));
    this.#awaits = awaits;
    return this.declare(wish, arrowCode(names, block, code, this.block.frame));
  }

  #anew(plan: Plan, wish: string): Atom {
    switch (plan.kind) {
      case "value":
        return constantCode(this, plan);
      case "variable":
        return variableCode(this, plan);
      case "parameter":
        return this.#parameters.get(plan.origin) as Atom;
      case "cell":
        return "origin" in plan.plan && plan.plan.origin === plan.origin
          ? this.#anew(plan.plan, wish)
          : this.emit(plan.plan);
      case "branch":
        return branchCode(this, plan, wish);
      case "after":
        for (const first of plan.first) this.emit(first);
        return this.emit(plan.plan);
      case "late":
        return refuseLate(this, plan);
      case "input":
        throw new Error("a plan that is emitted has no inputs; this is a bug in ctorlang");
      case "function":
        emitItems(this, plan);
        return this.#arrow(plan, wish);
      default:
        return stepCode(this, plan, wish);
    }
  }
}
