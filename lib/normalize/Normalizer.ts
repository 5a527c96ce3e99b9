// From the terms of a check to the nodes of their normal form.
import type { Node } from "../../grammar/ast.js";
import { dottedName } from "../../grammar/dottedName.js";
import { printWord } from "../../grammar/words.js";
import { plainVariantOf, variantNamed } from "../catalog/variants.js";
import { holdsAny } from "../diagnostics/masks.js";
import type { Source } from "../diagnostics/source.js";
import { readSite, type Site, typeForSlot } from "../explain/expectations.js";
import { isSecret } from "../explain/place.js";
import { fit } from "../match/fit.js";
import { instanceOf } from "../match/fitFunction.js";
import { chooseMember } from "../match/fitUnion.js";
import { numberSpelt } from "../plan/portable/numbers.js";
import { boolSpelt } from "../plan/portable/spellers.js";
import { isArgument, slotOfArgument } from "../terms/argumentTerm.js";
import type { Context } from "../terms/context.js";
import { isSound } from "../terms/fitted.js";
import { branchOf, takenArm, valueOf } from "../terms/known.js";
import { liveContents } from "../terms/liveContents.js";
import { isChoice, isUnknown } from "../terms/makeTerm.js";
import type { BranchTerm, CallTerm, FunctionTerm, Term, ValueTerm, WordTerm } from "../terms/term.js";
import { membersOf, sameType } from "../types/shapes.js";
import type { Class, FunctionType, Type } from "../types/type.js";
import { formOfCall, formOfWrittenCall } from "./calls.js";
import { formOfChoice } from "./choices.js";
import { formOfContainer } from "./containers.js";
import { Facts } from "./Facts.js";
import { type Form, nameNode, qualified, scalarNode, stringNode, Unwritable } from "./nodes.js";
import { convertingSlot, formOfOperation } from "./operations.js";

export class Normalizer {
  readonly facts = new Facts();
  readonly #forms = new Map<Term, Map<Type | undefined, Form>>();
  readonly #parameters = new Map<Term, Form>();
  #isInArrow = false;
  #mayConvert = false;
  #readsSpelling = false;
  #source: Source | undefined;

  constructor(
    readonly cx: Context,
    readonly secrets: readonly string[],
    readonly isLater: (source: Source | undefined) => boolean,
    readonly fillsVariables: boolean,
  ) {}

  /** With `isExact`, a whole float keeps its point, since that may choose an overload. */
  form(given: Site, isExact = false): Form {
    const { term } = given;
    // Whether a slot's conversion runs is a question for each arm of a branch.
    const converting = given.type && convertingSlot(given);
    const site = converting ? { ...given, type: typeForSlot(this.cx, term, converting) } : given;
    const [outer, wasInArrow] = [this.#source, this.#isInArrow];
    const isOwn = term.kind !== "operation" || term.form !== "with";
    const isNew = isOwn && term.source !== outer && this.isLater(term.source);
    if (isOwn && term.source) this.#source = term.source;
    const isOfDocument =
      wasInArrow &&
      term.owner === "document" &&
      term.kind !== "operation" &&
      term.kind !== "ref" &&
      term.kind !== "branch";
    if (isOfDocument) this.#isInArrow = false;
    try {
      const scalar = converting && branchOf(this.cx, term) ? undefined : this.#scalar(site, isExact);
      const node = scalar ?? this.#remembered(site, isExact);
      if (isOfDocument && this.facts.objects.has(node)) this.facts.ofDocument.add(node);
      if (isNew && !this.facts.origins.has(node)) this.facts.origins.set(node, term);
      return node;
    } finally {
      this.#source = outer;
      this.#isInArrow = wasInArrow;
    }
  }

  /** A term where no type is expected of it. */
  plain(term: Term, { place }: Site): Form {
    return this.form({ term, type: undefined, place, at: term }, true);
  }

  /** An argument whose type only the build will know. A conversion may then make one object of a scalar that a `let` holds. */
  argument(term: Term, site: Site): Form {
    const before = this.#mayConvert;
    this.#mayConvert = true;
    try {
      return this.plain(term, site);
    } finally {
      this.#mayConvert = before;
    }
  }

  /** A test or a side of an equality. There a variable's "0" or "5" means what it spells, and the same string in the text would not. */
  operand(term: Term, site: Site): Form {
    const before = this.#readsSpelling;
    this.#readsSpelling = true;
    try {
      return this.plain(term, site);
    } finally {
      this.#readsSpelling = before;
    }
  }

  /** The one node for an object that `term` makes. */
  object(term: Term, node: Form, noun: string): Form {
    return this.facts.object(term, term.owner !== undefined, node, noun);
  }

  /** A known value, as the text that gives it. */
  literal(value: unknown, isFloat: boolean, { place }: Site): Form | undefined {
    const node = scalarNode(value, isFloat);
    const isGiven = value !== undefined && value !== null;
    if (node && isGiven && (isSecret(place) || holdsAny(value, this.secrets))) this.facts.secrets.add(node);
    return node;
  }

  #remembered(site: Site, isExact: boolean): Form {
    const { term, type } = site;
    if (!["call", "list", "map", "function"].includes(term.kind)) return this.#anew(site, isExact);
    const key = term.kind === "call" && !isArgument(term) ? undefined : type;
    const known = this.#forms.get(term) ?? new Map<Type | undefined, Form>();
    if (!known.has(key)) this.#forms.set(term, known.set(key, this.#anew(site, isExact)));
    return known.get(key) as Form;
  }

  /** What the type expected makes of a term, where that is a scalar or a variant without data. */
  #scalar(site: Site, isExact: boolean): Form | undefined {
    const { term, type } = site;
    const found = type && term.kind !== "call" ? fit(this.cx, term, type) : undefined;
    if (!type || !isSound(found) || found.plan.kind !== "value") return undefined;
    const { value } = found.plan;
    const members = membersOf(type);
    const variant = plainVariantOf(type, value)?.name;
    if (variant !== undefined && !isSecret(site.place))
      return printWord(variant) && !variant.includes(".") ? nameNode(variant) : stringNode(variant);
    if (
      value === undefined &&
      !members.some((one) => one.kind === "any" || (one.kind === "enum" && variantNamed(one, "None")))
    )
      return members.some((one) => one.kind === "literal" && one.value === null)
        ? nameNode("undefined")
        : nameNode("None");
    const member = members.length > 1 ? chooseMember(this.cx, term, { kind: "union", members })?.member : members[0];
    return this.literal(
      value,
      isExact && member?.kind === "float" && !members.some(({ kind }) => kind === "int"),
      site,
    );
  }

  #anew(site: Site, isExact: boolean): Form {
    const { cx } = this;
    const { term } = site;
    switch (term.kind) {
      case "ref":
        return this.form({ ...site, term: term.target }, isExact);
      case "operation":
        return formOfOperation(this, site, term, isExact);
      case "branch":
        return this.#branch(site, term, isExact);
      case "value":
        return this.#value(site, term);
      case "typed": {
        const known = valueOf(cx, term);
        if (known) return this.#value(site, known);
        if (term.plan.kind === "variable" && !isUnknown(term)) return { kind: "variable", name: term.plan.name };
        break;
      }
      case "list":
      case "map":
        return formOfContainer(this, site, term, isExact);
      case "word":
        return this.#word(site, term, isExact);
      case "call":
        return this.#call(site, term, isExact);
      case "function":
        return this.#function(site, term);
    }
    throw new Unwritable(term, "it depends on a value that only the build has");
  }

  #branch(site: Site, branch: BranchTerm, isExact: boolean): Form {
    const taken = takenArm(this.cx, branch);
    if (taken) return this.form({ ...site, term: taken }, isExact);
    if (isChoice(branch)) return formOfChoice(this, site, branch, isExact);
    if (branch.test !== "nullish" || branch.arms[0] !== branch.subject)
      throw new Unwritable(branch, "it depends on a value that only the build has");
    const [left, right] = branch.arms.map((term) => this.form({ ...site, term }, isExact));
    // `??` reads from the left, and means the same from either side.
    const join = (a: Form, b: Form): Form =>
      b.kind === "binary" && b.operator === "??"
        ? join(join(a, b.left), b.right)
        : { kind: "binary", operator: "??", left: a, right: b };
    return join(left, right);
  }

  #value(site: Site, term: ValueTerm): Form {
    const { catalog, limits } = this.cx;
    const { value } = term;
    const text = this.#readsSpelling && !site.type && term.variable !== undefined ? value : undefined;
    if (typeof text === "string" && (numberSpelt(text, limits.digits) ?? boolSpelt(text)) !== undefined)
      throw new Unwritable(term, "a value of the build says whether it counts as a number, a bool or a string");
    const scalar = this.literal(value, term.float, site);
    // Under a type, a scalar comes here only if something is made of it, such as a date.
    if (scalar)
      return site.type || (this.#mayConvert && this.#isConvertible(term))
        ? this.object(site.term, scalar, "value")
        : scalar;
    const found = term.variable === undefined ? catalog.lookup(dottedName(term.node as Node) ?? "") : undefined;
    if (found?.kind === "constant" && found.value === value) return qualified(found.name);
    const info =
      typeof value === "function" && value.prototype ? catalog.classOf({ class: value as Class }) : undefined;
    if (info && catalog.lookup(info.name) === info) return qualified(info.name);
    const contents = term.variable === undefined ? undefined : liveContents(this.cx, term);
    if (contents) return this.form({ ...site, term: contents });
    throw new Unwritable(term, "it is a live object");
  }

  #isConvertible(term: ValueTerm): boolean {
    return this.cx.catalog.conversions.some(({ from }) => fit(this.cx, term, from));
  }

  #word(site: Site, word: WordTerm, isExact: boolean): Form {
    const reading = readSite(this.cx, site);
    if (reading.as === "call") return formOfCall(this, site, reading);
    const isOpen = !site.type && this.cx.catalog.mayBeVariant(word);
    if (word.meaning && !isOpen && reading.as === "alias") return this.form({ ...site, term: word.meaning }, isExact);
    const name = qualified(word.name);
    return word.args ? this.object(word, formOfWrittenCall(this, site, name, word.args), word.name) : name;
  }

  #call(site: Site, call: CallTerm, isExact: boolean): Form {
    const parameter = this.#parameters.get(call);
    if (parameter) return parameter;
    if (isArgument(call)) {
      const { type, schema, convert } = slotOfArgument(call);
      const form = this.form({ ...site, term: call.args.positional[0], type }, isExact);
      const isAlike = form.kind === "call" || (site.type && sameType(site.type, type));
      if (schema || convert || !isAlike || call.node === call.args.positional[0].node)
        throw new Unwritable(call, "it is what a parameter makes of its argument");
      return form;
    }
    const reading = readSite(this.cx, { ...site, type: undefined });
    if (reading.as === "call") return formOfCall(this, site, reading);
    const callee: Form = {
      kind: "member",
      object: this.plain(call.receiver as Term, site),
      name: nameNode(call.label),
    };
    return this.object(call, formOfWrittenCall(this, site, callee, call.args), call.label);
  }

  #function(site: Site, term: FunctionTerm): Form {
    if (!term.parameters) return qualified((term.body as CallTerm).label);
    const members = site.type ? membersOf(site.type) : [];
    const type = members.length > 1 ? chooseMember(this.cx, term, { kind: "union", members })?.member : members[0];
    const instance = type?.kind === "fn" ? instanceOf(this.cx, term, type as FunctionType) : undefined;
    const { parameters, body } = instance ?? { parameters: term.parameters, body: term.body };
    // Under every type, the arrow has the same nodes for its parameters, so that it is seen to be one.
    const params = term.parameters.map((written, index) => {
      const node = this.#parameters.get(written) ?? nameNode("");
      this.#parameters.set(written, node).set(parameters[index], node);
      this.facts.parameters.add(node);
      return node;
    });
    this.#isInArrow = true;
    const result = this.form({ term: body, type: instance?.type, place: site.place, at: body });
    const form = this.object(term, { kind: "arrow", params, body: result } as Form, "callback");
    const others = [...(this.#forms.get(term) ?? [])];
    if (others.some(([other, its]) => its !== form && !(other && site.type)))
      throw new Unwritable(term, "only the build knows whether its uses get one function or two");
    return form;
  }
}
