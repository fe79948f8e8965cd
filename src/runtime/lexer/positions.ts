import { uses } from '../features';
import type { Location } from '../types';
import type { Cursor } from './cursor';

const LINE_BREAK = /[\r\n]/g;

export function findBreak(cursor: Cursor, from: number): void {
  LINE_BREAK.lastIndex = from;
  cursor.nextBreak = LINE_BREAK.test(cursor.text) ? LINE_BREAK.lastIndex - 1 : cursor.text.length;
}

function countLines(cursor: Cursor, to: number): void {
  while (cursor.nextBreak < to) {
    const after = cursor.nextBreak + 1;
    const inCrlf = after > 0 && cursor.text.startsWith('\r\n', after - 1);
    if (!inCrlf || (uses.splitLineEnds && after === to)) {
      cursor.line++;
      cursor.lineStart = after;
    }
    findBreak(cursor, after);
  }
}

function locationOf(cursor: Cursor, start: number, end: number): Location {
  countLines(cursor, start);
  const firstLine = cursor.line + 1;
  const firstColumn = start - cursor.lineStart;
  countLines(cursor, end);
  const location = {
    first_line: firstLine,
    // Hosts serialise locations, so the order of the fields is each tool's own.
    ...(uses.gho && { first_column: firstColumn }),
    last_line: cursor.line + 1,
    ...(!uses.gho && { first_column: firstColumn }),
    last_column: end - cursor.lineStart,
    ...(uses.ranges && { range: [start + cursor.shift, end + cursor.shift] }),
  } as Location;
  if (!uses.ranges && cursor.owner.options.ranges) location.range = [start + cursor.shift, end + cursor.shift];
  return location;
}

/** Lines are only counted forwards, so the held token is located before anything after it. */
export function locateHeld(cursor: Cursor): void {
  if ((cursor.heldStart as number) >= 0) {
    cursor.heldLocation = locationOf(cursor, cursor.heldStart as number, cursor.heldEnd as number);
    cursor.heldLine = cursor.line;
    // At the end of input, and where a host gives tokens of its own, there has been no match since.
    if (cursor.heldStart === cursor.start && cursor.heldEnd === cursor.end) cursor.location = cursor.heldLocation;
    cursor.heldStart = -1;
  }
}

/** The location of the current match. Afterwards `cursor.line` is `yylineno`. */
export function locate(cursor: Cursor): Location {
  if (uses.holding) locateHeld(cursor);
  if (cursor.location === undefined) cursor.location = locationOf(cursor, cursor.start, cursor.end);
  return cursor.location;
}

/** Keeps the current token's place while the next token is read. */
export function hold(cursor: Cursor): void {
  if (cursor.location !== undefined) {
    cursor.heldLocation = cursor.location;
    cursor.heldLine = cursor.line;
  } else {
    cursor.heldStart = cursor.start;
    cursor.heldEnd = cursor.end;
  }
}
