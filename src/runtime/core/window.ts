// `charCodeAt` finds out at every call how its string is stored, which takes longer than a step of the DFA. So the DFA
// reads a stretch of the input as one byte for each code unit, its code. An ASCII character is its own code, and any
// other has `FIRST_CLASS_CODE` plus its class.
import type { Cursor } from './cursor';
import { packedClasses } from './data';
import { unpackNumbers } from './unpack';

export const FIRST_CLASS_CODE = 128;
/** Marks the window's end, and stands for the classes that have no code of their own. */
export const NO_CODE = 255;
const WINDOW_LENGTH = 16384;
/** A call into the engine costs as much as copying this many characters in a loop. */
const SHORT_TEXT = 64;

function unpackClasses(): Uint16Array {
  const runs = unpackNumbers(packedClasses);
  const byUnit = new Uint16Array(65536);
  for (let at = 0, unit = 0; at < runs.length; at += 2) byUnit.fill(runs[at + 1], unit, (unit += runs[at]));
  return byUnit;
}

/** For each code unit, its class: the characters that the DFA never tells apart. */
export const classes = unpackClasses();

/** One window serves all cursors, which tell by the count of fillings whether it still shows their text. */
export const codes = new Uint8Array(WINDOW_LENGTH + 2);
const fillings = { count: 1 };

const Encoder = Object(typeof globalThis === 'object' && globalThis).TextEncoder;
const encoder = Encoder ? new Encoder() : {};

/** The engine's own copy is far quicker than a loop, but keeps the indices only if all of the text is ASCII. */
function copiesAsAscii(text: string): boolean {
  const copied = text.length >= SHORT_TEXT && encoder.encodeInto && encoder.encodeInto(text, codes);
  return !!copied && copied.read === text.length && copied.written === text.length;
}

function fillWindow(cursor: Cursor): void {
  const text = cursor.text.substring(cursor.end, cursor.end + WINDOW_LENGTH);
  const { length } = text;
  if (!copiesAsAscii(text)) {
    for (let at = 0; at < length; at++) {
      const unit = text.charCodeAt(at);
      codes[at] = unit < FIRST_CLASS_CODE ? unit : Math.min(FIRST_CLASS_CODE + classes[unit], NO_CODE);
    }
  }
  // The end of input has class 0. The DFA may need to read it twice to come to a stop.
  codes[length] = codes[length + 1] = length < WINDOW_LENGTH ? FIRST_CLASS_CODE : NO_CODE;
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
