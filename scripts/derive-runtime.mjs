// Turns src/runtime into the templates that src/emit/link-runtime.ts fills in: one for each top-level declaration,
// with its tests of `uses` as choices, and the other declarations that each stretch of it refers to.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { withVariablesKeptUsed } from './keep-used.mjs';
import { shorten } from './shorten-runtime.mjs';

const { SyntaxKind } = ts;
const SOURCE = fileURLToPath(new URL('../src', import.meta.url));
const RUNTIME = join(SOURCE, 'runtime');

const parse = (text) => ts.createSourceFile('runtime.ts', text, ts.ScriptTarget.Latest, true);
const unwrap = (node) => (ts.isParenthesizedExpression(node) ? unwrap(node.expression) : node);
const isOperation = (node, operator) => ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
const isAnd = (node) => isOperation(node, SyntaxKind.AmpersandAmpersandToken);
const isOr = (node) => isOperation(node, SyntaxKind.BarBarToken);
const isData = (node) => node.modifiers?.some(({ kind }) => kind === SyntaxKind.DeclareKeyword);

/** The runtime's files, each after those that it imports. */
function filesInOrder() {
  const seen = new Set();
  const ordered = [];
  const visit = (path) => {
    if (seen.has(path)) return;
    if (!path.startsWith(RUNTIME)) throw new Error(`The runtime must not import ${path}`);
    seen.add(path);
    const file = parse(readFileSync(path, 'utf8'));
    for (const { moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
      visit(resolve(dirname(path), `${moduleSpecifier.text}.ts`));
    }
    ordered.push(file);
  };
  const names = readdirSync(RUNTIME, { recursive: true }).filter((name) => name.endsWith('.ts'));
  for (const name of ['data.ts', ...names.sort()]) visit(join(RUNTIME, name));
  return ordered;
}

function declaredName(statement) {
  const name = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0].name : statement.name;
  if (!name?.text) throw new Error(`The runtime may only declare things at its top level: ${statement.getText()}`);
  return name.text;
}

/** An expression over `uses` alone as data, or undefined for any other. */
function staticTest(expression) {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node) && node.expression.getText() === 'uses') return node.name.text;
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    const operand = staticTest(node.operand);
    return operand && { not: operand };
  }
  if (!isAnd(node) && !isOr(node)) return undefined;
  const operands = [staticTest(node.left), staticTest(node.right)];
  return operands.every(Boolean) ? { [isAnd(node) ? 'all' : 'any']: operands } : undefined;
}

/** Splits `uses.x && a && b` into the test and the operands that remain. */
function leadingTest(node) {
  const test = staticTest(node);
  if (test) return { test, rest: [] };
  const left = isAnd(node) && leadingTest(node.left);
  return left ? { test: left.test, rest: [...left.rest, node.right] } : undefined;
}

function templateOf(statement, globals) {
  const file = statement.getSourceFile();
  const choice = (test, yes, no) => [{ test, yes, no }];
  const joined = (nodes, separator) => nodes.flatMap((node, index) => [...(index ? [separator] : []), ...visit(node)]);
  const lineStart = (node) => `\n${/^ */.exec(file.text.slice(file.text.lastIndexOf('\n', node.getStart()) + 1))[0]}`;

  function dedent(template) {
    return template.map((piece) => {
      if (typeof piece === 'string') return piece.replaceAll('\n    ', '\n');
      return piece.test ? { ...piece, yes: dedent(piece.yes), no: dedent(piece.no) } : piece;
    });
  }

  /** What stays of an `if` when `branch` is taken. */
  function inPlaceOf(node, branch) {
    if (!ts.isBlock(node.parent) && !node.parent.elseStatement) return branch ? visit(branch) : ['{}'];
    const outermost = (inner) => (ts.isIfStatement(inner.parent) ? outermost(inner.parent) : inner);
    const folded = (inner) =>
      inner === outermost(node) || (staticTest(inner.parent.expression) && folded(inner.parent));
    if (!folded(node)) return branch ? visit(branch) : ['{}'];
    if (!branch) return [];
    return ts.isBlock(branch) ? dedent(joined(branch.statements, lineStart(branch.statements[0]))) : visit(branch);
  }

  function foldIf(node) {
    const leading = leadingTest(node.expression);
    if (!leading) return undefined;
    const taken = leading.rest.length
      ? ['if (', ...joined(leading.rest, ' && '), ...between(node, node.expression.end, node.end)]
      : inPlaceOf(node, node.thenStatement);
    return choice(leading.test, taken, inPlaceOf(node, node.elseStatement));
  }

  /** `...(uses.x && { a, b })` becomes `a, b`, so that the object is one literal. */
  function foldObject(node) {
    const newLine = `${lineStart(node)}    `;
    const members = (literal, shift) =>
      literal.properties.flatMap((member) => {
        const spread = ts.isSpreadAssignment(member) && unwrap(member.expression);
        const test = spread && isAnd(spread) && staticTest(spread.left);
        return test ? choice(test, members(spread.right, dedent), []) : [newLine, ...shift(visit(member)), ','];
      });
    const folds = node.properties.some((member) => ts.isSpreadAssignment(member) && /\buses\./.test(member.getText()));
    return folds ? ['{', ...members(node, compact), lineStart(node), '}'] : undefined;
  }

  function foldExpression(node) {
    const test = staticTest(node);
    if (test) return choice(test, ['true'], ['false']);
    const guard = ts.isConditionalExpression(node) && leadingTest(node.condition);
    if (guard) {
      const taken = guard.rest.length
        ? [...joined(guard.rest, ' && '), ...between(node, node.condition.end, node.end)]
        : visit(node.whenTrue);
      return choice(guard.test, taken, visit(node.whenFalse));
    }
    if (isOr(node) && staticTest(node.left)) return choice(staticTest(node.left), ['true'], visit(node.right));
    const leading = leadingTest(node);
    return leading && choice(leading.test, joined(leading.rest, ' && '), ['false']);
  }

  /** The text of `node` in a range, with its children there turned into templates. */
  function between(node, from, to) {
    const template = [];
    let at = from;
    node.forEachChild((child) => {
      if (child.getStart() < from) return;
      template.push(file.text.slice(at, child.getStart()), ...visit(child));
      at = child.end;
    });
    return [...template, file.text.slice(at, to)];
  }

  function visit(node) {
    if (ts.isIdentifier(node)) {
      const { name, propertyName } = node.parent;
      const isLabel = (name === node || propertyName === node) && !ts.isShorthandPropertyAssignment(node.parent);
      if (!globals.has(node.text) || isLabel) return [node.text];
      // The linker may put a value in place of the name.
      return ts.isShorthandPropertyAssignment(node.parent)
        ? [`${node.text}: `, { name: node.text }]
        : [{ name: node.text }];
    }
    let folded;
    if (ts.isIfStatement(node)) folded = foldIf(node);
    else if (ts.isObjectLiteralExpression(node)) folded = foldObject(node);
    else if (ts.isExpression(node)) folded = foldExpression(node);
    return folded ?? between(node, node.getStart(), node.end);
  }

  const keyword = statement.modifiers?.find((modifier) => modifier.kind === SyntaxKind.ExportKeyword);
  return compact(between(statement, keyword ? keyword.end + 1 : statement.getStart(), statement.end));
}

function compact(template) {
  const pieces = [];
  for (const piece of template) {
    if (piece.test) pieces.push({ ...piece, yes: compact(piece.yes), no: compact(piece.no) });
    else if (typeof piece === 'string' && typeof pieces.at(-1) === 'string') pieces.push(pieces.pop() + piece);
    else pieces.push(piece);
  }
  return pieces;
}

/** A constant of data.ts, with `DATA` where its value goes. */
function placeholder(statement, typed) {
  const { name, type } = statement.declarationList.declarations[0];
  return parse(`const ${name.text}${typed ? `: ${type.getText()}` : ''} = DATA;`).statements[0];
}

function derive(files, typed) {
  const print = (file) =>
    typed
      ? ts.createPrinter({ removeComments: true }).printFile(parse(withVariablesKeptUsed(file)))
      : // Old bundlers, which many of jison's users have, read nothing newer.
        ts.transpileModule(file.text, {
          compilerOptions: { target: 'ES2018', module: 'ES2022', removeComments: true },
          transformers: { after: [shorten] },
        }).outputText;
  const declarations = files.flatMap((file) => {
    const printed = parse(print(file)).statements;
    const statements = printed.filter(
      (node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node) && !isData(node),
    );
    const imported = printed.filter(ts.isImportDeclaration).flatMap((node) => node.importClause.namedBindings.elements);
    const data =
      file === files[0] ? file.statements.filter(isData).map((statement) => placeholder(statement, typed)) : [];
    const visible = new Set([...imported, ...statements].map(declaredName));
    return [...statements, ...data].map((statement) => ({
      name: declaredName(statement),
      isData: data.includes(statement),
      template: templateOf(statement, visible),
    }));
  });
  const names = declarations.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new Error(`The runtime declares ${repeated} twice`);
  return declarations;
}

export function deriveRuntime() {
  const files = filesInOrder();
  const constant = (name, typed) =>
    `export const ${name}: string = ${JSON.stringify(JSON.stringify(derive(files, typed)))};\n`;
  writeFileSync(
    join(SOURCE, 'emit/runtime.generated.ts'),
    constant('JAVASCRIPT_RUNTIME', false) + constant('TYPESCRIPT_RUNTIME', true),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) deriveRuntime();
