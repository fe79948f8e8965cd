import { Refusal } from '../../diagnostics';
import type { Source } from '../../source';
import { codeTokens } from '../javascript';
import { BLANKS, Cursor } from './cursor';

const CLOSER = /\/lex(?=[\s%]|\/[/*]|$)/y;
const CLOSER_ON_ITS_LINE = /^[^\S\r\n]*(?=\/lex\b)/gm;
const PATTERN_PART = /"(?:[^"\\\r\n]|\\.){0,999}"|'(?:[^'\\\r\n]|\\.){0,999}'|\[(?:[^\]\\\r\n]|\\.){0,999}\]|\\.|\S/y;

/** Moves over JavaScript to a closer outside its brackets, or with `oneLine` to the end of a line outside them. */
function skipCode(cursor: Cursor, oneLine: boolean): void {
  let depth = 0;
  for (const { kind, text, start } of codeTokens(cursor.text, cursor.position)) {
    cursor.position = start;
    // A closer with a comment after it looks like a regex too.
    const isRegex = kind === 'regex' && !/[/*]/.test(cursor.text[start + text.length]) && !cursor.atLineStart;
    if (depth <= 0 && !isRegex && cursor.sees(CLOSER)) return;
    if (kind === 'punctuator' && '([{'.includes(text)) depth++;
    if (kind === 'punctuator' && ')]}'.includes(text)) depth--;
    cursor.position += text.length;
    if (!oneLine || depth > 0) continue;
    cursor.skipOnLine();
    if (cursor.atLineEnd) return;
  }
  cursor.position = cursor.text.length;
}

/** Follows what the dialects' lexer files have in common, since the dialect may be declared further on. */
function scanToCloser(cursor: Cursor): number | undefined {
  let separators = 0;
  let afterPattern = false;
  while (!cursor.atEnd && !cursor.sees(CLOSER)) {
    if (cursor.take(/[\r\n]+/y)) {
      afterPattern = false;
    } else if (cursor.take('%{')) {
      const end = cursor.text.indexOf('%}', cursor.position);
      cursor.position = end < 0 ? cursor.text.length : end + 2;
    } else if (!afterPattern && cursor.take('%%')) {
      if (++separators === 2) skipCode(cursor, false);
    } else if (cursor.take(BLANKS)) {
      cursor.skipOnLine();
      const atAction = separators === 1 && (afterPattern || cursor.sees(/\{\s/y));
      if (atAction && !cursor.atLineEnd && !cursor.sees('%{')) skipCode(cursor, true);
    } else if (!cursor.skipComment()) {
      cursor.take(PATTERN_PART);
      afterPattern = true;
    }
  }
  return cursor.atEnd ? undefined : cursor.position;
}

/** The index of the `/lex` that ends the `%lex` block whose text starts at `from`. */
export function findLexerEnd(source: Source, from: number): number {
  const { text } = source;
  CLOSER_ON_ITS_LINE.lastIndex = from;
  const onItsLine = CLOSER_ON_ITS_LINE.test(text) ? CLOSER_ON_ITS_LINE.lastIndex : undefined;
  const isOnlyOne = onItsLine === text.indexOf('/lex', from) && onItsLine === text.lastIndexOf('/lex');
  // Where an open bracket hides the closer, reading the lexer up to the likely one gives the better message.
  const end =
    (isOnlyOne ? undefined : scanToCloser(new Cursor({ source, start: from, end: text.length }))) ?? onItsLine;
  if (end !== undefined) return end;
  const span = { source, start: Math.max(from - '%lex'.length, 0), end: from };
  throw new Refusal('unclosed-lexer', span, 'this %lex is never closed', [
    'End the lexer with "/lex" on its own line.',
  ]);
}
