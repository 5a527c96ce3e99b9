// A choice that only the build can make, in normal form.
import type { Site } from "../explain/expectations.js";
import type { Context } from "../terms/context.js";
import { actualTerm, isAbsent, plainTerm, reduce, testTaken } from "../terms/known.js";
import type { BranchTerm, OperationTerm, Term } from "../terms/term.js";
import { type Form, keyNode, nameNode, Unwritable } from "./nodes.js";
import type { Normalizer } from "./Normalizer.js";

function hasForm(term: Term, form: OperationTerm["form"]): term is OperationTerm {
  return term.kind === "operation" && term.form === form;
}

/** As an arm, `undefined` may leave an argument out, which `None` would not. */
export function isUndefined(cx: Context, { term: written, type }: Site): boolean {
  const term = plainTerm(cx, testTaken(cx, written, type) ?? written);
  return term.kind === "value" && term.value === undefined;
}

/** A term that is a test. An `&&` or `||` in it keeps its sides as tests. */
function formOfTest(normalizer: Normalizer, site: Site, test: Term): Form {
  const { cx } = normalizer;
  const result = test.kind === "operation" ? reduce(cx, test) : test;
  if (result.kind === "value") return { kind: "boolean", value: !!result.value };
  return normalizer.operand(hasForm(test, "test") ? test.operands[0] : test, site);
}

export function formOfChoice(normalizer: Normalizer, site: Site, branch: BranchTerm, isExact: boolean): Form {
  const { test, arms } = branch;
  const subject = branch.subject as OperationTerm;
  const formOfArm = (term: Term): Form =>
    isUndefined(normalizer.cx, { ...site, term }) ? nameNode("undefined") : normalizer.form({ ...site, term }, isExact);
  const armAt = (index: number): Form => formOfArm(arms.at(index) as Term);
  if (typeof test === "object") {
    const entries = test.map((key, index) => ({ kind: "entry", key: keyNode(key), value: armAt(index) }));
    const lookup = {
      kind: "lookup",
      object: { kind: "map", entries },
      key: normalizer.plain(subject.operands[0], site),
    } as Form;
    const isLacking = isAbsent(actualTerm(normalizer.cx, arms[test.length]));
    return isLacking ? lookup : { kind: "binary", operator: "??", left: lookup, right: armAt(-1) };
  }
  if (subject.form === "truthy") {
    if (!hasForm(arms[0], "present")) throw new Unwritable(branch, "it depends on a value that only the build has");
    return { kind: "binary", operator: "||", left: formOfArm(arms[0].operands[0]), right: armAt(1) };
  }
  const condition = formOfTest(normalizer, site, subject);
  if (hasForm(arms[1], "falsy")) return { kind: "binary", operator: "&&", left: condition, right: armAt(0) };
  const [yes, no] = arms.map((arm) => hasForm(arm, "test"));
  if (!yes && !no) return { kind: "conditional", test: condition, consequent: armAt(0), alternate: armAt(1) };
  return {
    kind: "binary",
    operator: yes ? "&&" : "||",
    left: condition,
    right: formOfTest(normalizer, site, arms[yes ? 0 : 1]),
  };
}
