import type { Dialect } from '../dialect';
import type { Features } from '../runtime/hosts/features';
import { codeTokens } from '../syntax/javascript';
import { isVariable } from './code-facts';
import { type Declaration, topLevelDeclarations } from './dts/top-level';
import { pastDeclarations } from './globals';
import { mainFunction } from './main-function';
import { BANNER, exportedMethods } from './module';
import type { ModuleOptions } from './module-options';
import { hoistImports } from './module-syntax';
import type { BuiltParser } from './parser-body';
import { ANY, commonTypes, grammarTypes } from './typing';

function namesIn(text: string): string[] {
  const tokens = [...codeTokens(text)];
  return tokens.filter((_, index) => isVariable(tokens, index)).map((token) => token.text);
}

/** The grammar's declarations that it exports or that `types` refers to, and those that they refer to in turn. */
function neededDeclarations(topLevel: Declaration[], types: string, exports: boolean): Declaration[] {
  const byName = new Map<string, Declaration[]>();
  for (const declaration of topLevel) {
    for (const name of declaration.names) byName.set(name, [...(byName.get(name) ?? []), declaration]);
  }
  const named = (text: string) => namesIn(text).flatMap((name) => byName.get(name) ?? []);
  const isRoot = ({ kind, exporting }: Declaration) => kind === 'global' || (exports && exporting !== undefined);
  const needed = new Set([...named(types), ...topLevel.filter(isRoot)]);
  // The set grows while it is walked.
  for (const { kind, text, exporting } of needed) {
    if (kind !== 'import') for (const other of named(exporting ?? text)) needed.add(other);
  }
  return topLevel.filter((declaration) => needed.has(declaration));
}

/** What a module exports beside its functions. A lean one has none of it. */
function objectExports(options: ModuleOptions, dialect: Dialect): string[][] {
  const hasMain = options.moduleType === 'commonjs' && mainFunction(options, dialect);
  return [
    ['parser', 'YYParser'],
    ['Parser', "YYParser['Parser']"],
    ...(hasMain ? [['main', `(args: string[]) => ${ANY}`]] : []),
  ];
}

function moduleExports(options: ModuleOptions, dialect: Dialect, features: Features, own: string[]): string[] {
  const { parserObject } = features;
  const values = [
    ...exportedMethods(features).map((method) => [method, `YYParser['${method}']`]),
    ...(parserObject ? objectExports(options, dialect) : []),
  ];
  const names = values.map(([name]) => name).filter((name) => !own.includes(name));
  const hasDefault = parserObject && options.moduleType === 'es' && !own.includes('default');
  return [
    ...values.map(([name, type]) => `declare const yy_${name}: ${type};`),
    ...(parserObject ? ['type yy_Parser = YYParser;'] : []),
    `export { ${names.map((name) => `yy_${name} as ${name}`).join(', ')} };`,
    ...(hasDefault ? ['export default yy_parser;'] : []),
  ];
}

function scriptExports({ moduleType, moduleName }: ModuleOptions, features: Features, hasExports: boolean): string[] {
  const functions = exportedMethods(features).map((method) => `${method}: YYParser['${method}']`);
  const base = features.parserObject ? 'YYParser' : `{ ${functions.join('; ')} }`;
  const type = hasExports ? `${base} & { exports: YYOpen }` : base;
  if (moduleType === 'amd') return [`declare const yy_parser: ${type};`, 'export = yy_parser;'];
  const path = moduleName.split('.');
  const variable = `var ${path.pop()}: ${type};`;
  return [`declare global { ${path.length ? `namespace ${path.join('.')} { ${variable} }` : variable} }`];
}

/** The declaration file for a JavaScript module. */
export function declarations(built: BuiltParser, options: ModuleOptions, features: Features): string {
  const { grammar } = hoistImports(built.grammar, built.lexer?.spec);
  const topLevel = topLevelDeclarations([
    ...grammar.imports,
    ...grammar.init,
    ...grammar.prologue,
    ...grammar.epilogue,
  ]);
  const own = topLevel.flatMap(({ exported }) => exported);
  const exports = options.moduleType === 'es' || options.moduleType === 'commonjs';
  const ofGrammar = grammarTypes(grammar, built.dialect, features);
  const carried = neededDeclarations(topLevel, ofGrammar, exports);
  const types =
    pastDeclarations(
      commonTypes(features, built.dialect),
      carried.flatMap(({ names }) => names),
    ) + ofGrammar;
  const ending = exports
    ? moduleExports(options, built.dialect, features, own)
    : scriptExports(options, features, own.length > 0);
  return [
    BANNER,
    ...carried.map(({ documentation, text, exporting }) => `${documentation}${(exports && exporting) || text}\n`),
    // `export =` tolerates no other export.
    options.moduleType === 'amd' ? types.replace(/^export /gm, '') : types,
    `${ending.join('\n')}\n`,
  ].join('');
}
