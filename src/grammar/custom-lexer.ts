// To jison-gho, a lexer that has code and no rules is a custom one: its code sets the variable `lexer`.
import type { Dialect } from '../dialect';
import type { Code } from '../syntax/code';
import { codeFor } from '../syntax/javascript';
import type { LexerSpec } from '../syntax/lex/spec';

/** A block of the prologue that makes the lexer and hands it to the parser, if the lexer is a custom one. */
export function customLexerCode(spec: LexerSpec, dialect: Dialect): Code | undefined {
  const { rules, prologue, actionPrelude, epilogue, span } = spec;
  if (!dialect.ghoInterface || rules.length > 0 || actionPrelude.length === 0) return undefined;
  const statements = [...prologue, ...actionPrelude, ...epilogue].map(({ text }) => `${text}\n;`).join('');
  return codeFor(`var lexer = parser.lexer = (function () {\nvar lexer;\n${statements}return lexer;\n})();`, span);
}
