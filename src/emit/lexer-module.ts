import type { Dialect } from '../dialect';
import type { TokenIds } from './lexer-actions';
import { type BuiltLexer, lexerBody } from './lexer-body';
import { assignment, BANNER, closure } from './module';
import { variableName } from './module-options';
import { hoistLexerImports } from './module-syntax';
import { blocks, type Text } from './text';
import { transpile } from './transpile';

export type LexerModuleType = 'commonjs' | 'amd' | 'js' | 'es';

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
  const lex = `function () { return ${variable}.lex.apply(${variable}, arguments); }`;
  switch (type ?? moduleType ?? (dialect.ghoInterface && 'commonjs')) {
    case 'es':
      return [
        [BANNER, assignment(variable, expression)],
        `var yylexer = ${variable}, yylex = ${lex};\nexport { yylexer as lexer, yylex as lex };\n`,
      ];
    case 'amd':
      return [BANNER, 'define([], function () {\nreturn ', expression, ';\n});\n'];
    case 'commonjs':
      return [
        [BANNER, assignment(variable, expression)],
        `if (typeof exports !== 'undefined') {\nexports.lexer = ${variable};\nexports.lex = ${lex};\n}\n`,
      ];
    default:
      return [BANNER, assignment(variable, expression)];
  }
}
