import type { ts } from "ts-morph";
import { bracketed, union } from "../write/code.js";
import { isPromiseType, parametersOf } from "./parameters.js";
import type { Site, Types } from "./Types.js";

/** A rest parameter gives an arrow this many to name. */
const REST_LENGTH = 5;
const MOST_SIGNATURES = 4;

export const ANY_CALLBACK = `t.fn([${Array(REST_LENGTH).fill("t.any").join(", ")}], t.any)`;

/** What a callback must give back. */
function returnsCode(types: Types, type: ts.Type, site: Site): string {
  const { ts, checker } = types.module.project;
  const members = type.isUnion() ? type.types : [type];
  const awaited = members.some(isPromiseType) ? (checker.getAwaitedType(type) ?? checker.getAnyType()) : type;
  const code = awaited.flags & ts.TypeFlags.Never ? "t.any" : types.code(awaited, site);
  if (awaited === type) return code;
  return members.every(isPromiseType) ? `t.promise(${code})` : union([code, `t.promise(${code})`]);
}

/** A callback that text passes. Its parameters are what the library gives, and its result what the library takes. */
function takenCode(types: Types, signature: ts.Signature, { label }: Site): string[] {
  const site = { label, declaration: signature.declaration };
  const returns = returnsCode(types, signature.getReturnType(), { ...site, label: `${label} result`, isInput: true });
  return parametersOf(types, signature).map((parameters) => {
    const params = parameters.flatMap(({ name, type, isRest }) => {
      const code = types.code(type, { ...site, label: `${label}(${name})`, isInput: false });
      return isRest ? Array<string>(REST_LENGTH).fill(code) : code;
    });
    return `t.fn(${bracketed("[", params, "]")}, ${returns})`;
  });
}

/** A function that the library gives. Only its plain parameters and result are kept, which is enough to tell a wrong one. */
function givenCode(types: Types, signatures: readonly ts.Signature[]): string {
  const { ts } = types.module.project;
  const plain = ({ flags }: ts.Type): string =>
    flags & ts.TypeFlags.String ? "t.string" : flags & ts.TypeFlags.Number ? "t.float" : "t.any";
  const [only] = signatures;
  if (signatures.length > 1) return "t.fn([], t.any)";
  const required = parametersOf(types, only)[0].filter(({ isOptional, isRest }) => !isOptional && !isRest);
  return `t.fn([${required.map(({ type }) => plain(type)).join(", ")}], ${plain(only.getReturnType())})`;
}

export function callbackCode(types: Types, type: ts.Type, site: Site): string {
  const signatures = type.getCallSignatures();
  if (!site.isInput) return givenCode(types, signatures);
  return types.postpone(type, "Callback", { label: types.nameOf(type) ?? site.label }, () =>
    union(signatures.slice(0, MOST_SIGNATURES).flatMap((one) => takenCode(types, one, site))),
  );
}
