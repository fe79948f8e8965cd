import type { Dialect } from '../dialect';
import { withFlexNames } from '../syntax/lex/flex-names';
import type { LexerSpec } from '../syntax/lex/spec';
import type { Grammar } from './grammar';
import { hasLiterals, withLiterals } from './literals';

/** The lexer, with the grammar's literals, and with what its code takes from the grammar resolved. */
export function linkLexer(written: LexerSpec, grammar: Grammar, dialect: Dialect): LexerSpec {
  const lexer = hasLiterals(grammar.options, dialect) ? withLiterals(written, grammar) : written;
  if (!dialect.flexNames) return lexer;
  const { symbols, synonyms, imports, init, prologue, epilogue } = grammar;
  return withFlexNames(lexer, {
    tokens: [...symbols.filter(({ terminal }) => terminal).map(({ name }) => name), ...synonyms.keys()],
    parameters: grammar.parameters.filter(({ inLexer }) => inLexer).map(({ name }) => name),
    blocks: [...imports, ...init, ...prologue, ...epilogue],
  });
}
