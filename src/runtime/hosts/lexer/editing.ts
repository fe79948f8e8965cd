// The methods that change what a lexer has read and has left to read.

import { valueAt } from '../../core/cursor';
import type { Value } from '../../core/types';
import { uses } from '../features';
import { offers } from '../offers';
import type { Lexer, LexerCursor } from '../types';
import { beginMatch, locate, pinFields } from './cursor';
import { pushText, readPushed } from './pushback';

const LINE_END = /\r\n?|\n/;

/** Fixes the fields of the current match at their present values, before the indices that they follow from move. */
function pin(lexer: Lexer): LexerCursor {
  const cursor = lexer._cursor;
  lexer.yytext = valueAt(cursor);
  lexer.yylloc = locate(cursor);
  pinFields(cursor, { match: lexer.match, yyleng: lexer.yyleng });
  return cursor;
}

/** Puts `text` in place of the remaining input. */
export function replaceInput(lexer: Lexer, text: string): void {
  const cursor = pin(lexer);
  if (offers.matches) pinFields(cursor, { matches: lexer.matches });
  cursor.consumed = lexer.matched;
  cursor.shift += cursor.end;
  cursor.text = text;
  cursor.start = cursor.end = cursor.base = 0;
  cursor.filling = 0;
  if (uses.pushback) cursor.pushed = undefined;
  if (uses.rescans) cursor.visitors = undefined;
}

/** Reads `count` more characters into the match, which are a line end or a single one, and returns them. */
export function readMore(lexer: Lexer, count: number): Value {
  const cursor = pin(lexer);
  if (uses.pushback && cursor.pushed) return readPushed(lexer);
  const { text, end } = cursor;
  const location = locate(cursor);
  const read = text.slice(end, end + count);
  if (!read) return uses.jisonPositions ? undefined : null;
  cursor.value += read;
  cursor.end += read.length;
  lexer.match += read;
  lexer.yyleng += read.length;
  if (location.range) location.range[1] += read.length;
  if (LINE_END.test(read)) {
    // A CRLF that is read in halves counts at its LF.
    if (read !== '\r' || text[cursor.end] !== '\n') {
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

function lastLineLength(text: string): number {
  let start = text.length;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return text.length - start;
}

/** Puts `text` back in front of the remaining input. */
export function unput(this: Lexer, text: string): Lexer {
  const cursor = pin(this);
  if (uses.pushback && (cursor.pushed || cursor.pushedMatch || !cursor.text.endsWith(text, cursor.end))) {
    pushText(this, text);
    return this;
  }
  const { match, yyleng, yylloc: before } = this;
  const lines = text.split(LINE_END);
  // jison takes one character off `match` and `matched`, however many go back.
  const lost = uses.jisonPositions ? 1 : text.length;
  const wasJustRead = cursor.text.endsWith(text, cursor.end);
  if (!uses.jisonPositions && wasJustRead && cursor.end - cursor.base >= lost) {
    // `matched` follows from the index. Building it anew each time would take quadratic time.
    cursor.end -= lost;
  } else {
    const recent = cursor.text.slice(cursor.base, cursor.end);
    const matched = recent.length < lost ? dropEnd(this.matched, lost) : cursor.consumed + dropEnd(recent, lost);
    if (wasJustRead) {
      cursor.end -= text.length;
    } else {
      replaceInput(this, text + this._input);
      cursor.shift -= text.length;
    }
    this.matched = matched;
  }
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
    location.last_column = lines.length > 1 ? lastLineLength(this.matched) : before.last_column - text.length;
    cursor.isDone = false;
  }
  if (before.range) {
    const [from] = before.range;
    location.range = [from, from + (uses.jisonPositions ? yyleng - text.length : this.yyleng)];
  }
  cursor.location = location;
  return this;
}

/** After `more()`, adds the text up to `end` to the current match. */
export function extendMatch(lexer: Lexer, rule: number, end: number): void {
  const { yytext, match, yylloc: before, _cursor: cursor } = lexer;
  beginMatch(cursor, rule, end);
  cursor.keepsText = false;
  lexer.match = match + lexer.match;
  lexer.yytext = yytext + lexer.yytext;
  lexer.yyleng = lexer.yytext.length;
  const location = locate(cursor);
  if (uses.jisonPositions) {
    if (before.range && location.range) {
      const surplus = lexer.yyleng - (end - cursor.start);
      cursor.shift += surplus;
      location.range[1] += surplus;
    }
  } else {
    location.first_line = before.first_line;
    location.first_column = before.first_column;
    (location.range as number[])[0] = (before.range as number[])[0];
  }
}
