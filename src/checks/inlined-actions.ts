import type { Report } from '../diagnostics';
import { isPropertyName } from '../grammar/references';
import type { Code } from '../syntax/code';
import { spanInCode } from '../syntax/javascript';
import type { GrammarInput } from './grammar-input';

const OF_LAST_TOKEN = new Set(['yytext', 'yyleng', 'yylineno']);

/** Warns where the action of an `%inline` rule asks for the last token, since it runs after later ones are shifted. */
export function checkInlinedActions({ grammar: { symbols, productions } }: GrammarInput, report: Report): void {
  // The instances of a template share their actions' code.
  const codes = new Set<Code>();
  for (const { lhs, action } of productions) if (action && symbols[lhs].inline) codes.add(action.code);
  for (const code of codes) {
    const word = code.tokens.find(
      ({ text }, index, tokens) => OF_LAST_TOKEN.has(text) && !isPropertyName(tokens, index),
    );
    if (!word) continue;
    report({
      code: 'late-action',
      severity: 'warning',
      span: spanInCode(code, word.start, word.start + word.text.length),
      message: `${word.text} may belong to a later token, because this rule is %inline`,
      notes: ['The action runs when the alternative that uses the rule is complete. Use $1, @1 and so on.'],
    });
  }
}
