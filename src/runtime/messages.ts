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

/** Where a line starts in the text that has been read. Counting back keeps many errors from taking quadratic time. */
function startOfLine({ matched, yylloc }: TokenSource, line: number): number {
  let start = Math.max(matched.length - yylloc.last_column, 0);
  for (let reached = yylloc.last_line; reached > line && start > 0; reached--) {
    start -= matched.endsWith('\r\n', start) ? 2 : 1;
    while (start > 0 && matched[start - 1] !== '\n' && matched[start - 1] !== '\r') start--;
  }
  return start;
}

/** `line:column: problem`, and below it the source line with a caret, if the lexer can tell it. */
export function preciseMessage(lexer: TokenSource, line: number, column: number, problem: string): string {
  // Control characters in the input must not reach a terminal.
  const heading = `${line ? `${line}:${column}: ` : ''}${problem.replace(/[\x7f-\x9f]/g, '\ufffd')}`;
  const { matched, _input: rest } = lexer;
  if (typeof matched !== 'string' || typeof rest !== 'string' || !(line <= lexer.yylloc.last_line)) return heading;
  const hidden = Math.max(column - 81, 0);
  const from = startOfLine(lexer, line) + hidden;
  const [source] = (matched.slice(from, from + 121) + rest.slice(0, 121)).split(/[\r\n]/, 1);
  const caret = column - 1 - hidden;
  const before = (hidden ? '...' : '') + source.slice(0, caret);
  const after = source.slice(caret, caret + 40) + (source.length > caret + 40 ? '...' : '');
  const shown = (before + after).replace(/[^\t -~\xa0-\uffff]/g, '\ufffd');
  return `${heading}\n${shown}\n${before.replace(/[^\t]/gu, ' ')}^`;
}
