// The calls of a package that its README shows, each as TypeScript and as a config.
import ts from "typescript";

const BLOCK = /^ *```(?:js|javascript|ts|typescript|mjs|cjs)\b.*\n([^]*?)^ *```/gm;
const PLATFORM = /^(undefined|NaN|Infinity|Math|Date|URL|RegExp|Map|Set)$/;

const parse = (code) => ts.createSourceFile("snippet.ts", code, ts.ScriptTarget.Latest, true);
const isCall = (node) => ts.isCallExpression(node) || ts.isNewExpression(node);
const headOf = (node) => (isCall(node) || ts.isPropertyAccessExpression(node) ? headOf(node.expression) : node);

/** A node and all below it, in the order of the text. */
export function nodesIn(node) {
  const all = [node];
  node.forEachChild((child) => void all.push(...nodesIn(child)));
  return all;
}

/** For each name that a README imports from its package: the export, or `default`, or `*`. */
function importsIn(files, name) {
  const names = new Map();
  for (const node of files.flatMap(nodesIn)) {
    const isRequired =
      ts.isVariableDeclaration(node) && node.initializer?.getText().replace(/["\s]/g, (one) => (one === '"' ? "'" : "")) === `require('${name}')`;
    if (!isRequired && !(ts.isImportDeclaration(node) && node.moduleSpecifier.text === name)) continue;
    for (const part of nodesIn(isRequired ? node.name : (node.importClause ?? node))) {
      if (ts.isImportSpecifier(part) || ts.isBindingElement(part)) names.set(part.name.getText(), (part.propertyName ?? part.name).getText());
      else if (ts.isNamespaceImport(part)) names.set(part.name.text, "*");
      else if (ts.isImportClause(part) && part.name) names.set(part.name.text, "default");
    }
    if (isRequired && ts.isIdentifier(node.name)) names.set(node.name.text, "require");
  }
  return names;
}

/** Whether an identifier reads a name that no arrow around it has as a parameter. */
function isFree(node) {
  if (!ts.isIdentifier(node) || node.parent.name === node || ts.findAncestor(node, ts.isTypeNode)) return false;
  return !ts.findAncestor(node, (outer) => ts.isArrowFunction(outer) && outer.parameters.some(({ name }) => name.getText() === node.text));
}

export class Readme {
  constructor(name, markdown) {
    const files = [...markdown.replaceAll("\r", "").matchAll(BLOCK)].map(([, code]) => parse(code));
    this.name = name;
    this.imports = importsIn(files, name);
    const isOurs = (node) => isCall(node) && this.imports.has(headOf(node).getText());
    const outermost = files.flatMap(nodesIn).filter((node) => isOurs(node) && !ts.findAncestor(node.parent, isOurs));
    this.calls = [...new Set(outermost.map((node) => node.getText()))];
  }

  #freeIn = (call) => nodesIn(parse(call)).filter(isFree);
  #isVariable = ({ text }) => !this.imports.has(text) && !PLATFORM.test(text);

  /** A module with the call in it, where each unknown name may be anything. */
  asTypeScript(call) {
    const from = JSON.stringify(this.name);
    const imports = [...this.imports].map(([local, exported]) => {
      if (exported === "require") return `import ${local} = require(${from});`;
      return `import ${exported === "*" ? `* as ${local}` : `{ ${exported} as ${local} }`} from ${from};`;
    });
    const unknown = new Set(
      this.#freeIn(call)
        .filter(this.#isVariable)
        .map(({ text }) => `declare const ${text}: any;`),
    );
    return [...imports, ...unknown, `void (${call});`].join("\n");
  }

  /** The call with the names that a derived registry has, and `$` before each unknown one. */
  asConfig(call) {
    const own = this.name.replace(/\W+(\w)/g, (_, letter) => letter.toUpperCase());
    const spell = (node) => {
      const exported = this.imports.get(node.text);
      return exported === undefined ? `${this.#isVariable(node) ? "$" : ""}${node.text}` : /^(\*|default|require)$/.test(exported) ? own : exported;
    };
    return this.#freeIn(call).reduceRight((text, node) => text.slice(0, node.getStart()) + spell(node) + text.slice(node.end), call);
  }

  /** Whether a call has what only a program can: a function's body, a call of something else, or TypeScript's own syntax. */
  holdsCode(call) {
    const isForeignCall = (node) => isCall(node) && ts.isIdentifier(headOf(node)) && (!isFree(headOf(node)) || this.#isVariable(headOf(node)));
    const isCode = (node) => ts.isBlock(node) || ts.isAwaitExpression(node) || ts.isObjectBindingPattern(node) || ts.isTypeNode(node);
    return nodesIn(parse(call)).some((node) => isCode(node) || isForeignCall(node));
  }
}

/** The call with one mistake each: a key that lacks its second letter, or a scalar of another kind. */
export function mistakesIn(call) {
  return nodesIn(parse(call)).flatMap((node) => {
    const isKey = node.parent?.name === node;
    const misspelt = isKey && ts.isPropertyAssignment(node.parent) && ts.isIdentifier(node) && node.text.length > 2 && node.text[0] + node.text.slice(2);
    const isScalar = ts.isNumericLiteral(node) || /^(true|false)$/.test(node.getText());
    const other = isKey ? misspelt : ts.isStringLiteral(node) ? "41" : isScalar && '"some"';
    return other ? call.slice(0, node.getStart()) + other + call.slice(node.end) : [];
  });
}
