// Finds the operands in which JavaScript would mishandle a pointer.
import type { AnyNode } from "acorn";
import type { OperandHook } from "../operand-hooks.js";

/** The operands of this node that need a hook, each with its hook. */
export function hookedOperands(node: AnyNode): [AnyNode, OperandHook][] {
  switch (node.type) {
    case "ObjectExpression":
      return spreadIn(node.properties, "withFields");
    case "ForInStatement":
      return [[node.right, "withFields"]];
    case "ArrayExpression":
      return spreadIn(node.elements, "iterable");
    case "CallExpression":
    case "NewExpression":
      return spreadIn(node.arguments, "iterable");
    case "ForOfStatement":
      return [[node.right, "iterable"]];
    case "YieldExpression":
      return node.delegate && node.argument ? [[node.argument, "iterable"]] : [];
    case "VariableDeclarator":
      return node.id.type === "ArrayPattern" && node.init ? [[node.init, "iterable"]] : [];
    case "AssignmentExpression":
      if (node.left.type !== "ArrayPattern") return [];
      return [[node.right, node.right.type === "ArrayExpression" ? "swappable" : "iterable"]];
    case "BinaryExpression":
      return isString(node) ? [node.left, node.right].filter(mayBePointer).map((part) => [part, "joinable"]) : [];
    case "UnaryExpression": {
      const target = node.operator === "delete" ? withoutParentheses(node.argument) : undefined;
      return target?.type === "MemberExpression" && target.object.type !== "Super"
        ? [[target.object, "deletable"]]
        : [];
    }
    default:
      return [];
  }
}

function spreadIn(parts: (AnyNode | null)[], hook: OperandHook): [AnyNode, OperandHook][] {
  return parts.flatMap((part) => (part?.type === "SpreadElement" ? [[part.argument, hook]] : []));
}

/** It is sure to give a string: a literal, or a sum with one. */
function isString(expression: AnyNode): boolean {
  const node = withoutParentheses(expression);
  if (node.type === "BinaryExpression") return node.operator === "+" && (isString(node.right) || isString(node.left));
  return node.type === "TemplateLiteral" || (node.type === "Literal" && typeof node.value === "string");
}

function mayBePointer({ type }: AnyNode): boolean {
  return !/^(Literal|TemplateLiteral|(Unary|Update|Binary)Expression)$/.test(type);
}

function withoutParentheses(node: AnyNode): AnyNode {
  return node.type === "ParenthesizedExpression" ? withoutParentheses(node.expression) : node;
}
