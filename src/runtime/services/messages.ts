import type { Value } from '../core/types';
import { slots } from './slots';
import type { ErrorHash, TokenSource } from './types';

/** How much of a long line a message shows before and after the caret. */
const SHOWN_BEFORE = 80;
const SHOWN_AFTER = 40;

const syntaxErrors = new WeakSet<object>();

export function syntaxError(message: string, hash: ErrorHash): Error {
  const { line, column, token, expected, state } = hash;
  const error = Object.assign(new SyntaxError(message), { hash, line, column, token, expected, state });
  syntaxErrors.add(error);
  return error;
}

/** Whether this module threw the error over its input. */
export function isSyntaxError(error: Value): boolean {
  return syntaxErrors.has(error);
}

/** `line:column: problem`, and below it the source line with a caret, if the lexer can tell it. */
export function preciseMessage(lexer: TokenSource, line: number, column: number, problem: string): string {
  // Control characters in the input must not reach a terminal.
  const heading = `${line ? `${line}:${column}: ` : ''}${problem.replace(/[\x7f-\x9f]/g, '\ufffd')}`;
  const hidden = Math.max(column - 1 - SHOWN_BEFORE, 0);
  const text = slots.sourceFrom(lexer, line, hidden, SHOWN_BEFORE + SHOWN_AFTER + 1);
  if (text === undefined) return heading;
  const [source] = text.split(/[\r\n]/, 1);
  const caret = column - 1 - hidden;
  const before = (hidden ? '...' : '') + source.slice(0, caret);
  const after = source.slice(caret, caret + SHOWN_AFTER) + (source.length > caret + SHOWN_AFTER ? '...' : '');
  const shown = (before + after).replace(/[^\t -~\xa0-\uffff]/g, '\ufffd');
  return `${heading}\n${shown}\n${before.replace(/[^\t]/gu, ' ')}^`;
}
