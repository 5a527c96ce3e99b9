// A provider may be anyone's code, so what it gives is looked over before it is used.
import type { Param } from "../types/param.js";
import type { ClassDefinition, Definition, Signature } from "../types/provider.js";

const isType = (type: unknown): boolean => typeof (type as { kind?: unknown } | undefined)?.kind === "string";
const isParam = (slot: Param | undefined): boolean => typeof slot?.name === "string" && isType(slot.type);

function faultOfSignatures(signatures: readonly Signature[] | undefined, label: string): string | undefined {
  if (!Array.isArray(signatures)) return `its ${label} must be an array of signatures`;
  const isSound = (one: Signature | undefined): boolean => Array.isArray(one?.params) && one.params.every(isParam);
  if (!signatures.every(isSound)) return `each of its ${label} needs params, an array of param(name, type)`;
  const lacksType = signatures.some(({ returns }: Signature) => returns !== undefined && !isType(returns));
  return lacksType ? `the result of one of its ${label} is no type` : undefined;
}

function faultOfClass(definition: ClassDefinition): string | undefined {
  if (!definition.class?.prototype) return "it needs a class";
  const parts = ["methods", "statics", "constants", "fields"] as const;
  const notMap = parts.find((part) => definition[part] && typeof definition[part].get !== "function");
  if (notMap) return `its ${notMap} must be a Map`;
  const members = [...(definition.methods ?? []), ...(definition.statics ?? [])];
  return (
    faultOfSignatures(definition.constructors ?? [], "constructors") ??
    members.map(([name, signatures]) => faultOfSignatures(signatures, `overloads of ${name}`)).find(Boolean)
  );
}

function faultOf(definition: Definition): string | undefined {
  if (typeof (definition as unknown as PromiseLike<unknown>).then === "function") {
    // Nobody will await it, and its rejection must not end the process.
    Promise.resolve(definition).catch(() => {});
    return "it is a promise, and a provider must answer at once; load what the text needs before it is checked";
  }
  if (!["class", "function", "constant", "type"].includes(definition.kind))
    return 'its kind must be "class", "function", "constant" or "type"';
  if (typeof definition.name !== "string") return "it needs a name";
  if (definition.kind === "class") return faultOfClass(definition);
  if (definition.kind !== "function") return isType(definition.type) ? undefined : "it needs a type";
  return (
    faultOfSignatures(definition.signatures, "signatures") ??
    (definition.signatures.every(({ fn }) => typeof fn === "function") ? undefined : "each signature needs an fn")
  );
}

export function vetDefinition(definition: Definition, name: string): void {
  const fault = faultOf(definition);
  if (fault) throw new TypeError(`what the provider gives for ${name} cannot be used: ${fault}`);
}
