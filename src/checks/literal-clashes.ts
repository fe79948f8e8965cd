import type { Problem, Report } from '../diagnostics';
import { END_SYMBOL, ERROR_SYMBOL, type GrammarSymbol } from '../grammar/grammar';
import { hasLiterals } from '../grammar/literals';
import type { Span } from '../source';
import type { LexerRule } from '../syntax/lex/spec';
import type { GrammarInput } from './grammar-input';
import { tokensOfRule } from './returned-tokens';

type Quoted = NonNullable<GrammarSymbol['quoted']>;

/** Whether the pattern has `*` or `+`, as those for names and numbers do, and another spelling of a word does not. */
function repeats({ pattern }: LexerRule): boolean {
  return /[*+]/.test(pattern.replace(/\\./g, '').replace(/\[[^\]]*\]/g, ''));
}

function clash({ text, span }: Quoted, meaning: string, lexerRule?: Span): Problem {
  const word = JSON.stringify(text);
  const name = `${text.replace(/\W/g, '').toUpperCase()}_WORD`;
  return {
    code: 'literal-clash',
    severity: 'warning',
    span,
    message: `${word} is not a keyword of its own: it is ${meaning}`,
    related: lexerRule ? [{ span: lexerRule, message: 'this rule returns the same token' }] : [],
    notes: [`For the keyword, declare \`%token ${name} ${word}\` and write ${word}. Otherwise leave out the quotes.`],
  };
}

/** Warns of a quoted word that is also the name of another token, as `'error'` is, and so stands for that token. */
export function checkLiteralClashes({ grammar, lexer, dialect }: GrammarInput, report: Report): void {
  if (!hasLiterals(grammar.options, dialect)) return;
  const openRules = lexer?.rules.filter(repeats) ?? [];
  for (const [id, { name, quoted }] of grammar.symbols.entries()) {
    if (!quoted) continue;
    if (id === END_SYMBOL) {
      if ([name, ...dialect.endSynonyms].includes(quoted.text)) report(clash(quoted, 'the end of input'));
    } else if (quoted.text === name && /^\w+$/.test(name)) {
      const rule = openRules.find((each) => tokensOfRule(each).names.includes(name));
      if (id === ERROR_SYMBOL) report(clash(quoted, 'the token that stands for a syntax error'));
      else if (rule) report(clash(quoted, `the token ${name}`, rule.span));
    }
  }
}
