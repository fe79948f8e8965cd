import type { Dialect } from '../dialect';
import type { Features } from '../runtime/features';
import { codeTokens } from '../syntax/javascript';
import { ambientDeclaration, hasBody } from './ambient';
import { isVariable } from './code-facts';
import { pastDeclarations } from './globals';
import { mainFunction } from './main-function';
import { BANNER, exportedMethods } from './module';
import type { ModuleOptions } from './module-options';
import { hoistImports, topLevelOf } from './module-syntax';
import { declaredNames, exportedNames, type Statement, textOfItems } from './outline';
import type { BuiltParser } from './parser-body';
import { ANY, commonTypes, grammarTypes } from './typing';

function namesIn(text: string): string[] {
  const tokens = [...codeTokens(text)];
  return tokens.filter((_, index) => isVariable(tokens, index)).map((token) => token.text);
}

/** The documentation comment right before a statement, which editors show. */
function documentationOf({ code, items }: Statement): string {
  const before = code.text.slice(0, items[0].start).trimEnd();
  const comment = before.slice(before.lastIndexOf('/**'));
  return /^\/\*\*(?:(?!\*\/)[\s\S])*\*\/$/.test(comment) ? `${comment}\n` : '';
}

function declarationOf(statement: Statement, exports: boolean): string {
  const { items, code, keyword, exported } = statement;
  if (exported && items[1]?.text === 'default') {
    const [name] =
      keyword === 'export'
        ? [items.length === 3 && items[2].kind === 'name' && items[2].text]
        : declaredNames(statement);
    const declaration = !name
      ? `declare const yy_default: ${ANY};\n`
      : keyword === 'export'
        ? ''
        : `${ambientDeclaration(statement)}\n`;
    return declaration + (exports ? `export default ${name || 'yy_default'};` : '');
  }
  if (keyword === 'import' || keyword === 'export') return `${textOfItems(items, code)};`;
  return (exported && exports ? 'export ' : '') + ambientDeclaration(statement);
}

/** The grammar's declarations that it exports or that `types` refers to, and those that they refer to in turn. */
function ownDeclarations(topLevel: Statement[], types: string, exports: boolean): Map<Statement, string> {
  const byName = new Map<string, Statement[]>();
  for (const statement of topLevel) {
    for (const name of declaredNames(statement)) {
      const earlier = byName.get(name) ?? [];
      // Callers do not see the implementation of overloads.
      const isHidden =
        statement.keyword === 'function' && hasBody(statement.items) && earlier.at(-1)?.keyword === 'function';
      if (!isHidden) byName.set(name, [...earlier, statement]);
    }
  }
  const named = (text: string) => namesIn(text).flatMap((name) => byName.get(name) ?? []);
  const visible = new Set([...byName.values()].flat());
  const isRoot = (one: Statement) => exports && one.exported && (visible.has(one) || !declaredNames(one).length);
  const needed = new Set([...named(types), ...topLevel.filter(isRoot)]);
  const texts = new Map<Statement, string>();
  // The set grows while it is walked.
  for (const statement of needed) {
    const text = declarationOf(statement, exports);
    texts.set(statement, documentationOf(statement) + text);
    if (statement.keyword !== 'import') for (const other of named(text)) needed.add(other);
  }
  return texts;
}

function moduleExports(options: ModuleOptions, dialect: Dialect, features: Features, own: string[]): string[] {
  const values = [
    ...exportedMethods(features).map((method) => [method, `YYParser['${method}']`]),
    ['parser', 'YYParser'],
    ['Parser', "YYParser['Parser']"],
    ...(options.moduleType === 'commonjs' && mainFunction(options, dialect)
      ? [['main', `(args: string[]) => ${ANY}`]]
      : []),
  ];
  const names = values.map(([name]) => name).filter((name) => !own.includes(name));
  return [
    ...values.map(([name, type]) => `declare const yy_${name}: ${type};`),
    'type yy_Parser = YYParser;',
    `export { ${names.map((name) => `yy_${name} as ${name}`).join(', ')} };`,
    ...(options.moduleType === 'es' && !own.includes('default') ? ['export default yy_parser;'] : []),
  ];
}

function scriptExports({ moduleType, moduleName }: ModuleOptions, hasExports: boolean): string[] {
  const type = hasExports ? 'YYParser & { exports: YYOpen }' : 'YYParser';
  if (moduleType === 'amd') return [`declare const yy_parser: ${type};`, 'export = yy_parser;'];
  const path = moduleName.split('.');
  const variable = `var ${path.pop()}: ${type};`;
  return [`declare global { ${path.length ? `namespace ${path.join('.')} { ${variable} }` : variable} }`];
}

/** The declaration file for a JavaScript module. */
export function declarations(built: BuiltParser, options: ModuleOptions, features: Features): string {
  const { grammar } = hoistImports(built.grammar, built.lexer?.spec);
  const topLevel = topLevelOf(grammar);
  const own = topLevel.flatMap(exportedNames);
  const exports = options.moduleType === 'es' || options.moduleType === 'commonjs';
  const ofGrammar = grammarTypes(grammar, built.dialect, features);
  const carried = ownDeclarations(topLevel, ofGrammar, exports);
  const types = pastDeclarations(commonTypes(features), [...carried.keys()].flatMap(declaredNames)) + ofGrammar;
  const ending = exports
    ? moduleExports(options, built.dialect, features, own)
    : scriptExports(options, own.length > 0);
  return [
    BANNER,
    ...topLevel.flatMap((statement) => (carried.has(statement) ? `${carried.get(statement)}\n` : [])),
    // `export =` tolerates no other export.
    options.moduleType === 'amd' ? types.replace(/^export /gm, '') : types,
    `${ending.join('\n')}\n`,
  ].join('');
}
