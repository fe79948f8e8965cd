// The conditions that the linker settles: tests of `uses`, of `offers`, and of whether a slot is bound.
import ts from 'typescript';

const { SyntaxKind } = ts;
const KINDS = { uses: 'feature', offers: 'offer', slots: 'bound' };

export const unwrap = (node) => (ts.isParenthesizedExpression(node) ? unwrap(node.expression) : node);
const isOperation = (node, operator) => ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
export const isAnd = (node) => isOperation(node, SyntaxKind.AmpersandAmpersandToken);
export const isOr = (node) => isOperation(node, SyntaxKind.BarBarToken);

/** The name of the `declare`d thing that a node is a reference to, if it is one. */
export function markOf(node, program) {
  const top = ts.isIdentifier(node) ? program.meaningOf(node).top : undefined;
  return top && !top.statement ? top.written : undefined;
}

/** A condition that the linker can settle, as data, or undefined for any other expression. */
export function staticTest(expression, program) {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) {
    const kind = KINDS[markOf(node.expression, program)];
    return kind && { [kind]: node.name.text };
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    const operand = staticTest(node.operand, program);
    return operand && { not: operand };
  }
  if (!isAnd(node) && !isOr(node)) return undefined;
  const operands = [staticTest(node.left, program), staticTest(node.right, program)];
  return operands.every(Boolean) ? { [isAnd(node) ? 'all' : 'any']: operands } : undefined;
}

/** Splits `uses.x && a && b` into the test and the operands that remain. */
export function leadingTest(node, program) {
  const test = staticTest(node, program);
  if (test) return { test, rest: [] };
  const left = isAnd(node) && leadingTest(node.left, program);
  return left ? { test: left.test, rest: [...left.rest, node.right] } : undefined;
}
