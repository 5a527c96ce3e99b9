import type { ts } from "ts-morph";
import type { Project } from "../open/openProject.js";

/** The declaration that has the body of a signature: itself, or that of its overloads. */
export function implementationOf({ ts }: Project, node: ts.Node): ts.FunctionLikeDeclaration | undefined {
  const hasBody = (one: ts.Node): one is ts.FunctionLikeDeclaration =>
    ts.isFunctionLike(one) && "body" in one && !!one.body;
  return hasBody(node) ? node : (node as { symbol?: ts.Symbol }).symbol?.declarations?.find(hasBody);
}

/** The parameter of the code that runs, for one of a signature. */
export function runningParameter(project: Project, node: ts.ParameterDeclaration): ts.ParameterDeclaration | undefined {
  const withoutThis = ({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] =>
    parameters.filter(({ name }) => name.getText() !== "this");
  const code = implementationOf(project, node.parent);
  return code && withoutThis(code)[withoutThis(node.parent).indexOf(node)];
}
