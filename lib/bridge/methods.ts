import { Catalog } from "../catalog/Catalog.js";
import { raise } from "../diagnostics/CtorError.js";
import { suggest } from "../diagnostics/suggest.js";
import { clip } from "../diagnostics/wording.js";
import { CallSite, type NamedArguments } from "../dispatch/CallSite.js";
import { Evaluator } from "../evaluate/Evaluator.js";
import { normalize } from "../normalize/normalize.js";
import { Describer } from "../reflect/describe.js";
import { Reflector } from "../reflect/Reflector.js";
import { makeContext } from "../terms/context.js";
import { isObject, isPromise } from "../types/guards.js";
import type { Signature, TypeProvider } from "../types/provider.js";
import { shapeOf } from "../types/shapes.js";
import type { Type } from "../types/type.js";
import { Handles } from "./Handles.js";
import { Params } from "./Params.js";
import { Wire } from "./Wire.js";

export interface Method {
  readonly params: readonly string[];
  readonly run: (params: Params) => unknown;
  /** Whether the result is JSON already, rather than a live value. */
  readonly isJson?: boolean;
}

/** An object with a `then` becomes a promise only where one is declared. A query builder has a `then` too. */
function promised(result: unknown, signatures: () => readonly Signature[] | undefined): unknown {
  if (!isObject(result) || isPromise(result) || !("then" in result)) return result;
  const isDeclared = signatures()?.some(({ returns }) => returns && shapeOf(returns).kind === "promise");
  return isDeclared ? Promise.resolve(result) : result;
}

/** The methods of the protocol, over one set of handles. */
export function makeMethods(provider: TypeProvider): { methods: Record<string, Method>; wire: Wire } {
  const [evaluator, reflector, handles] = [new Evaluator(provider), new Reflector(provider), new Handles()];
  const wire = new Wire(handles, reflector, evaluator.limits);
  const object = (params: Params): object => handles.objectOf(Params.handle(params.any("object")));
  const args = (params: Params): unknown[] => params.list("args").map((json) => wire.read(json));
  const as = (params: Params): Type | undefined =>
    params.has("as") ? reflector.type(params.string("as")).descriptor : undefined;
  const byName = (params: Params, name: string): NamedArguments | undefined => {
    const given = params.record(name);
    return given && Object.fromEntries(Object.entries(given).map(([key, json]) => [key, wire.read(json)]));
  };

  function call(params: Params): unknown {
    const [receiver, method] = [object(params), params.string("method")];
    const type =
      reflector.typeOf(receiver) ??
      raise("unknown-name", `this object's class is not declared, so it has no method ${clip(method)}`);
    return promised(type.call(receiver, method, args(params), byName(params, "named")), () => type.methods.get(method));
  }

  function callStatic(params: Params): unknown {
    const name = params.string("method");
    if (params.has("type")) {
      const type = reflector.type(params.string("type"));
      return promised(type.callStatic(name, args(params), byName(params, "named")), () => type.statics.get(name));
    }
    const catalog = Catalog.of(provider);
    const found = catalog.lookup(name);
    if (found?.kind !== "function")
      raise("unknown-name", `${clip(name)} is not a known function`, undefined, {
        suggestions: suggest(name, provider.names()),
      });
    const site = new CallSite(catalog, evaluator.limits, found.name, found.overloads);
    const result = site.callNamed(undefined, args(params), byName(params, "named") ?? {});
    return promised(result, () => found.overloads.map(({ signature }) => signature));
  }

  function describe(params: Params): unknown {
    if (!params.has("type")) return reflector.describe();
    return new Describer(makeContext(Catalog.of(provider), evaluator.limits)).type(
      reflector.type(params.string("type")),
      reflector.types(),
    );
  }

  function release(params: Params): unknown {
    for (const number of params.list("handles").map(Params.handle)) handles.release(number);
    return { remaining: handles.size };
  }

  function retain(params: Params): unknown {
    handles.retain(new Set(params.list("handles").map(Params.handle)));
    return { remaining: handles.size };
  }

  const methods: Record<string, Method> = {
    create: {
      params: ["text", "vars", "as"],
      run: (params) => evaluator.createAsync(params.string("text"), { vars: byName(params, "vars"), as: as(params) }),
    },
    check: {
      params: ["text", "as"],
      run: (params) => evaluator.check(params.string("text"), { as: as(params) }),
      isJson: true,
    },
    normalize: {
      params: ["text", "vars", "as", "reveal"],
      run: (params) =>
        normalize(params.string("text"), evaluator, {
          as: as(params),
          vars: byName(params, "vars"),
          reveal: params.flag("reveal"),
        }),
    },
    construct: {
      params: ["type", "args", "named"],
      run: (params) => reflector.type(params.string("type")).create(args(params), byName(params, "named")),
    },
    call: { params: ["object", "method", "args", "named"], run: call },
    callStatic: { params: ["type", "method", "args", "named"], run: callStatic },
    get: { params: ["object", "path"], run: (params) => reflector.get(object(params), params.string("path")) },
    set: {
      params: ["object", "path", "value"],
      run: (params) => reflector.set(object(params), params.string("path"), wire.read(params.any("value"))),
    },
    print: {
      params: ["object", "names", "defaults", "reveal"],
      run: (params) =>
        reflector.print(object(params), {
          names: params.flag("names"),
          defaults: params.flag("defaults"),
          reveal: params.flag("reveal"),
        }),
    },
    display: { params: ["object"], run: (params) => reflector.display(object(params)) },
    describe: { params: ["type"], run: describe, isJson: true },
    release: { params: ["handles"], run: release, isJson: true },
    retain: { params: ["handles"], run: retain, isJson: true },
  };
  return { methods, wire };
}
