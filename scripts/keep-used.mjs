// TypeScript output passes noUnusedLocals and noUnusedParameters whichever switches are off. So where only switched
// code reads a variable, the typed runtime also has `void variable`, which counts as a use and does nothing.
import ts from 'typescript';

function conditionOf(node) {
  if (ts.isIfStatement(node)) return node.expression;
  if (ts.isConditionalExpression(node)) return node.condition;
  return ts.isBinaryExpression(node) ? node.left : undefined;
}

function isRead(node) {
  const { parent } = node;
  if (ts.isBinaryExpression(parent) && parent.left === node) return parent.operatorToken.getText() !== '=';
  return parent.name !== node || ts.isShorthandPropertyAssignment(parent);
}

/** Whether `name` is read within `node` whatever the switches say. */
function isAlwaysRead(name, node) {
  if (ts.isIdentifier(node)) return node.text === name && isRead(node);
  if (/\buses\./.test(conditionOf(node)?.getText())) return false;
  return !!node.forEachChild((child) => isAlwaysRead(name, child));
}

function boundNames({ name }) {
  if (!name) return [];
  return ts.isIdentifier(name) ? [name.text] : name.elements.flatMap(boundNames);
}

/** The text of a file of the runtime, with those statements added. */
export function withVariablesKeptUsed(file) {
  const insertions = [];
  const keep = (declarations, scope, at) => {
    const names = declarations.flatMap(boundNames).filter((name) => !/^(?:this$|_)/.test(name));
    const unread = names.filter((name) => !isAlwaysRead(name, scope));
    if (unread.length) insertions.push([at, `${unread.map((name) => `void ${name}`).join(', ')};`]);
  };
  const visit = (node) => {
    if (ts.isBlock(node)) {
      if (ts.isFunctionLike(node.parent)) keep(node.parent.parameters, node, node.getStart() + 1);
      for (const { declarationList, end } of node.statements.filter(ts.isVariableStatement)) {
        keep(
          declarationList.declarations.filter(({ initializer }) => initializer),
          node,
          end,
        );
      }
    }
    node.forEachChild(visit);
  };
  visit(file);
  insertions.sort(([a], [b]) => b - a);
  return insertions.reduce((text, [at, added]) => text.slice(0, at) + added + text.slice(at), file.text);
}
