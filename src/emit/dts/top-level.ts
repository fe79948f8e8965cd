// What a grammar's own code declares, read with Babel's TypeScript parser, which nothing else loads.
import type { ParserOptions } from '@babel/parser';
import type * as Ast from '@babel/types';
import type { Code } from '../../syntax/code';
import { Signatures } from './signatures';

/** A top-level statement, as a declaration file has it. */
export interface Declaration {
  /** The names that it binds in the module's scope. */
  names: string[];
  /** The names that it exports. */
  exported: string[];
  /** The `/**` comment before it, which editors show. */
  documentation: string;
  /** Without `export`. */
  text: string;
  /** The same as a module that has exports writes it, if that differs. */
  exporting?: string;
  /** An import names nothing else in the module, and `declare global` counts without being named. */
  kind?: 'import' | 'global';
}

/** The code has been checked, and may be a function's body or sloppy. What it declares is all that matters here. */
const LENIENT: ParserOptions = {
  sourceType: 'module',
  errorRecovery: true,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
  plugins: ['typescript', 'decorators', 'decoratorAutoAccessors'],
};

function boundNames(pattern: Ast.Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => boundNames(each.type === 'RestElement' ? each : each.value));
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    default:
      return [];
  }
}

type Declared = Pick<Declaration, 'names' | 'text' | 'kind'>;

function variables({ kind, declarations }: Ast.VariableDeclaration, signatures: Signatures): Declared {
  const keyword = kind === 'let' || kind === 'var' ? kind : 'const';
  const list = declarations.flatMap(({ id, init }) =>
    id.type === 'Identifier'
      ? id.name + signatures.annotation(id, init, keyword === 'const')
      : boundNames(id).map((name) => `${name}: any`),
  );
  const names = declarations.flatMap(({ id }) => boundNames(id));
  return { names, text: list.length ? `declare ${keyword} ${list.join(', ')};` : '' };
}

/** Undefined for a statement that declares nothing. */
function declared(node: Ast.Node, signatures: Signatures): Declared | undefined {
  const written = signatures.written(node);
  const name = ('id' in node && node.id?.type === 'Identifier' && node.id.name) || 'yy_default';
  const named = (text: string) => ({ names: [name], text });
  switch (node.type) {
    case 'ImportDeclaration':
      return { names: node.specifiers.map(({ local }) => local.name), text: written, kind: 'import' };
    case 'VariableDeclaration':
      return variables(node, signatures);
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
      return named(`declare function ${name}${signatures.signature(node)};`);
    case 'ClassDeclaration':
      return named(signatures.classDeclaration(node, name));
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSImportEqualsDeclaration':
      return named(written);
    case 'TSEnumDeclaration':
      return named(node.declare ? written : `declare ${written}`);
    case 'TSModuleDeclaration':
      if (node.kind === 'global' || node.id.type !== 'Identifier') return { names: [], text: written, kind: 'global' };
      return named(node.declare ? written : `declare ${written}`);
    default:
      return undefined;
  }
}

function exportedName({ exported }: Ast.ExportNamedDeclaration['specifiers'][number]): string {
  return exported.type === 'Identifier' ? exported.name : exported.value;
}

function declarationOf(node: Ast.Statement, signatures: Signatures): Omit<Declaration, 'documentation'> | undefined {
  const listOnly = (exported: string[]) => ({ names: [], exported, text: '', exporting: signatures.written(node) });
  if (node.type === 'ExportAllDeclaration') return listOnly([]);
  if (node.type === 'ExportDefaultDeclaration') {
    const value = node.declaration;
    if (value.type === 'Identifier') return listOnly(['default']);
    const own = declared(value, signatures) ?? {
      names: ['yy_default'],
      text: `declare const yy_default: ${signatures.typeOf(value)};`,
    };
    return { ...own, exported: ['default'], exporting: `${own.text}\nexport default ${own.names[0]};` };
  }
  if (node.type !== 'ExportNamedDeclaration') {
    const own = declared(node, signatures);
    return own && { ...own, exported: [] };
  }
  if (!node.declaration) return listOnly(node.specifiers.map(exportedName));
  const own = declared(node.declaration, signatures);
  // A class may come after a declaration of its base.
  const exporting = own?.text.replace(/^(declare const yy_\S+Base: any;\n)?(?=.)/, '$1export ');
  return own && { ...own, exported: own.names, exporting };
}

function unwrapped(node: Ast.Statement | undefined): Ast.Node | null | undefined {
  return node?.type === 'ExportNamedDeclaration' || node?.type === 'ExportDefaultDeclaration' ? node.declaration : node;
}

/** Callers do not see the implementation of overloads. */
function isImplementation(statement: Ast.Statement, previous: Ast.Statement | undefined): boolean {
  const [node, before] = [unwrapped(statement), unwrapped(previous)];
  return (
    node?.type === 'FunctionDeclaration' && before?.type === 'TSDeclareFunction' && before.id?.name === node.id?.name
  );
}

/** Undefined if the text is beyond the parser, which the `jison` dialect allows with a warning. */
function declarationsIn(text: string): Declaration[] | undefined {
  const babel: typeof import('@babel/parser') = require('@babel/parser');
  let statements: Ast.Statement[];
  try {
    statements = babel.parse(text, LENIENT).program.body;
  } catch {
    return undefined;
  }
  const signatures = new Signatures(text);
  return statements.flatMap((statement, index) => {
    const declaration = !isImplementation(statement, statements[index - 1]) && declarationOf(statement, signatures);
    const comment = signatures.written(statement.leadingComments?.at(-1) as Ast.Node | undefined);
    return declaration ? { ...declaration, documentation: comment.startsWith('/**') ? `${comment}\n` : '' } : [];
  });
}

/** The blocks are read as one text, since one may open what a later one closes. */
export function topLevelDeclarations(blocks: Code[]): Declaration[] {
  const texts = blocks.filter(({ tokens }) => tokens.length > 0).map(({ text }) => text);
  if (texts.length === 0) return [];
  return declarationsIn(texts.join('\n')) ?? texts.flatMap((text) => declarationsIn(text) ?? []);
}
