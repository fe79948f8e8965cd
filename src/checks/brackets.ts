import type { Report } from '../diagnostics';
import { nearestName } from '../nearest-name';
import type { GrammarInput } from './grammar-input';
import { returnedTokens } from './returned-tokens';

/** Warns of a name after `%brackets` that is no token, since its partner would then never be opened or closed. */
export function checkBrackets(input: GrammarInput, report: Report): void {
  const layout = input.lexer?.layout;
  if (!layout) return;
  const { symbols, synonyms } = input.grammar;
  const tokens = [...symbols.filter(({ terminal }) => terminal).map(({ name }) => name), ...synonyms.keys()];
  for (const name of new Set(layout.brackets.flat())) {
    if (tokens.includes(name) || returnedTokens(input).includes(name)) continue;
    const nearest = nearestName(name, tokens);
    report({
      code: 'unknown-bracket',
      severity: 'warning',
      span: layout.bracketsSpan ?? layout.span,
      message: `%brackets names ${name}, which is not a token${nearest ? `; did you mean ${nearest}?` : ''}`,
      notes: ['Write each bracket as the rules write it.'],
    });
  }
}
