import { uses } from '../features';
import type { Value } from '../types';
import { type Cursor, type LexerObject, valueAt } from './cursor';
import { findBreak, locate } from './positions';

const LINE_END = /\r\n?|\n/;

/** Fixes the fields of the current match at their present values, before the indices that they follow from move. */
function pin(lexer: LexerObject): Cursor {
  const cursor = lexer._cursor;
  valueAt(cursor);
  locate(cursor);
  cursor.edits = { ...cursor.edits, match: lexer.match, yyleng: lexer.yyleng };
  return cursor;
}

/** Puts `text` in place of the remaining input. */
export function replaceInput(lexer: LexerObject, text: string): void {
  const cursor = pin(lexer);
  cursor.edits = { ...cursor.edits, matches: lexer.matches };
  cursor.consumed = lexer.matched;
  cursor.shift += cursor.end;
  cursor.text = text;
  cursor.start = cursor.end = cursor.base = 0;
  if (uses.rescans) cursor.visitors = undefined;
  findBreak(cursor, 0);
}

/** Consumes one character and returns it. */
export function input(this: LexerObject): Value {
  const cursor = pin(this);
  const { text, end } = cursor;
  const location = this.yylloc;
  let read = text[end];
  if (!read) return uses.jisonPositions ? undefined : null;
  const inCrlf = read === '\r' && text[end + 1] === '\n';
  if (uses.gho && inCrlf) read += '\n';
  cursor.value += read;
  cursor.end += read.length;
  this.match += read;
  this.yyleng += read.length;
  if (uses.ranges) (location.range as number[])[1] += read.length;
  if (cursor.nextBreak < cursor.end) {
    findBreak(cursor, cursor.end);
    if (uses.splitLineEnds || !inCrlf) {
      cursor.line++;
      location.last_line++;
      if (!uses.jisonPositions) location.last_column = 0;
    }
  } else {
    location.last_column++;
  }
  return read;
}

function dropEnd(text: string, count: number): string {
  return text.substring(0, text.length - count);
}

/** Puts `text` back in front of the remaining input. */
export function unput(this: LexerObject, text: string): LexerObject {
  const cursor = pin(this);
  const { match, yyleng, yylloc: before } = this;
  const { length } = text;
  const lines = text.split(LINE_END);
  // jison takes one character off `match` and `matched`, however many go back.
  const lost = uses.jisonPositions ? 1 : length;
  const recent = cursor.text.slice(cursor.base, cursor.end);
  const matched = recent.length < lost ? dropEnd(this.matched, lost) : cursor.consumed + dropEnd(recent, lost);
  if (cursor.text.endsWith(text, cursor.end)) {
    cursor.end -= length;
    if (lines.length > 1) findBreak(cursor, cursor.end);
  } else {
    replaceInput(this, text + this._input);
    cursor.shift -= length;
  }
  this.matched = matched;
  this.match = dropEnd(match, lost);
  cursor.value = dropEnd(cursor.value, length);
  this.yyleng = cursor.value.length;
  cursor.line -= lines.length - 1;

  let column: number;
  if (uses.jisonPositions) {
    const matchLines = match.split(LINE_END);
    const kept = matchLines.length - lines.length;
    column = (kept ? 0 : before.first_column) + (matchLines[kept] || lines[0]).length - lines[0].length;
  } else {
    column =
      lines.length > 1
        ? matched.length - Math.max(matched.lastIndexOf('\n'), matched.lastIndexOf('\r')) - 1
        : before.last_column - length;
    cursor.done = false;
  }
  const location = { ...before, last_line: cursor.line + 1, last_column: column };
  if (uses.ranges) {
    const [from] = before.range as number[];
    location.range = [from, from + (uses.jisonPositions ? yyleng - length : this.yyleng)];
  }
  cursor.location = location;
  return this;
}
