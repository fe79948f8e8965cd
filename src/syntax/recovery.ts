// Where reading goes on after a mistake. These are guesses from the layout of the text, made only once an error has
// been reported, so they never decide what a correct grammar means.
import { Refusal } from '../diagnostics';

const RULE_HEAD = String.raw`[A-Za-z_][\w.-]*(?:\(.*\))?\s*:`;
const AFTER_CODE = new RegExp(String.raw`\n(?=[ \t]*(?:\|(?!\|)|;)|%|${RULE_HEAD})`, 'g');
const SEPARATOR_LINE = /\n%%/g;
const DIRECTIVE_LINE = /\n%(?!include\b)[%a-z]/g;

function indexFrom(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** Whether reading can go on after this error. Past a limit it must not. */
export function isMistake(error: unknown): error is Refusal {
  return error instanceof Refusal && error.problem.code !== 'limit-exceeded';
}

/** Code that nothing closes ends before the next line that starts an alternative, a rule or a directive. */
export function endOfUnclosedCode(text: string, from: number): number {
  return indexFrom(AFTER_CODE, text, from);
}

/** A `%lex` without `/lex` ends before the first directive or `%%` among its rules. */
export function endOfUnclosedLexer(text: string, from: number): number {
  return indexFrom(DIRECTIVE_LINE, text, indexFrom(SEPARATOR_LINE, text, from) + 1);
}

/**
 * A lexer's rule or definition that starts at `indent` ends before the next line that is indented no further. A
 * closing brace that far out still belongs to its action.
 */
export function endOfLexerEntry(text: string, from: number, indent: number): number {
  const outerBrace = indent > 0 ? `|[ \\t]{0,${indent - 1}}\\}` : '';
  return indexFrom(new RegExp(`\\n(?=[ \\t]{0,${indent}}(?!%?\\})\\S${outerBrace})`, 'g'), text, from);
}
