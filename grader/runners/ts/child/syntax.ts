// Small questions about a parsed program.
import type { AnyNode, Pattern, Statement } from "acorn";

/** What the TypeScript transform adds for imports and exports, which the student did not write. */
const moduleBoilerplate =
  /^(?:exports\.\w+ = \w+;|var _\w+ = (?:require|_interop)|Object\.defineProperty\(exports|"use)/;

export function isBoilerplate(source: string, statement: AnyNode): boolean {
  return moduleBoilerplate.test(source.slice(statement.start, statement.start + 80));
}

export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  for (const key in node) {
    const value: unknown = node[key as keyof AnyNode];
    if (typeof value !== "object" || key === "loc") continue;
    if (Array.isArray(value)) children.push(...value.filter(isNode));
    else if (isNode(value)) children.push(value);
  }
  return children;
}

export function forEachNode(node: AnyNode, visit: (node: AnyNode) => void): void {
  visit(node);
  for (const child of childrenOf(node)) forEachNode(child, visit);
}

export function boundNames(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "AssignmentPattern":
      return boundNames(pattern.left);
    case "RestElement":
      return boundNames(pattern.argument);
    case "ArrayPattern":
      return pattern.elements.flatMap(boundNames);
    case "ObjectPattern":
      return pattern.properties.flatMap((part) => boundNames(part.type === "Property" ? part.value : part));
    default:
      return [];
  }
}

export function declaredNames(node: AnyNode | null | undefined): string[] {
  return node?.type === "VariableDeclaration" ? node.declarations.flatMap(({ id }) => boundNames(id)) : [];
}

export function callsSuper(statement: Statement): boolean {
  const call = statement.type === "ExpressionStatement" && statement.expression;
  return call !== false && call.type === "CallExpression" && call.callee.type === "Super";
}

export function lineOf(node: AnyNode): number {
  return node.loc?.start.line ?? 1;
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === "object" && value !== null && typeof (value as AnyNode).type === "string";
}
