// Text that `unput` has put in front of the input, where it is not what was just read. It is kept apart from the input,
// so the cursor's indices stay those of the file, and its tokens have the place of the match that put it there.
import type { Cursor } from '../../core/cursor';
import type { Location } from '../../core/types';

/** A list that is never changed, so that a copy of a cursor keeps its own. The first text is read first. */
export interface Pushed {
  text: string;
  origin: Location;
  next: Pushed | undefined;
}

interface CursorWithPushed extends Cursor {
  pushed: Pushed | undefined;
}

/** Up to `length` units of what is left to read. */
export function upcomingText({ pushed, text, end }: CursorWithPushed, length: number): string {
  let upcoming = '';
  for (; pushed && upcoming.length < length; pushed = pushed.next) {
    upcoming += pushed.text.slice(0, length - upcoming.length);
  }
  return upcoming + text.slice(end, end + length - upcoming.length);
}

/** Takes up to `length` units off the pushed text, and returns how many are left to take from the input. */
export function dropPushed(cursor: CursorWithPushed, length: number): number {
  for (let { pushed } = cursor; pushed && length > 0; pushed = cursor.pushed) {
    const text = pushed.text.slice(length);
    length -= pushed.text.length - text.length;
    cursor.pushed = text ? { text, origin: pushed.origin, next: pushed.next } : pushed.next;
  }
  return length;
}
