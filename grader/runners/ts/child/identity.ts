// Where a program could tell two objects apart that stand for one pointer: see heap/known-handles.ts for why that matters.
import type { AnyNode, Expression, Program } from "acorn";
import { forEachNode, isBoilerplate } from "./syntax.js";

/** The built-ins that compare objects, and those that show whether one is closed. */
const REVEALING = new Set(
  `Set Map WeakSet WeakMap includes indexOf lastIndexOf is
   Reflect defineProperty defineProperties setPrototypeOf isExtensible isSealed isFrozen`.split(/\s+/),
);

/** The operands that this node compares with each other, if they could be objects. */
export function comparedBy(node: AnyNode): Expression[] {
  if (node.type === "BinaryExpression" && /^[=!]==?$/.test(node.operator)) {
    const operands = [node.left as Expression, node.right];
    return operands.some(isPrimitive) ? [] : operands;
  }
  if (node.type !== "SwitchStatement") return [];
  const tests = node.cases.flatMap(({ test }) => (test && !isPrimitive(test) ? [test] : []));
  return tests.length > 0 ? [node.discriminant, ...tests] : [];
}

/** In some way that `comparedBy` does not show: through a built-in, or by keeping a field on the object itself. */
export function dependsOnIdentity(source: string, program: Program): boolean {
  let depends = false;
  for (const statement of program.body.filter((node) => !isBoilerplate(source, node)))
    forEachNode(statement, (node) => {
      depends ||=
        node.type === "PrivateIdentifier" ||
        addsFields(node) ||
        (node.type === "Identifier" && REVEALING.has(node.name));
    });
  return depends;
}

/** In a struct that is a mistake, which only a closed object refuses. */
function addsFields(node: AnyNode): boolean {
  const isDerived = (node.type === "ClassDeclaration" || node.type === "ClassExpression") && node.superClass;
  return Boolean(isDerived && node.body.body.some((member) => member.type === "PropertyDefinition" && !member.static));
}

function isPrimitive({ type }: Expression): boolean {
  return /^(Literal|TemplateLiteral|(Unary|Update|Binary)Expression)$/.test(type);
}
