// A document as a tree in which each use of a `let` points to that `let`. Copying a tree is writing its text again.
import { parse, parsePath } from "ctorlang";

/** What the reference interpreter throws for a text that has no value. */
export class Refused extends Error {}

export function refuse(why) {
  throw new Refused(why);
}

export const literal = (value, isFloat = false) => ({ kind: "value", value, isFloat, isLive: false });
export const live = (value, variable) => ({ kind: "value", value, isFloat: !Number.isSafeInteger(value), isLive: true, variable });

export class Let {
  static #count = 0;
  serial = Let.#count++;

  /** `declaration` is the `let` in the text that a change has made this one from. */
  constructor(name, tree, declaration) {
    Object.assign(this, { name, tree, declaration: declaration ?? this });
  }
}

/** `replace` may give another node for one. `home` is the build, or the call of an arrow, that the copy belongs to. */
export function copy(tree, home, replace = () => undefined) {
  if (Array.isArray(tree)) return tree.map((part) => copy(part, home, replace));
  if (tree?.kind === undefined) return tree;
  const part = ([key, old]) => [key, ["value", "type", "slot", "overload"].includes(key) ? old : copy(old, home, replace)];
  return replace(tree) ?? { ...Object.fromEntries(Object.entries(tree).map(part)), home };
}

export function nodesIn(tree) {
  const nodes = [];
  copy(tree, undefined, (node) => void nodes.push(node));
  return nodes;
}

/** The `let`s that a tree uses, at any remove. */
export function letsIn(tree, found = new Set()) {
  for (const node of nodesIn(tree)) if (node.kind === "use" && !found.has(node.let)) letsIn(node.let.tree, found.add(node.let));
  return found;
}

/** Makes the function that copies a tree, with `remake` applied to one `let`. Each `let` that depends on it is made again, once. */
export function letChanger(declaration, remake, home) {
  const remade = new Map();
  const isChanged = (one) => one.declaration === declaration;
  const changed = (tree) => copy(tree, home, (node) => (node.kind === "use" ? { kind: "use", let: again(node.let) } : undefined));
  function again(old) {
    if (!remade.has(old) && (isChanged(old) || [...letsIn(old.tree)].some(isChanged)))
      remade.set(old, new Let(old.name, isChanged(old) ? remake(copy(old.tree, home)) : changed(old.tree), old.declaration));
    return remade.get(old) ?? old;
  }
  return changed;
}

/** The changes of parts come first. Then each `let` is changed in written order, as by an assignment. */
function withChanges(base, changes) {
  const ofParts = (tree, all) => {
    const [whole] = all.filter(({ path }) => !path.length);
    if (whole && all.length === 1) return whole.to;
    return { kind: "with", base: whole?.to ?? tree, changes: all.filter(({ path }) => path.length) };
  };
  const used = [...letsIn(base)];
  let tree = ofParts(
    base,
    changes.filter(({ isLet }) => !isLet),
  );
  let waiting = changes.filter(({ isLet }) => isLet);
  while (waiting.length) {
    const [name] = waiting[0].path;
    const own = waiting.filter(({ path }) => path[0] === name).map((change) => ({ ...change, path: change.path.slice(1) }));
    const { declaration } = used.find((one) => one.name === name) ?? refuse(`no let ${name}`);
    const change = letChanger(declaration, (old) => ofParts(old, copy(own)));
    tree = change(tree);
    waiting = change(waiting.filter(({ path }) => path[0] !== name));
  }
  return tree;
}

function treeOf(node, scope, vars) {
  const inner = (part) => treeOf(part, scope, vars);
  const entry = (key, value) => ({ kind: "entry", key, to: inner(value) });
  const item = (part) => (part.kind === "named" ? entry(literal(part.name.name), part.value) : inner(part));
  // Parentheses around one operand only group it.
  const operand = (part) => inner(part.kind === "tuple" && part.items.length === 1 ? part.items[0] : part);
  switch (node.kind) {
    case "name":
      return scope.has(node.name) ? { kind: "use", let: scope.get(node.name) } : { kind: "word", name: node.name, changes: [] };
    case "variable":
      return Object.hasOwn(vars, node.name) ? live(vars[node.name], node.name) : { kind: "absent", variable: node.name };
    case "list":
    case "tuple":
      return { kind: "list", form: node.kind, parts: node.items.map(inner), changes: [] };
    case "struct":
      return { kind: "map", form: "struct", parts: node.fields.map(item), changes: [] };
    case "map":
      return { kind: "map", form: "map", parts: node.entries.map(inner), changes: [] };
    case "entry":
      return entry(node.key.kind === "name" ? { kind: "word", name: node.key.name, isKey: true, changes: [] } : inner(node.key), node.value);
    case "call": {
      const callee = inner(node.callee);
      const parts = node.args.map(item);
      return callee.kind === "read" ? { kind: "word", name: callee.step, receiver: callee.object, parts, changes: [] } : { ...callee, parts };
    }
    case "member": {
      const object = operand(node.object);
      const isName = object.kind === "word" && !object.parts;
      return isName ? { ...object, name: `${object.name}.${node.name.name}` } : { kind: "read", object, step: node.name.name };
    }
    case "index":
      return { kind: "read", object: inner(node.object), step: node.index.value };
    case "group":
      return inner(node.value);
    case "spread":
      return { kind: "spread", of: inner(node.value) };
    case "conditional":
      return { kind: "choice", test: inner(node.test), arms: [inner(node.consequent), inner(node.alternate)] };
    case "lookup":
      return { kind: "lookup", table: inner(node.object), key: inner(node.key) };
    case "unary":
      if (node.operator === "!") return { kind: "choice", test: inner(node.operand), arms: [literal(false), literal(true)] };
      return { kind: "arithmetic", operator: "*", operands: [inner(node.operand), literal(node.operator === "-" ? -1 : 1)] };
    case "binary":
      if (node.operator === "??") return { kind: "fallback", left: inner(node.left), right: inner(node.right) };
      if (node.operator === "&&" || node.operator === "||")
        return { kind: "logic", isOr: node.operator === "||", left: inner(node.left), right: inner(node.right) };
      if (/[=<>]/.test(node.operator)) return { kind: "comparison", operator: node.operator, operands: [inner(node.left), inner(node.right)] };
      return { kind: "arithmetic", operator: node.operator, operands: [inner(node.left), inner(node.right)] };
    case "template":
      return { kind: "template", texts: node.texts, holes: node.holes.map(inner) };
    case "arrow": {
      const parameters = node.params.map(({ name }) => Object.assign(new Let(name, literal(undefined)), { isParameter: true }));
      return { kind: "arrow", parameters, body: treeOf(node.body, new Map([...scope, ...parameters.map((one) => [one.name, one])]), vars) };
    }
    case "with":
      return withChanges(
        inner(node.base),
        node.changes.map(({ path, value }) => ({ kind: "change", path: path.steps, isLet: path.isLet, to: inner(value) })),
      );
    default:
      return literal(node.value, node.kind === "float");
  }
}

/** An override is a `with` on the whole document. It sees each `let` as the document has left it. */
export function treeOfDocument(text, { vars = {}, overrides } = {}) {
  const { statements, body } = parse(text);
  const scope = new Map();
  for (const { name, value } of statements) scope.set(name.name, new Let(name.name, treeOf(value, scope, vars)));
  const tree = treeOf(body, scope, vars);
  if (!overrides) return tree;
  for (const one of [...letsIn(tree)].sort((a, b) => a.serial - b.serial)) if (scope.get(one.name)?.declaration === one.declaration) scope.set(one.name, one);
  const changes = Object.entries(overrides).map(([key, value]) => ({
    kind: "change",
    path: parsePath(key.replace(/^let /, "")),
    isLet: key.startsWith("let "),
    to: treeOf(parse(value).body, scope, vars),
  }));
  return withChanges(tree, changes);
}
