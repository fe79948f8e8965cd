// `charCodeAt` finds out at every call how its string is stored, which takes longer than a step of the DFA. So the
// scanner reads a stretch of the input as one byte for each code unit, its code. An ASCII character is its own code,
// and any other has `FIRST_CLASS_CODE` plus its class, as has the end of the input.
import type { Cursor } from './cursor';
import { classes } from './dfa';
import { END_CLASS } from './format';

const FIRST_CLASS_CODE = 128;
/** Marks the window's end, and stands for the classes that have no code of their own. */
export const NO_CODE = 255;
const WINDOW_LENGTH = 16384;
/** A call into the engine costs as much as copying this many characters in a loop. */
const SHORT_TEXT = 64;

/** One window serves all cursors, which tell by the count of fillings whether it still shows their text. */
export const codes = new Uint8Array(WINDOW_LENGTH + 2);
const fillings = { count: 1 };

const Encoder = Object(typeof globalThis === 'object' && globalThis).TextEncoder;
const encoder = Encoder ? new Encoder() : {};

export function classOfCode(code: number): number {
  return code < FIRST_CLASS_CODE ? classes[code] : code - FIRST_CLASS_CODE;
}

function fillWindow(cursor: Cursor): void {
  const text = cursor.text.slice(cursor.end, cursor.end + WINDOW_LENGTH);
  const { length } = text;
  // The engine's own copy is far quicker than a loop, but keeps the indices only if all of the text is ASCII.
  const copied = length >= SHORT_TEXT && encoder.encodeInto && encoder.encodeInto(text, codes);
  if (!copied || copied.read !== length || copied.written !== length) {
    for (let at = 0; at < length; at++) {
      const unit = text.charCodeAt(at);
      codes[at] = unit < FIRST_CLASS_CODE ? unit : Math.min(FIRST_CLASS_CODE + classes[unit], NO_CODE);
    }
  }
  codes[length] = length < WINDOW_LENGTH ? FIRST_CLASS_CODE + END_CLASS : NO_CODE;
  codes[length + 1] = NO_CODE;
  cursor.windowStart = cursor.end;
  cursor.filling = ++fillings.count;
}

/** Where the cursor is in the window, which is moved there if need be. */
export function placeInWindow(cursor: Cursor): number {
  const at = cursor.end - cursor.windowStart;
  if (cursor.filling === fillings.count && at >= 0 && at < WINDOW_LENGTH) return at;
  fillWindow(cursor);
  return 0;
}
