import type { Report } from '../diagnostics';
import { type GrammarInput, reportEach } from './grammar-input';
import { tokensOfRule } from './returned-tokens';

/** Reports `%contextual` tokens that have no lexer rule for the directive to restrict. */
export function checkContextual({ grammar, lexer, dialect }: GrammarInput, report: Report): void {
  const { contextual, symbols, synonyms } = grammar;
  if (contextual.length === 0) return;
  const returned = (lexer?.rules ?? []).map(tokensOfRule);
  const hasRule = (name: string) =>
    returned.some(({ names, givesOwnText }) => names.includes(name) || givesOwnText?.(name));
  const aliasesOf = (token: number) => [...synonyms].flatMap(([alias, id]) => (id === token ? alias : []));
  const idle = contextual.filter((token) => ![symbols[token].name, ...aliasesOf(token)].some(hasRule));
  reportEach(
    idle.map((token) => symbols[token]),
    ({ name, span, contextualAt }) => ({
      code: 'contextual-without-rule',
      // A grammar without a lexer may be checked apart from it.
      severity: lexer ? dialect.grammarMistake : 'warning',
      span: contextualAt ?? span,
      message: `${name} is %contextual, but no lexer rule is seen to return it`,
      notes: [
        lexer
          ? `Give it a rule of its own, whose action ends in return ${JSON.stringify(name)}. A name that is computed cannot be told.`
          : "%contextual works on the rules of the grammar's own lexer, and this grammar has none.",
      ],
    }),
    report,
  );
}
