// What TypeScript output adds to the runtime's JavaScript. The runtime is type-checked as source. In a user's project
// it has to pass whatever settings and compiler they have, in any mix of features, so there every name has the type any.
import ts from 'typescript';

const ANY = ': YYAny';

function usesThis(node) {
  if (node.kind === ts.SyntaxKind.ThisKeyword) return true;
  return (!ts.isFunctionLike(node) || ts.isArrowFunction(node)) && !!node.forEachChild(usesThis);
}

function boundNames({ name }) {
  if (!name) return [];
  return ts.isIdentifier(name) ? [name] : name.elements.flatMap(boundNames);
}

function parameterAnnotations(node, file) {
  const { parameters, body } = node;
  const lastPattern = parameters.findLastIndex(({ name }) => !ts.isIdentifier(name));
  const annotations = parameters.map((parameter, index) => {
    // A caller may leave out any argument that the source's types made optional.
    const isOptional = index > lastPattern && !parameter.initializer && !ts.isSetAccessor(node);
    return [parameter.name.end, parameter.dotDotDotToken ? `${ANY}[]` : `${isOptional ? '?' : ''}${ANY}`];
  });
  const isPlain = ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isMethodDeclaration(node);
  if (isPlain && [body, ...parameters].some(usesThis))
    annotations.push([parameters.pos, `this${ANY}${parameters.length ? ', ' : ''}`]);
  const closing = node.getChildren(file).find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  if (!closing) return [[parameters[0].getStart(), '('], ...annotations, [parameters.end, `)${ANY}`]];
  return ts.isSetAccessor(node) || ts.isConstructorDeclaration(node)
    ? annotations
    : [...annotations, [closing.end, ANY]];
}

/**
 * The text to insert in a declaration, by position. The linker may drop the code that reads a variable, so each gets
 * `void variable`, which counts as a use for `noUnusedLocals` and does nothing. `spell` gives a variable's name.
 */
export function annotationsOf(statement, spell) {
  const file = statement.getSourceFile();
  const found = [];
  const keepUsed = (declarations, at) => {
    const names = declarations.flatMap(boundNames).map((name) => `void ${spell(name)}`);
    if (names.length) found.push([at, ` ${names.join(', ')};`]);
  };
  const visit = (node) => {
    if (ts.isFunctionLike(node)) {
      found.push(...parameterAnnotations(node, file));
      if (ts.isBlock(node.body)) keepUsed(node.parameters, node.body.getStart() + 1);
    } else if (ts.isVariableDeclaration(node)) {
      const owner = node.parent.parent;
      if (!ts.isForOfStatement(owner) && !ts.isForInStatement(owner)) found.push([node.name.end, ANY]);
    } else if (node.kind === ts.SyntaxKind.ThisKeyword) {
      found.push([node.getStart(), '('], [node.end, ' as YYAny)']);
    }
    node.forEachChild(visit);
    if (ts.isVariableStatement(node) && node !== statement) keepUsed(node.declarationList.declarations, node.end);
  };
  visit(statement);
  const byPosition = new Map();
  for (const [at, text] of found) byPosition.set(at, (byPosition.get(at) ?? '') + text);
  return byPosition;
}
