// Reads the runtime as JavaScript, and tells what each name in it refers to. The compiler resolves the names, so the
// runtime's author may use any name anywhere.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

/** Old bundlers, which many of jison's users have, read nothing newer. */
const TRANSPILE = { compilerOptions: { target: 'ES2018', module: 'ES2022', removeComments: true } };

const parse = (path, text) => ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
const isAmbient = (node) => node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
const isLink = (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
const pathOf = (link) => resolve(dirname(link.getSourceFile().fileName), `${link.moduleSpecifier.text}.ts`);

function nameOf(statement) {
  const list = statement.declarationList?.declarations ?? [statement];
  if (list.length === 1 && list[0].name?.text) return list[0].name.text;
  const { fileName } = statement.getSourceFile();
  throw new Error(`${fileName}: a top-level statement of the runtime must declare one name: ${statement.getText()}`);
}

/** The files that `entry` needs, each after those that it imports. */
function modulesFrom(entry) {
  const modules = new Map();
  const open = new Set();
  const visit = (path) => {
    if (modules.has(path)) return;
    if (open.has(path)) throw new Error(`The runtime's imports form a circle through ${path}`);
    open.add(path);
    const source = readFileSync(path, 'utf8');
    const file = parse(path, ts.transpileModule(source, TRANSPILE).outputText);
    for (const link of file.statements.filter((node) => node.moduleSpecifier)) visit(pathOf(link));
    modules.set(path, { file, ambient: parse(path, source).statements.filter(isAmbient).map(nameOf) });
  };
  visit(entry);
  return modules;
}

function checkerFor(modules) {
  const options = { noLib: true, noResolve: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: (path) => modules.get(resolve(path))?.file };
  return ts.createProgram([...modules.keys()], options, host).getTypeChecker();
}

/** The names of parameters and of variables within functions. */
function localNames(modules) {
  const names = new Set();
  const visit = (node, isInside) => {
    const declares = ts.isParameter(node) || ts.isBindingElement(node) || ts.isVariableDeclaration(node);
    const isNamed = declares || ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isClassLike(node);
    if (isInside && isNamed && node.name?.text) names.add(node.name.text);
    node.forEachChild((child) => visit(child, isInside || ts.isFunctionLike(node)));
  };
  for (const { file } of modules.values()) visit(file, false);
  return names;
}

/**
 * `declarations` are the top-level ones in an order in which they can run. Each has its `written` name, and a `name`
 * that nothing else in the runtime has. One without a `statement` is only `declare`d: it is data, or a mark for the linker.
 */
export function readRuntime(entry) {
  const modules = modulesFrom(entry);
  const checker = checkerFor(modules);
  const taken = localNames(modules);
  const byPlace = new Map();
  for (const [path, { file, ambient }] of modules) {
    const statements = file.statements.filter((statement) => !isLink(statement));
    for (const [written, statement] of [
      ...ambient.map((name) => [name]),
      ...statements.map((one) => [nameOf(one), one]),
    ]) {
      let name = written;
      for (let count = 2; taken.has(name); count++) name = `${written}${count}`;
      taken.add(name);
      byPlace.set(`${path} ${written}`, { name, written, statement });
    }
  }

  /** What a specifier of an `import`, or of an `export … from`, leads to. */
  function linked(specifier, link) {
    const path = pathOf(link);
    const name = (specifier.propertyName ?? specifier.name).text;
    const onward = () => specifiersOf(modules.get(path).file).find((each) => each.name.text === name);
    return byPlace.get(`${path} ${name}`) ?? linked(onward(), onward().parent.parent);
  }
  const specifiersOf = (file) =>
    file.statements.filter(ts.isExportDeclaration).flatMap((one) => one.exportClause.elements);

  /** `{ top }` for a top-level declaration, `{ local }` with the declaring node for any other, and `{}` for a global. */
  function meaningOf(identifier) {
    const { parent } = identifier;
    const symbol = ts.isShorthandPropertyAssignment(parent)
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : checker.getSymbolAtLocation(identifier);
    const node = symbol?.declarations?.[0];
    if (node && ts.isImportSpecifier(node)) return { top: linked(node, node.parent.parent.parent) };
    if (node && (ts.isNamespaceImport(node) || ts.isImportClause(node))) {
      throw new Error(`${node.getSourceFile().fileName}: the runtime must import each name by itself`);
    }
    const statement = node && ts.isVariableDeclaration(node) ? node.parent.parent : node;
    if (node && !ts.isSourceFile(statement.parent)) return { local: node };
    return { top: byPlace.get(`${resolve(identifier.getSourceFile().fileName)} ${identifier.text}`) };
  }

  const exported = specifiersOf(modules.get(entry).file).map((one) => [
    one.name.text,
    linked(one, one.parent.parent).name,
  ]);
  return { declarations: [...byPlace.values()], exports: Object.fromEntries(exported), meaningOf };
}
