import type { Expression, MemberNode, Span } from "../../grammar/ast.js";
import { asOperand } from "../../grammar/parentheses.js";
import type { Origin } from "../diagnostics/source.js";
import { lookUpName } from "../terms/context.js";
import { callTerm, faultTerm, literalTerm, wordTerm } from "../terms/makeTerm.js";
import type { Arguments, Term } from "../terms/term.js";
import { MASKED } from "./builtIns.js";
import { meaningOf, memberOf } from "./names.js";
import { termOfRead } from "./termOfRead.js";
import type { Walk } from "./Walk.js";

/** `a.b.C` as one name, unless it starts with a `let`. */
function dottedName(walk: Walk, node: Expression): string | undefined {
  if (node.kind === "name") return walk.scope?.has(node.name) ? undefined : node.name;
  const owner = node.kind === "member" ? dottedName(walk, node.object) : undefined;
  return owner === undefined ? undefined : `${owner}.${(node as MemberNode).name.name}`;
}

const DIRNAME = "import.meta.dirname";

function dirname({ bindings: { host } }: Walk, origin: Origin): Term {
  if (host?.folderOf) return literalTerm(host.folderOf(origin.source), false, origin.node, origin.source);
  const message = `${DIRNAME} has no value here: only load() from ctorlang/node and the command line know of files`;
  return wordTerm(
    DIRNAME,
    undefined,
    faultTerm("unknown-name", origin, () => ({ message })),
    origin,
  );
}

function masked(origin: Origin): Term {
  const message =
    "this secret was masked when the text was written; write its value or a $variable here, or print with reveal";
  return wordTerm(
    MASKED,
    undefined,
    faultTerm("unknown-name", origin, () => ({ message })),
    origin,
  );
}

/** `object.name`, or `object.name(args)`: a qualified name, a member of a type, a method call or a read. */
export function termOfMember(walk: Walk, member: MemberNode, args: Arguments | undefined, node: Span): Term {
  const { catalog } = walk.bindings.cx;
  const { name } = member.name;
  const [origin, at] = [walk.at(node), walk.at(member.name)];
  const prefix = dottedName(walk, member.object);
  if (prefix !== undefined) {
    const full = `${prefix}.${name}`;
    const found = lookUpName(walk.bindings.cx, full);
    if (found) return meaningOf(full, found, args, origin) as Term;
    if (full === DIRNAME && !args) return dirname(walk, origin);
    if (full === MASKED && !args) return masked(origin);
    const owner = lookUpName(walk.bindings.cx, prefix);
    const term =
      owner && owner.kind !== "ambiguous" ? memberOf(walk.bindings.cx, owner, name, args, origin, at) : undefined;
    if (term) return term;
  }
  const check = (): Term =>
    walk.expression(asOperand(member.object, origin.source?.text ?? ""), args ? "whole" : "part");
  if (prefix === undefined)
    return args ? callTerm(name, at, check(), args, origin) : termOfRead(walk, check, name, at, origin);
  const object = check();
  if (object.kind === "word" && !(object.meaning && catalog.lookup(prefix)))
    return wordTerm(`${prefix}.${name}`, args, undefined, origin);
  return args ? callTerm(name, at, object, args, origin) : termOfRead(walk, () => object, name, at, origin);
}
