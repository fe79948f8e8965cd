import type { Dialect } from '../dialect';
import type { TokenIds } from './lexer-actions';
import { assignment, BANNER, closure, variableName } from './module';
import { hoistLexerImports } from './module-syntax';
import { type BuiltLexer, lexerBody } from './parser-body';
import { blocks, type Text } from './text';
import { transpile } from './transpile';

export type LexerModuleType = 'commonjs' | 'amd' | 'js';

/** A lexer without a parser, as jison-lex writes it. The type and name default to the lexer's own options. */
export function lexerModule(
  lexer: BuiltLexer,
  ids: TokenIds,
  dialect: Dialect,
  type?: LexerModuleType,
  name?: string,
): Text {
  const { moduleType, moduleName, typescript } = lexer.spec.options;
  const variable = variableName(name ?? moduleName, 'lexer');
  const { spec, imports } = hoistLexerImports(lexer.spec);
  const body = lexerBody({ ...lexer, spec }, ids, dialect);
  const statements = transpile([blocks(imports), body.statements], {
    types: !!(typescript || lexer.typescript),
    modules: imports.length > 0,
  });
  const expression = closure({ ...body, statements }, 'lexer', dialect.strictMode);
  switch (type ?? moduleType) {
    case 'amd':
      return [BANNER, 'define([], function () {\nreturn ', expression, ';\n});\n'];
    case 'commonjs':
      return [
        [BANNER, assignment(variable, expression)],
        `exports.lexer = ${variable};\nexports.lex = function () { return ${variable}.lex.apply(${variable}, arguments); };\n`,
      ];
    default:
      return [BANNER, assignment(variable, expression)];
  }
}
