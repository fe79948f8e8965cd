// Divides the text between two tokens into white space, comments and errors.
import type { Mistake } from '../editor/mistakes';
import { spacingCharacters } from './data';
import type { Log } from './log';

export type SkippedType = '$space' | '$comment' | '$error';

export interface SkippedText {
  text: string;
  /** Ascending offsets that no comment reaches across. */
  cuts: number[];
  /** The end of each stretch that the lexer rejected or a repair deleted, by its start. */
  errors: Map<number, number>;
}

const BLANK = /\s/;

export function skippedTextOf(text: string, { cuts, deleted: errors }: Log, mistakes: Mistake[]): SkippedText {
  for (const { from, to, rejectedTo, problem } of mistakes) {
    // A problem with the indentation leaves its white space as it is.
    const end = rejectedTo || (problem !== undefined && text.slice(from, to).trim() ? to : from);
    if (end > from) errors.set(from, end);
  }
  if (errors.size > 0) {
    for (const from of errors.keys()) cuts.push(from);
    cuts.sort((a, b) => a - b);
  }
  return { text, cuts, errors };
}

function isBlank(text: string, at: number): boolean {
  const unit = text.charCodeAt(at);
  return unit === 32 || unit === 10 || BLANK.test(text[at]);
}

/** A backslash that joins two lines counts too. */
function isSpacing(text: string, at: number): boolean {
  if (isBlank(text, at) || spacingCharacters.includes(text[at])) return true;
  return text[at] === '\\' && (text[at + 1] === '\n' || text[at + 1] === '\r');
}

function cutAfter(cuts: number[], offset: number): number {
  let low = 0;
  for (let high = cuts.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (cuts[middle] > offset) high = middle;
    else low = middle + 1;
  }
  return low < cuts.length ? cuts[low] : Infinity;
}

export function typeOfPiece({ text, errors }: SkippedText, from: number): SkippedType {
  return errors.size > 0 && errors.has(from) ? '$error' : isSpacing(text, from) ? '$space' : '$comment';
}

/** Where the piece of this type ends that starts at `from`, in skipped text that goes on to `limit`. */
export function endOfPiece(skipped: SkippedText, type: SkippedType, from: number, limit: number): number {
  const { text, cuts, errors } = skipped;
  if (type === '$error') return Math.min(errors.get(from) as number, limit);
  let end = type === '$space' ? from + 1 : Math.min(cutAfter(cuts, from), limit);
  if (type === '$space') while (end < limit && typeOfPiece(skipped, end) === '$space') end++;
  else while (isBlank(text, end - 1)) end--;
  return end;
}
