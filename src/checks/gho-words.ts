import type { Report } from '../diagnostics';
import { isPropertyName } from '../grammar/references';
import { dialectAdvice } from '../syntax/directives';
import { spanInCode } from '../syntax/javascript';
import { blocksOf, type GrammarInput } from './grammar-input';

const GHO_WORD = /\b(?:yyerror|yyerrok|yyclearin|YYRECOVERING|yyparser|yylexer|yyloc|yyrulelength)\b|#\w/;
const WHOLE_WORD = new RegExp(`^(?:${GHO_WORD.source})`);
const GHO_OPTIONS = ['defaultActionMode', 'noTryCatch', 'parserErrorsAreRecoverable', 'lexerErrorsAreRecoverable'];

/** Warns once where a grammar that reads as jison's relies on what only jison-gho's parsers have. */
export function checkGhoWords(input: GrammarInput, report: Report): void {
  const { grammar, dialect } = input;
  if (dialect.recovery !== 'jison') return;
  const notes = [dialectAdvice('gho')];
  const isOwn = (word: string) =>
    grammar.parameters.some(({ name }) => name === word) ||
    blocksOf(input).some(({ tokens }) => tokens.some(({ text }) => text === word));

  for (const { action } of grammar.productions) {
    if (!action || !GHO_WORD.test(action.code.text) || /\bclass\b/.test(action.code.text)) continue;
    const { code } = action;
    const declared = code.tokens.filter((_, index) =>
      /^(?:var|let|const|function)$/.test(code.tokens[index - 1]?.text),
    );
    const token = code.tokens.find(
      ({ kind, text }, index) =>
        (kind === 'name' ? text[0] !== '#' : kind === 'reference') &&
        WHOLE_WORD.test(text.replace('##', '#')) &&
        !isPropertyName(code.tokens, index) &&
        !declared.some((other) => other.text === text) &&
        !isOwn(text),
    );
    if (!token) continue;
    const span = spanInCode(code, token.start, token.start + token.text.length);
    report({
      code: 'other-dialect',
      severity: 'warning',
      span,
      message: `${token.text} belongs to the gho dialect`,
      notes,
    });
    return;
  }
  const option = GHO_OPTIONS.find((name) => grammar.options[name]);
  if (!option) return;
  const message = `the option ${option} belongs to the gho dialect, and has no effect`;
  report({ code: 'other-dialect', severity: 'warning', span: grammar.symbols[0].span, message, notes });
}
