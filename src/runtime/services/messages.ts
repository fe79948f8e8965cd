import type { Value } from '../core/types';
import { uses } from './features';
import { slots } from './slots';
import type { ErrorHash, TokenSource } from './types';

/** The code units that are fetched on each side of the caret. They hold more characters than a message shows. */
const REACH = 200;

// As regex literals, these would make an engine look up their Unicode properties whenever it loads the module.
const INVISIBLE = '(?![\t\n ])[\\p{C}\\p{Z}\\p{DI}]';
const ACCENT = '\\p{Mn}';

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

/** Writes the characters that a reader cannot see, or that would control a terminal, as their code points. */
export function visible(text: string): string {
  return text.replace(
    RegExp(INVISIBLE, 'gu'),
    (character) => `<U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}>`,
  );
}

/** The first 40 characters of a text. */
export function shortened(text: string): string {
  return text.replace(/^(.{40}).+/su, '$1...');
}

/** White space as wide as a text. Accents take no column, and East Asian characters and emoji take two. */
function blanked(text: string): string {
  return text
    .replace(RegExp(ACCENT, 'gu'), '')
    .replace(/[\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60\u{1f300}-\u{3ffff}]/gu, '  ')
    .replace(/[^\t]/gu, ' ');
}

/** `line:column: problem`, and below it the source line with a caret, if the lexer can tell it. */
export function preciseMessage(lexer: TokenSource, line: number, column: number, problem: string): string {
  // Another lexer, which gives its tokens by name, may have no locations.
  const heading = visible(uses.tokenNames && !line ? problem : `${line}:${column}: ${problem}`);
  const caret = Math.min(column - 1, REACH);
  const text = slots.sourceFrom(lexer, line, column - 1 - caret, 2 * REACH);
  if (text === undefined) return heading;
  const [source] = text.split(/[\r\n]/);
  const before = visible(source.slice(0, caret).replace(/^.+(.{80})/su, '...$1'));
  const after = visible(shortened(source.slice(caret)));
  return `${heading}\n${before}${after}\n${blanked(before)}^`;
}
