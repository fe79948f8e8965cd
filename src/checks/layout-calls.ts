import type { Report } from '../diagnostics';
import { spanInCode } from '../syntax/javascript';
import type { GrammarInput } from './grammar-input';

const LAYOUT_METHODS = ['joinLines', 'allowBlock'];

/** Warns of a call to a method that the lexer has only under `%indent`. */
export function checkLayoutCalls({ lexer }: GrammarInput, report: Report): void {
  if (!lexer || lexer.layout) return;
  for (const { action } of lexer.rules) {
    for (const [at, { text, start }] of action.tokens.entries()) {
      if (!LAYOUT_METHODS.includes(text) || action.tokens[at - 2]?.text !== 'this') continue;
      report({
        code: 'no-layout',
        severity: 'warning',
        span: spanInCode(action, start, start + text.length),
        message: `this.${text}() exists only in a lexer with %indent`,
      });
    }
  }
}
