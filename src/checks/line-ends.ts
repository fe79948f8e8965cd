import type { Report } from '../diagnostics';
import type { LexerRule } from '../syntax/lex/spec';
import type { GrammarInput } from './grammar-input';
import { matcherFor, tokensOfRule } from './returned-tokens';

const NEGATED_CLASS = /\[\^(?:\\.|[^\]\\])*\]/g;
const LINE_FEED = /\\(?:[nsWD]|x0a|u000a|u\{0*a\}|cJ|0?12)|\n/i;
const SKIP_ADVICE = '%indent finds the lines by itself. Skip line ends with a rule such as: \\s+ /* skip */';

/** Strings and comments have negated classes, which take a line end only within a token. */
function namesLineEnd({ pattern }: LexerRule): boolean {
  return LINE_FEED.test(pattern.replace(NEGATED_CLASS, '').replace(/\\[NSwd]/g, ''));
}

function mayTakeLineEnd(rule: LexerRule): boolean {
  const readsOn = rule.action.tokens.some(({ text }) => text === 'input' || text === '_input');
  return namesLineEnd(rule) || readsOn || ['\n', 'a\n'].some(matcherFor(rule, false));
}

/** Warns where a lexer with `%indent` does not leave line ends to it. A `;` may well give the token for a line end. */
export function checkLineEnds({ lexer }: GrammarInput, report: Report): void {
  if (!lexer?.layout) return;
  const { newline, span } = lexer.layout;
  const problem = { code: 'layout-line-end', severity: 'warning' as const, notes: [SKIP_ADVICE] };
  if (!lexer.rules.some(mayTakeLineEnd)) {
    report({ ...problem, span, message: 'no rule matches a line end, so a second line is a lexical error' });
  }
  for (const rule of lexer.conditions[0].rules.map((id) => lexer.rules[id])) {
    const isConditional = rule.action.tokens.some(({ text }) => /^(?:if|switch|\?|joinLines)$/.test(text));
    if (isConditional || !tokensOfRule(rule).names.includes(newline)) continue;
    if (!namesLineEnd(rule) || !['\n', '\r\n'].some(matcherFor(rule, false))) continue;
    const message = `this rule returns ${newline} for a line end, and %indent gives another for the same one`;
    report({ ...problem, span: rule.span, message });
  }
}
