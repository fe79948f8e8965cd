// The types that a generated module shows, each with the others that it refers to.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

function referencesIn(node, names, parameters) {
  for (const { name } of node.typeParameters ?? []) parameters.add(name.text);
  if (ts.isTypeReferenceNode(node)) names.add(node.typeName.getText());
  if (ts.isExpressionWithTypeArguments(node)) names.add(node.expression.getText());
  node.forEachChild((child) => void referencesIn(child, names, parameters));
  return [...names].filter((name) => !parameters.has(name));
}

export function apiTypes(path) {
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
  const printer = ts.createPrinter({ removeComments: true });
  const own = new Set(file.statements.map(({ name }) => name.text));
  const references = file.statements.map((statement) => referencesIn(statement, new Set(), new Set()));
  const types = file.statements.map((statement, index) => ({
    name: statement.name.text,
    text: printer.printNode(ts.EmitHint.Unspecified, statement, file),
    needs: references[index].filter((name) => own.has(name)),
  }));
  return { types, globals: references.flat().filter((name) => !own.has(name)) };
}
