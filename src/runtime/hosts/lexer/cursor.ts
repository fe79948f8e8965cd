// The cursor of the lexer that actions and hosts see. They may read and change its fields in the middle of a match,
// which pins those fields: from then on they are values, and no longer follow from the match's two indices.

import { advance } from '../../core/cursor';
import { NO_RULE } from '../../core/format';
import { createLines, lineIndexAt } from '../../core/lines';
import { locationAt } from '../../core/locations';
import { ruleRegex } from '../../core/match';
import type { Location, Value } from '../../core/types';
import type { TokenSource } from '../../services/types';
import { uses } from '../features';
import { offers } from '../offers';
import type { Lexer, LexerCursor } from '../types';
import { dropPushed, type Pushed, upcomingText } from './pushed-text';

export function createCursor(owner: Value, text: string): LexerCursor {
  return {
    text,
    start: 0,
    end: 0,
    rule: NO_RULE,
    hasValue: false,
    value: '',
    lines: createLines(text, 0, 1, 0, 0),
    isDone: false,
    isEdited: false,
    matchEnd: 0,
    found: NO_RULE,
    windowStart: 0,
    filling: 0,
    lexer: owner,
    ...(uses.rescans && { reach: 0, visitors: undefined }),
    ...(offers.conditionStack && { condition: undefined, conditionName: undefined }),
    ...(uses.contextual && { matchState: 0, context: undefined, refused: undefined }),
    ...(uses.tree && { cuts: undefined }),
    ...(uses.skippedText && { skippedFrom: 0 }),
    ...(offers.lex && { owner }),
    ...(uses.tokenWords && offers.lex && { run: undefined }),
    ...(offers.yylloc && { location: undefined, line: 0, shift: 0 }),
    ...(offers.match && { edits: undefined }),
    ...(offers.matched && { consumed: '', base: 0 }),
    ...(uses.pushback && { pushed: undefined, pushedMatch: undefined }),
    ...(offers.more && { keepsText: false }),
  } as LexerCursor;
}

function locationOfIndices({ lines, start, end, lexer }: LexerCursor): Location {
  return locationAt(lines, start, end, uses.ranges || !!lexer.options.ranges);
}

/** Pins the location of the current match, and returns it. Afterwards `cursor.line` is `yylineno`. */
export function locate(cursor: LexerCursor): Location {
  if (cursor.location === undefined) {
    cursor.location = locationOfIndices(cursor);
    cursor.line = cursor.location.last_line - 1;
    cursor.isEdited = true;
  }
  return cursor.location;
}

/** The next match goes on from the pinned line and column. If those are not the text's own, counting starts afresh. */
function countOnFrom(cursor: LexerCursor, { last_column }: Location): void {
  const { lines, text, end, line, shift } = cursor;
  // Text that was put back is counted again, since its matches may now split a CRLF in other places.
  if (lines.text === text && lines.shift === shift && !(uses.lineEndSeams && lines.counted > end)) {
    const index = lineIndexAt(lines, end);
    const isSame = lines.firstLine + index === line + 1 && end - lines.starts[index] === last_column;
    if (isSame && end >= lines.from) return;
  }
  cursor.lines = createLines(text, end, line + 1, last_column, shift);
}

/** Pins the location of the current match, and makes it start where `origin` does. */
export function locateFrom(cursor: LexerCursor, { first_line, first_column, range }: Location): void {
  const location = locate(cursor);
  location.first_line = first_line;
  location.first_column = first_column;
  if (range && location.range) location.range[0] = range[0];
}

/** Begins a match in pushed text. Its indices cover only the part that comes from the input, so all its fields are pinned. */
function beginPushedMatch(cursor: LexerCursor, rule: number, length: number): void {
  const { origin } = cursor.pushed as Pushed;
  const match = upcomingText(cursor, length);
  advance(cursor, rule, cursor.end, cursor.end + dropPushed(cursor, length));
  cursor.value = cursor.pushedMatch = match;
  cursor.hasValue = true;
  pinFields(cursor, { match, yyleng: match.length });
  if (offers.matches && rule !== NO_RULE) pinFields(cursor, { matches: ruleRegex(rule).exec(match) || [match] });
  locateFrom(cursor, origin);
}

/** Makes the text from the cursor up to `end` the current match, with nothing pinned. */
export function beginMatch(cursor: LexerCursor, rule: number, end: number): void {
  if (offers.yylloc && cursor.location !== undefined) {
    countOnFrom(cursor, cursor.location);
    cursor.location = undefined;
  }
  if (offers.match) cursor.edits = undefined;
  cursor.isEdited = false;
  if (uses.pushback) cursor.pushedMatch = undefined;
  if (uses.pushback && cursor.pushed !== undefined) beginPushedMatch(cursor, rule, end - cursor.end);
  else advance(cursor, rule, cursor.end, end);
}

/** Pins `match`, `yyleng` or `matches`. */
export function pinFields(cursor: LexerCursor, fields: Record<string, Value>): void {
  cursor.edits = { ...cursor.edits, ...fields };
  cursor.isEdited = true;
}

export function skipText(lexer: Lexer, end: number): void {
  beginMatch(lexer._cursor, NO_RULE, end);
}

export function isAtLineStart(cursor: LexerCursor): boolean {
  const { text, end, consumed } = cursor;
  if (uses.pushback && cursor.pushedMatch) return cursor.pushedMatch.endsWith('\n');
  return end > 0 ? text.charCodeAt(end - 1) === 10 : !consumed || consumed.endsWith('\n');
}

export function matchText(lexer: TokenSource): Value {
  if (offers.match || offers.lex) return lexer.match === undefined ? lexer.yytext : lexer.match;
  else return lexer._cursor.text.slice(lexer._cursor.start, lexer._cursor.end);
}

export function matchLocation(lexer: TokenSource): Location {
  return offers.yylloc || offers.lex ? lexer.yylloc : locationOfIndices(lexer._cursor);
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

export function sourceFrom(lexer: TokenSource, line: number, column: number, length: number): string | undefined {
  if (offers.yylloc || offers.lex) {
    const { matched, _cursor: cursor } = lexer;
    const rest = uses.pushback && cursor?.pushed ? cursor.text.slice(cursor.end) : lexer._input;
    if (typeof matched !== 'string' || typeof rest !== 'string' || !(line <= lexer.yylloc.last_line)) return undefined;
    const from = startOfLine(lexer, line) + column;
    return matched.slice(from, from + length) + rest.slice(0, length);
  } else {
    const { text, starts } = lexer._cursor.lines;
    const from = starts[line - 1] + column;
    return from >= 0 ? text.slice(from, from + length) : undefined;
  }
}
