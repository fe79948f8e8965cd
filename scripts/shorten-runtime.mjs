// What a user's minifier cannot know about the runtime's JavaScript, done for it.
import ts from 'typescript';

const { factory } = ts;

/**
 * Properties that only the runtime itself reads. They are renamed wherever they occur, so no built-in object, public
 * interface or emitted data that the runtime touches may have a property of one of these names.
 */
const PRIVATE_PROPERTIES = [
  ...['end', 'top', 'location', 'edits', 'rule', 'states', 'base', 'owner', 'hasValue', 'nextBreak', 'lineStart'],
  ...['consumed', 'heldStart', 'heldEnd', 'heldLocation', 'heldLine', 'conditionName', 'condition', 'matchEnd'],
  ...['reach', 'visitors', 'locations', 'cursor', 'walk', 'stalls', 'stalledAt', 'skips'],
];
const SHORT_NAMES = new Map(PRIVATE_PROPERTIES.map((name, index) => [name, 'etnrisoaclufdhpmgvbykwxjzq_'[index]]));

/** A TypeScript transformer that renames the private properties, and has local variables share one keyword. */
export function shorten(context) {
  function rewrite(node, depth) {
    const short = SHORT_NAMES.get(node.name?.text);
    if (short && ts.isPropertyAccessExpression(node) && node.expression.text !== 'uses')
      return factory.createPropertyAccessExpression(node.expression, short);
    if (short && ts.isPropertyAssignment(node)) return factory.createPropertyAssignment(short, node.initializer);
    if (short && ts.isShorthandPropertyAssignment(node)) return factory.createPropertyAssignment(short, node.name);
    if (short && (ts.isMethodDeclaration(node) || ts.isAccessor(node)))
      throw new Error(`A method may not be named ${node.name.text}`);
    if (ts.isObjectBindingPattern(node)) {
      const renamed = (element, name = SHORT_NAMES.get((element.propertyName ?? element.name).text)) =>
        name && !element.dotDotDotToken
          ? factory.createBindingElement(undefined, name, element.name, element.initializer)
          : element;
      return factory.createObjectBindingPattern(node.elements.map((element) => renamed(element)));
    }
    // At the top level `const` stays, since V8 folds those into optimised code.
    if (ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Const && depth > 2) {
      return factory.createVariableDeclarationList(node.declarations, ts.NodeFlags.Let);
    }
    return node;
  }
  const visit = (node, depth) =>
    rewrite(
      ts.visitEachChild(node, (child) => visit(child, depth + 1), context),
      depth,
    );
  return (file) => visit(file, 0);
}
