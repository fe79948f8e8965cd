// Matching, reading and adding to pushed text.
//
// While there is such text, a match of `length` units still ends at `cursor.end + length` for the code that passes it
// from `choosePushedRule` to `beginPushedMatch`.
import type { Condition } from '../../core/data';
import { classes, transitionsOf } from '../../core/dfa';
import { DEAD_STATE } from '../../core/format';
import { contextualRules } from '../../services/data';
import { uses } from '../features';
import { slots } from '../slots';
import type { Lexer, LexerCursor } from '../types';
import { locate, locateFrom, pinFields } from './cursor';
import { dropPushed, upcomingText } from './pushed-text';

/** Whether a rule that starts in one of these ways could read past the end of `text`. A regex can read any distance. */
function readsPast(text: string, starts: Pick<Condition, 'start' | 'anchoredStart' | 'fallbacks'>): boolean {
  const { start, anchoredStart = start, fallbacks = [] } = starts;
  if (uses.fallbacks && fallbacks.some(([, firsts]) => firsts[classes[text.charCodeAt(0)]] !== '0')) return true;
  return [start, anchoredStart].some((state) => {
    for (let at = 0; at < text.length && state !== DEAD_STATE; at++) {
      state = transitionsOf(state)[classes[text.charCodeAt(at)]];
    }
    return state !== DEAD_STATE;
  });
}

/** Chooses the rule on a short text of its own, which is doubled until no rule could read past it. */
export function choosePushedRule(cursor: LexerCursor, condition: Condition): number {
  const { text, end, reach, consumed } = cursor;
  const starts = uses.contextual ? [condition, ...contextualRules] : [condition];
  let piece = upcomingText(cursor, 16);
  for (let length = 16; piece.length === length && starts.some((each) => readsPast(piece, each)); ) {
    length *= 2;
    piece = upcomingText(cursor, length);
  }
  // At the start of a text, `consumed` tells whether a line starts.
  if (uses.lineAnchors) cursor.consumed = slots.isAtLineStart(cursor) ? '\n' : ' ';
  cursor.text = piece;
  cursor.end = 0;
  if (uses.rescans) cursor.reach = 0;
  const rule = slots.chooseRule(cursor, condition);
  cursor.text = text;
  cursor.end = end;
  cursor.matchEnd += end;
  if (uses.rescans) cursor.reach = reach;
  if (uses.lineAnchors) cursor.consumed = consumed;
  return rule;
}

/** `input`, which reads one unit into the pinned match. */
export function readPushed(lexer: Lexer): string {
  const cursor = lexer._cursor;
  const read = upcomingText(cursor, 1);
  dropPushed(cursor, 1);
  cursor.value += read;
  cursor.pushedMatch = lexer.match += read;
  lexer.yyleng++;
  return read;
}

/** `unput`, for a pinned match. As for text that was just read, the match gets shorter by the text's length. */
export function pushText(lexer: Lexer, text: string): void {
  const cursor = lexer._cursor;
  const shortened = (whole: string) => whole.substring(0, whole.length - text.length);
  const origin = { ...locate(cursor) };
  if (typeof cursor.value === 'string') cursor.value = shortened(cursor.value);
  pinFields(cursor, { match: shortened(lexer.match), yyleng: `${cursor.value}`.length });
  cursor.isDone = false;
  // A match that began in pushed text and went on in the input gives that part back to the input.
  const fromInput =
    cursor.pushed || cursor.pushedMatch === undefined ? 0 : Math.min(text.length, cursor.end - cursor.start);
  if (fromInput && cursor.text.endsWith(text.slice(-fromInput), cursor.end)) {
    cursor.end -= fromInput;
    cursor.location = undefined;
    locateFrom(cursor, origin);
    text = text.slice(0, -fromInput);
  }
  if (text) cursor.pushed = { text, origin, next: cursor.pushed };
}
