// Compiles a text ahead of time, and runs the module in this process.
import { runInThisContext } from "node:vm";
import { emitModule } from "../../build/lib/emit/emitModule.js";

/** The module takes every class from the registry, as it does where that is written by hand. */
export function emitted(evaluator, text, options) {
  const origins = { exports: new Map(), registry: { specifier: "registry", path: ["default"] } };
  return emitModule(text, evaluator, { ...options, origins, isTypeScript: false, isCommonJs: true });
}

export function built(evaluator, text, options) {
  const module = {};
  runInThisContext(`(require, module) => { ${emitted(evaluator, text, options).code} }`)(() => ({ default: evaluator.provider }), module);
  return module.exports;
}

export const isRefusal = (error) => error?.diagnostics?.[0].code === "unrepresentable";
