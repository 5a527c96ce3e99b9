// A choice, as `?:` where its arms need no statements, and otherwise as `if`.
import { siteOf } from "../explain/expectations.js";
import { explainSite } from "../explain/Explainer.js";
import { ROOT } from "../explain/place.js";
import type { Branch, Late } from "../plan/plan.js";
import type { Term } from "../terms/term.js";
import { type Atom, Block } from "./Block.js";
import { callCode, grouped, isIdentifier, stringCode } from "./code.js";
import { armOf } from "./guardSites.js";
import { isWrongKey } from "./purity.js";
import { ifCode } from "./statements.js";
import type { Writer } from "./Writer.js";

/** The test of each arm but the last. */
export function conditionsOf(writer: Writer, { test, subject }: Branch): string[] {
  const { code } = writer.emit(subject);
  if (typeof test !== "object")
    return [
      test === "true"
        ? code.replace(/^!!/, "")
        : `${grouped(code)} ${test === "nullish" ? "!= null" : "!== undefined"}`,
    ];
  const key = isIdentifier(code) || writer.isPure(subject) ? code : writer.declare("key", code).code;
  return test.map((one) => `${grouped(key)} === ${stringCode(one)}`);
}

export function wrongKeyCode(writer: Writer, { origin }: Late): string {
  const { cx } = writer.places.root;
  const [{ code, message, file, line }] = explainSite(cx, siteOf(origin as Term, undefined, ROOT));
  return callCode("fail", stringCode(code), stringCode(`${file ?? ""}:${line}`), stringCode(message));
}

/** Does `work` in the block of one arm. */
export function inArm<T>(writer: Writer, { subject }: Branch, index: number, block: Block, work: () => T): T {
  writer.arms.push(armOf(subject, index));
  const result = writer.within(block, work);
  writer.arms.pop();
  return result;
}

export function branchCode(writer: Writer, branch: Branch, wish: string): Atom {
  const conditions = conditionsOf(writer, branch);
  const arms = branch.arms.map((arm, index) => {
    const block = new Block(writer.block.frame, writer.block);
    const atom = inArm(writer, branch, index, block, (): Atom => {
      if (isWrongKey(branch, arm, index)) return { code: wrongKeyCode(writer, arm) };
      // `create` finds a wrong variable in such an arm only if it is taken, and then before it builds anything there.
      if (!writer.isPure(branch.subject) && !writer.isPure(arm)) writer.check(arm);
      const { subject } = branch;
      if (subject.kind === "variable" && index === 0)
        block.values.set(writer.identities.of({ ...subject, mayBeAbsent: false }), writer.emit(subject));
      return writer.emit(arm);
    });
    return { ...atom, lines: block.lines };
  });
  const mayBeLeftOut = arms.some((arm) => arm.mayBeLeftOut);
  if (arms.every(({ lines }) => !lines.length)) {
    const parts = [
      ...conditions.flatMap((test, index) => [
        `${index ? ": " : ""}${test.includes("?") ? grouped(test) : test}`,
        `? ${arms[index].code}`,
      ]),
      `${conditions.length ? ": " : ""}${arms[conditions.length].code}`,
    ];
    const line = parts.join(" ");
    return {
      code:
        line.length < 80
          ? line
          : parts.map((part, index) => (index ? `  ${part.replaceAll("\n", "\n  ")}` : part)).join("\n"),
      mayBeLeftOut,
    };
  }
  const name = writer.names.take(wish);
  writer.block.lines.push(
    `let ${name}«¿: any»;`,
    ifCode(
      conditions,
      arms.map(({ code, lines }) => [...lines, code.startsWith("fail(") ? `${code};` : `${name} = ${code};`]),
    ),
  );
  return { code: name, mayBeLeftOut };
}
