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
  if (uses.skimming) cursor.filling = 0;
  if (uses.rescans) cursor.visitors = undefined;
  findBreak(cursor, 0);
}

/** Consumes one character and returns it. */
export function input(this: LexerObject): Value {
  const cursor = pin(this);
  const { text, end } = cursor;
  const location = locate(cursor);
  let read = text[end];
  if (!read) return uses.jisonPositions ? undefined : null;
  if (uses.gho && text.startsWith('\r\n', end)) read += '\n';
  cursor.value += read;
  cursor.end += read.length;
  this.match += read;
  this.yyleng += read.length;
  if (uses.rangeEdits && location.range) location.range[1] += read.length;
  if (cursor.nextBreak < cursor.end) {
    findBreak(cursor, cursor.end);
    if (uses.gho || !text.startsWith('\r\n', end)) {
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
  const lines = text.split(LINE_END);
  // jison takes one character off `match` and `matched`, however many go back.
  const lost = uses.jisonPositions ? 1 : text.length;
  const recent = cursor.text.slice(cursor.base, cursor.end);
  const matched = recent.length < lost ? dropEnd(this.matched, lost) : cursor.consumed + dropEnd(recent, lost);
  if (cursor.text.endsWith(text, cursor.end)) {
    cursor.end -= text.length;
    if (lines.length > 1) findBreak(cursor, cursor.end);
  } else {
    replaceInput(this, text + this._input);
    cursor.shift -= text.length;
  }
  this.matched = matched;
  this.match = dropEnd(match, lost);
  cursor.value = dropEnd(cursor.value, text.length);
  this.yyleng = cursor.value.length;
  cursor.line -= lines.length - 1;

  const location = { ...before, last_line: cursor.line + 1 };
  if (uses.jisonPositions) {
    const matchLines = match.split(LINE_END);
    const kept = matchLines.length - lines.length;
    location.last_column = kept < 0 ? 0 : (kept ? 0 : before.first_column) + matchLines[kept].length - lines[0].length;
  } else {
    location.last_column =
      lines.length > 1
        ? matched.length - Math.max(matched.lastIndexOf('\n'), matched.lastIndexOf('\r')) - 1
        : before.last_column - text.length;
    cursor.done = false;
  }
  if (uses.rangeEdits && before.range) {
    const [from] = before.range;
    location.range = [from, from + (uses.jisonPositions ? yyleng - text.length : this.yyleng)];
  }
  cursor.location = location;
  return this;
}
