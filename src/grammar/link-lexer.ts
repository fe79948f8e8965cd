import type { Dialect } from '../dialect';
import { withFlexNames } from '../syntax/lex/flex-names';
import type { LexerSpec } from '../syntax/lex/spec';
import type { Grammar } from './grammar';

/** The lexer, with what its code takes from the grammar resolved. */
export function linkLexer(lexer: LexerSpec, grammar: Grammar, dialect: Dialect): LexerSpec {
  if (!dialect.flexNames) return lexer;
  const { symbols, synonyms, imports, init, prologue, epilogue } = grammar;
  return withFlexNames(lexer, {
    tokens: [...symbols.filter(({ terminal }) => terminal).map(({ name }) => name), ...synonyms.keys()],
    parameters: grammar.parameters.filter(({ inLexer }) => inLexer).map(({ name }) => name),
    blocks: [...imports, ...init, ...prologue, ...epilogue],
  });
}
