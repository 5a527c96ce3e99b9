// The defaults that the code applies, where the source shows them to be plain data.
import type { ts } from "ts-morph";
import { isObject } from "../../types/guards.js";
import type { Project } from "../open/openProject.js";
import { resolveAlias } from "./findExports.js";

/** Stands for a value that only running the code would give. */
export const UNKNOWN = Symbol("unknown");

const GLOBALS = new Map<string, unknown>(
  Object.entries({
    undefined,
    NaN,
    Infinity,
    "Math.PI": Math.PI,
    "Number.EPSILON": Number.EPSILON,
    "Number.MAX_SAFE_INTEGER": Number.MAX_SAFE_INTEGER,
    "Number.MAX_VALUE": Number.MAX_VALUE,
    "Number.POSITIVE_INFINITY": Infinity,
  }),
);

const OPERATORS: Partial<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
};

/** Constants may refer to each other in a circle. */
const DEEPEST = 32;

/** The value of a constant. An object counts only if nothing may change it: its type is read-only, or no other file has it. */
function ofName(project: Project, node: ts.Expression, depth: number): unknown {
  const { ts, checker } = project;
  const found = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  const declaration = found && resolveAlias(project, found).valueDeclaration;
  if (declaration?.getSourceFile().isDeclarationFile !== false && GLOBALS.has(node.getText()))
    return GLOBALS.get(node.getText());
  if (!declaration) return UNKNOWN;
  if (ts.isEnumMember(declaration)) return checker.getConstantValue(declaration) ?? UNKNOWN;
  const flags = ts.getCombinedModifierFlags(declaration);
  const isConstant = ts.isVariableDeclaration(declaration)
    ? ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const
    : ts.isPropertyDeclaration(declaration) && flags & ts.ModifierFlags.Static && flags & ts.ModifierFlags.Readonly;
  const { initializer } = declaration as ts.VariableDeclaration;
  if (!isConstant || !initializer) {
    const owner = ts.isPropertyAccessExpression(node) && valueOf(project, node.expression, depth);
    const { text } = (node as ts.PropertyAccessExpression).name ?? {};
    return isObject(owner) && Object.hasOwn(owner, text) ? Reflect.get(owner, text) : UNKNOWN;
  }
  const value = valueOf(project, initializer, depth);
  if (!isObject(value) || /^Object\.freeze\(|\bas const\b/.test(initializer.getText())) return value;
  const name = ts.getNameOfDeclaration(declaration)?.getText().replaceAll("$", "\\$");
  const changes = new RegExp(String.raw`\b${name}(\.\w+|\[.*?\])+ *([-+*?|&]*=[^=]|\()|assign\( *${name}\b`);
  const isExposed = flags & (ts.ModifierFlags.Export | ts.ModifierFlags.Static) && !(flags & ts.ModifierFlags.Private);
  return isExposed || changes.test(declaration.getSourceFile().text) ? UNKNOWN : value;
}

function ofObject(project: Project, { properties }: ts.ObjectLiteralExpression, depth: number): unknown {
  const { ts } = project;
  const entries = properties.flatMap((one): [string, unknown][] => {
    if (ts.isSpreadAssignment(one)) {
      const spread = valueOf(project, one.expression, depth);
      return isObject(spread) ? Object.entries(spread) : [["", UNKNOWN]];
    }
    const value = ts.isPropertyAssignment(one) ? one.initializer : ts.isShorthandPropertyAssignment(one) && one.name;
    if (!value || ts.isComputedPropertyName(one.name) || one.name.text === "__proto__") return [["", UNKNOWN]];
    return [[one.name.text, valueOf(project, value, depth)]];
  });
  return entries.some(([, value]) => value === UNKNOWN) ? UNKNOWN : Object.fromEntries(entries);
}

function ofArray(project: Project, { elements }: ts.ArrayLiteralExpression, depth: number): unknown {
  const items = elements.flatMap((item) => {
    if (!project.ts.isSpreadElement(item)) return [valueOf(project, item, depth)];
    const spread = valueOf(project, item.expression, depth);
    return Array.isArray(spread) ? (spread as unknown[]) : [UNKNOWN];
  });
  return items.includes(UNKNOWN) ? UNKNOWN : items;
}

/** The plain data that an expression gives, or `UNKNOWN`. */
export function valueOf(project: Project, node: ts.Expression, depth = 0): unknown {
  const { ts } = project;
  const inner = (part: ts.Expression): unknown => valueOf(project, part, depth + 1);
  if (depth > DEEPEST) return UNKNOWN;
  if (ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node))
    return inner(node.expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return ofName(project, node, depth + 1);
  if (ts.isObjectLiteralExpression(node)) return ofObject(project, node, depth + 1);
  if (ts.isArrayLiteralExpression(node)) return ofArray(project, node, depth + 1);
  if (ts.isCallExpression(node))
    return node.expression.getText() === "Object.freeze" ? inner(node.arguments[0]) : UNKNOWN;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const value = inner(node.operand);
    return typeof value === "number" || typeof value === "bigint" ? -value : UNKNOWN;
  }
  if (ts.isBinaryExpression(node)) {
    const [operator, a, b] = [OPERATORS[node.operatorToken.getText()], inner(node.left), inner(node.right)];
    return operator && typeof a === "number" && typeof b === "number" ? operator(a, b) : UNKNOWN;
  }
  const word = node.getText();
  return word === "true" || word === "false" || word === "null" ? JSON.parse(word) : UNKNOWN;
}
