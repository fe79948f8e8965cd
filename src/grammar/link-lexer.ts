import type { Dialect } from '../dialect';
import { withFlexNames } from '../syntax/lex/flex-names';
import type { Layout, LexerSpec } from '../syntax/lex/spec';
import type { Grammar } from './grammar';
import { hasLiterals, withLiterals } from './literals';

/** A lexer may return a bracket by its name or by its alias, so each pair counts under all its names. */
function withBracketAliases(layout: Layout, { symbols, synonyms }: Grammar): Layout {
  const namesOf = (name: string): string[] => {
    const id = synonyms.get(name) ?? symbols.findIndex((symbol) => symbol.terminal && symbol.name === name);
    const aliases = [...synonyms.keys()].filter((alias) => synonyms.get(alias) === id);
    return id < 0 ? [name] : [symbols[id].name, ...aliases];
  };
  const brackets = layout.brackets.flatMap(([open, close]) =>
    namesOf(open).flatMap((opener) => namesOf(close).map((closer): [string, string] => [opener, closer])),
  );
  return { ...layout, brackets };
}

/** The lexer, with the grammar's literals, and with the names that it takes from the grammar resolved. */
export function linkLexer(written: LexerSpec, grammar: Grammar, dialect: Dialect): LexerSpec {
  const whole = hasLiterals(grammar.options, dialect) ? withLiterals(written, grammar) : written;
  const lexer = whole.layout ? { ...whole, layout: withBracketAliases(whole.layout, grammar) } : whole;
  if (!dialect.flexNames) return lexer;
  const { symbols, synonyms, parameters, imports, init, prologue, epilogue } = grammar;
  return withFlexNames(lexer, {
    tokens: [...symbols.filter(({ terminal }) => terminal).map(({ name }) => name), ...synonyms.keys()],
    parameters: new Map(parameters.flatMap(({ name, inLexer }, index) => (inLexer ? [[name, index]] : []))),
    blocks: [...imports, ...init, ...prologue, ...epilogue],
  });
}
