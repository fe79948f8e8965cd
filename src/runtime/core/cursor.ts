import { uses } from './features';
import { countLines, type Lines } from './lines';
import type { Value } from './types';

/** A scanner's place in its input. A match is two indices, from which its text and location are worked out on demand. */
export interface Cursor {
  text: string;
  /** The current match, and its rule. */
  start: number;
  end: number;
  rule: number;
  /** The token's value, once it has been read or assigned. */
  hasValue: boolean;
  value: Value;
  /** Turns indices into lines and columns. */
  lines: Lines;
  /** The rules have had their one try at the end of input. */
  isDone: boolean;
  /** The host has changed or pinned something about the current match, so it has to take the next one itself. */
  isEdited: boolean;

  /** The match that comes next, once it has been found: its end, the DFA state that accepted it, and its rule. */
  matchEnd: number;
  matchState: number;
  found: number;
  /** Where the window started when it last showed this text, and which filling that was. */
  windowStart: number;
  filling: number;
  /** Up to here the DFA has read text in vain, so walks leave their tracks. */
  reach?: number;
  /** For each position and state, where the match ended of the last walk that came by. */
  visitors?: Map<number, [end: number]>;
}

export function advance(cursor: Cursor, rule: number, start: number, end: number): void {
  const { text } = cursor;
  // jison counts a CRLF that is split between two matches as two line ends. This match starts at such a seam.
  if (uses.lineEndSeams && end > start && text.charCodeAt(start) === 10 && text[start - 1] === '\r') {
    countLines(cursor.lines, start);
  }
  cursor.start = start;
  cursor.end = end;
  cursor.rule = rule;
  cursor.hasValue = false;
}

export function valueAt(cursor: Cursor): Value {
  return cursor.hasValue === true ? cursor.value : cursor.text.substring(cursor.start, cursor.end);
}
