// A checked config as a module that builds it without the checker.
import type { Node } from "../../grammar/ast.js";
import { inspect } from "../analyze/inspect.js";
import { CtorError } from "../diagnostics/CtorError.js";
import { warning } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Request } from "../evaluate/checkText.js";
import type { CompileOptions, Evaluator } from "../evaluate/Evaluator.js";
import type { Input, Params } from "../evaluate/variables.js";
import { planRoot, type Root } from "../explain/root.js";
import { findSecrets } from "../explain/secrets.js";
import { guardOf } from "../plan/guards.js";
import type { Plan } from "../plan/plan.js";
import { alternativesIn, plansIn } from "../plan/walk.js";
import { isDisposable } from "../run/dispose.js";
import { append } from "../types/longLists.js";
import { reachableFrom } from "../types/reachable.js";
import { membersOf } from "../types/shapes.js";
import { t } from "../types/t.js";
import { assemble, helperNames, type Style } from "./assemble.js";
import { Block } from "./Block.js";
import { isAsync } from "./callStatement.js";
import { blockCode, entryCode, isIdentifier, stringCode } from "./code.js";
import { Emitter, type Setting } from "./Emitter.js";
import { Identities } from "./Identities.js";
import type { Origins } from "./Imports.js";
import { Names } from "./Names.js";
import { fitCode } from "./operationCode.js";
import { Places } from "./Places.js";
import { pureTest } from "./purity.js";
import { guardedBody } from "./statements.js";
import { refuseUnbuiltArguments } from "./unbuiltArguments.js";
import { namesOfLets } from "./wishOf.js";

export interface EmitOptions extends CompileOptions, Style {
  readonly origins: Origins;
}

export interface Emitted {
  readonly code: string;
  /** For some lines of `code`, counted from 1, the place in a config that each comes from. */
  readonly lines: readonly { readonly line: number; readonly file: string; readonly sourceLine: number }[];
  readonly warnings: readonly Diagnostic[];
}

/** Whether the build itself awaits something. */
function awaitsIn(root: Plan): boolean {
  const all = new Set([root]);
  for (const plan of all)
    for (const inner of [...plansIn(plan), ...(plan.kind === "function" ? [] : alternativesIn(plan))]) all.add(inner);
  return [...all].some((plan) => plan.kind === "call" && isAsync(plan.action));
}

/** The statement that converts a variable to the type that `--param` gives it. */
function conversionOf(emitter: Emitter, { name, type, origin }: Input): string {
  const key = stringCode(name);
  if (!guardOf(emitter.catalog, type))
    emitter.places.refuse(origin, `only the checker can say whether $${name} has the type that --param gives it`);
  const value = fitCode(
    emitter,
    { origin: { ...origin, owner: undefined }, variable: name },
    type,
    `variable(vars, ${key})`,
    true,
    `$${name}`,
  );
  const statement = `vars = { ...vars, ${entryCode(name, value)} };`;
  return membersOf(type).some(({ kind }) => kind === "void")
    ? statement
    : `if (Object.hasOwn(vars, ${key})) ${statement}`;
}

function functionOf(emitter: Emitter, inputs: readonly Input[]): string {
  const { document, root } = emitter;
  const { run, prelude, isAsync: awaits } = document;
  append(
    prelude.lines,
    inputs.filter(({ type }) => type !== t.any).map((input) => conversionOf(emitter, input)),
  );
  emitter.check(root);
  const body = new Block(document, prelude);
  const result = emitter.within(body, () => {
    const atom = emitter.emit(root);
    return isIdentifier(atom.code) ? atom : emitter.declare("config", atom.code);
  });
  const lines = [
    ...body.lines,
    `if (scope) closeWith(scope, ${run}${awaits ? ", true" : ""});`,
    `return ${result.code};`,
  ];
  const failure = [
    `${awaits ? "await " : ""}dispose(${run}.owned()${awaits ? ", true, true" : ""});`,
    `throw ${run}.faultOf(error);`,
  ];
  const parameters =
    "vars«: Readonly<Record<string, unknown>>» = {}, { scope }«: { scope?: { defer(close: () => any): unknown } }» = {}";
  return blockCode(`${awaits ? "async " : ""}function build(${parameters}) `, [
    `const ${run} = new Build(vars);`,
    ...prelude.lines,
    ...guardedBody(lines, failure),
  ]);
}

/** The constants and static properties that hold something disposable, which a function may hand out. */
function heldBy({ catalog, imports }: Emitter): string[] {
  const holds = (value: unknown): boolean => [...reachableFrom([value])].some(isDisposable);
  const constants = catalog
    .definitions()
    .flatMap((one) => (one.kind === "constant" && holds(one.value) ? (imports.live(one.value, one.name) ?? []) : []));
  return [...constants, ...[...imports.classes].map((code) => `{ ...${code} }`)];
}

function embeddedSecrets({ sources }: Places, code: string): Diagnostic[] {
  return [...sources].flatMap((source) =>
    [...(source.masks ?? [])].flatMap((span) => {
      const node = span as Node;
      const isWritten =
        (node.kind === "string" && node.value !== "" && code.includes(stringCode(node.value).slice(1, -1))) ||
        node.kind === "int" ||
        (node.kind === "template" && !node.holes.length);
      const notes = ["write a $variable here, so that the secret comes from the environment"];
      return isWritten
        ? warning(
            "embedded-secret",
            "this secret is written into the module, for anyone to read who has it",
            { node, source },
            { notes },
          )
        : [];
    }),
  );
}

/** Throws a `CtorError` for the faults of the text, and for what only the checker could decide. `params` need name only some variables. */
export function emitModule(text: string, evaluator: Evaluator, options: EmitOptions & Request): Emitted {
  const open =
    options.params && inspect(text, evaluator, { ...options, params: undefined, onWarning: undefined }).inputs.list;
  const params: Params | undefined = open && {
    ...Object.fromEntries(open.map(({ name }) => [name, t.any])),
    ...options.params,
  };
  const { diagnostics, checked, inputs } = inspect(text, evaluator, { ...options, params });
  if (diagnostics.length || !checked) throw new CtorError(diagnostics);
  const root: Root = checked.root;
  const plan = planRoot(root);
  const secrets = findSecrets(root.cx, root);
  const isPure = pureTest();
  const places = new Places(root, isPure);
  refuseUnbuiltArguments(plan, places);
  const identities = new Identities(plan, isPure, (origin) =>
    places.refuse(
      origin,
      "it is used as two types, and only its values can say whether that gives one object or two",
      "give each use a let of its own",
    ),
  );
  const setting: Setting = {
    catalog: root.cx.catalog,
    places,
    origins: options.origins,
    secrets,
    ...namesOfLets(checked.bindings.all ?? []),
    identities,
    lazy: new Set(),
  };
  for (;;) {
    const { size } = setting.lazy;
    const emitter = new Emitter(setting, new Names(helperNames()), plan, awaitsIn(plan));
    const main = functionOf(emitter, inputs.list);
    if (setting.lazy.size > size) continue;
    const held = main.includes(".result(") ? heldBy(emitter) : [];
    const code = assemble(
      emitter,
      main,
      inputs.list.map(({ name }) => name),
      held,
      options,
    );
    const lines = code.split("\n").flatMap((line, index) => {
      const place = [...line.matchAll(/"(?:\\.|[^"\\])*:\d+"/g)].map(([one]) => places.written.get(one)).find(Boolean);
      return place?.source.file ? { line: index + 1, file: place.source.file, sourceLine: place.line } : [];
    });
    return { code, lines, warnings: embeddedSecrets(places, code) };
  }
}
