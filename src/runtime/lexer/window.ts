// `charCodeAt` finds out at every call how its string is stored, which takes longer than a step of the DFA. So `skim`
// reads a stretch of the input as bytes: an ASCII character as itself, and any other as `WIDE` plus its class.
import type { Cursor } from './cursor';
import { classes } from './dfa';

/** With class 0, which no character has, this marks the window's end. */
export const WIDE = 128;
const WINDOW_LENGTH = 16384;

/** One window serves all cursors, which tell by the count of fillings whether it still shows their text. */
export const windowBytes = new Uint8Array(WINDOW_LENGTH + 1);
const fillings = { count: 1 };

interface Encoder {
  encodeInto(text: string, bytes: Uint8Array): { read: number; written: number };
}

let encoder: Encoder | undefined;

/** The engine's own copy is far quicker than a loop, but keeps the indices of ASCII alone. */
function copiesAsAscii(text: string): boolean {
  const { TextEncoder } = (typeof globalThis === 'object' ? globalThis : {}) as { TextEncoder?: new () => Encoder };
  if (!encoder && TextEncoder && 'encodeInto' in TextEncoder.prototype) encoder = new TextEncoder();
  const copied = encoder?.encodeInto(text, windowBytes);
  return !!copied && copied.read === text.length && copied.written === text.length;
}

/** Moves the window to the cursor. */
function fillWindow(cursor: Cursor): void {
  const text = cursor.text.substring(cursor.end, cursor.end + WINDOW_LENGTH);
  const { length } = text;
  if (length < 100 || !copiesAsAscii(text)) {
    for (let at = 0; at < length; at++) {
      const unit = text.charCodeAt(at);
      windowBytes[at] = unit < WIDE ? unit : WIDE + classes[unit];
    }
  }
  windowBytes[length] = WIDE;
  cursor.windowStart = cursor.end;
  cursor.filling = ++fillings.count;
}

/** Where the cursor is in the window, which is moved there if need be. */
export function placeInWindow(cursor: Cursor): number {
  const at = cursor.end - (cursor.windowStart as number);
  if (cursor.filling === fillings.count && at >= 0 && at < WINDOW_LENGTH) return at;
  fillWindow(cursor);
  return 0;
}
