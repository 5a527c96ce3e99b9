// What is known of one node.
import type { Node, Span } from "../../grammar/ast.js";
import { dottedName } from "../../grammar/dottedName.js";
import { printPath } from "../../grammar/printPath.js";
import type { Overload } from "../catalog/overload.js";
import { variantNamed } from "../catalog/variants.js";
import { readSite, type Site } from "../explain/expectations.js";
import { pathOf } from "../explain/place.js";
import { declaredType } from "../match/resolve.js";
import type { Context } from "../terms/context.js";
import { actualTerm, plainTerm } from "../terms/known.js";
import type { Param } from "../types/param.js";
import type { Definition, Signature } from "../types/provider.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import type { Class, Type } from "../types/type.js";
import type { Sites } from "./Sites.js";

/** What a check knows of a node. Each part is there only where the node has one. */
export interface About {
  /** Its key path, as a diagnostic has it. */
  readonly path?: string;
  /** The type that is expected there. */
  readonly expected?: Type;
  /** The type that it gives. */
  readonly type?: Type;
  /** For a call or a name, what the provider declares. For a method, that is its class. */
  readonly definition?: Definition;
  /** For a call, the overload that was chosen. */
  readonly signature?: Signature;
  /** The parameter or field that it fills. */
  readonly parameter?: Param;
}

function typeOfValue(value: unknown, isFloat: boolean): Type | undefined {
  if (typeof value === "number") return isFloat ? t.float : t.int;
  if (typeof value === "function")
    return value.prototype ? t.classOf(t.instance(value as unknown as Class)) : undefined;
  if (value === null || value === undefined) return value === null ? t.literal(null) : t.void;
  return { string: t.string, boolean: t.bool, bigint: t.bigint }[typeof value as "string"];
}

function typeGiven(cx: Context, site: Site): Type | undefined {
  const actual = actualTerm(cx, site.term);
  const isOwnEnum = (member: Type): unknown =>
    actual.kind === "word" && member.kind === "enum" && variantNamed(member, actual.name);
  const holder = site.type && membersOf(site.type).find(isOwnEnum);
  if (holder) return holder;
  const term = plainTerm(cx, actual);
  if (term.kind === "value") return typeOfValue(term.value, term.float);
  if (term.kind === "call" || term.kind === "typed" || term.kind === "pending") return declaredType(cx, term);
  if (term.kind === "function") return site.type && membersOf(site.type).find(({ kind }) => kind === "fn");
  const reading = readSite(cx, { ...site, term });
  return reading.as === "call" ? reading.owner.overload.returns : reading.as === "data" ? reading.type : undefined;
}

function definitionOf({ catalog }: Context, { declaration, returns }: Overload): Definition | undefined {
  const name = declaration && "name" in declaration ? declaration.name : returns.name;
  return name === undefined ? undefined : catalog.peek(name);
}

function named({ catalog }: Context, node: Node): Definition | undefined {
  const found = catalog.lookup(dottedName(node) ?? "");
  return found && found.kind !== "ambiguous" ? catalog.peek(found.name) : undefined;
}

/** `parent` tells the name of what is called, and that of an argument, from a value. */
export function aboutNode(
  cx: Context,
  { sites, calls }: Sites,
  node: Node,
  parent: Node | undefined,
): About | undefined {
  const inner = (one: Span, outer?: Node): About | undefined => aboutNode(cx, { sites, calls }, one as Node, outer);
  if (parent?.kind === "call" && parent.callee === node) return compact({ definition: inner(parent)?.definition });
  if (node.kind === "named") return compact({ parameter: inner(node.value)?.parameter });
  if (parent?.kind === "named" && parent.name === node) return inner(parent);
  if (node.kind === "group") return inner(node.value);
  const site = sites.get(node);
  if (!site || site.place.isKey) return undefined;
  const { place, term } = site;
  const call = calls.get(node);
  const field =
    (place.field ?? (place.parent?.field as Param | undefined)?.rest)
      ? (place.field ?? place.parent?.field)
      : undefined;
  const type = typeGiven(cx, site);
  const isVariant = type?.kind === "enum" && term.kind === "word";
  return compact({
    path: printPath(pathOf(place)),
    expected: site.type,
    type,
    definition: call
      ? definitionOf(cx, call.owner.overload)
      : isVariant
        ? cx.catalog.peek(type.name)
        : term.kind === "ref"
          ? undefined
          : named(cx, node),
    signature:
      call?.choice && !call.choice.contenders && !call.choice.rival ? call.choice.overload.signature : undefined,
    parameter: field as Param | undefined,
  });
}

function compact(about: { [K in keyof About]: About[K] | undefined }): About | undefined {
  const entries = Object.entries(about).filter(([, value]) => value !== undefined);
  return entries.length ? Object.fromEntries(entries) : undefined;
}
