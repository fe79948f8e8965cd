import { uses } from './features';
import type { ErrorHash, TokenSource } from './types';

export function errorWith(message: string, hash: ErrorHash): Error {
  if (uses.preciseErrors) {
    const { line, column, token, expected, state } = hash;
    return Object.assign(new SyntaxError(message), { hash, line, column, token, expected, state });
  } else {
    return Object.assign(new Error(message), { hash });
  }
}

/** `line:column: problem`, and below it the source line with a caret, if the lexer can tell it. */
export function preciseMessage(lexer: TokenSource, line: number, column: number, problem: string): string {
  if (!line) return problem;
  const heading = `${line}:${column || 1}: ${problem}`;
  if (typeof lexer._input !== 'string') return heading;
  const source = `${lexer.matched}${lexer._input}`.split(/\r\n?|\n/, line)[line - 1] || '';
  const from = Math.max(column - 81, 0);
  const before = (from ? '...' : '') + source.slice(from, column - 1);
  const after = source.slice(column - 1, column + 39) + (source.length > column + 39 ? '...' : '');
  // Control characters in the input must not reach a terminal.
  const shown = (before + after).replace(/[^\t -~\xa0-\uffff]/g, '\ufffd');
  return `${heading}\n${shown}\n${before.replace(/[^\t]/gu, ' ')}^`;
}
