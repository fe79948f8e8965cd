import { Refusal } from '../../diagnostics';
import type { Span } from '../../source';
import { checkNesting, MAX_NESTING } from './limits';

/** Why `new RegExp` rejects the source, if it does. */
export function regexFault(source: string, flags = ''): string | undefined {
  try {
    new RegExp(source, flags);
    return undefined;
  } catch (error) {
    const { message } = error as Error;
    return message
      .slice(message.lastIndexOf(':') + 1)
      .trim()
      .toLowerCase();
  }
}

/** The index after the `]` that closes the class at `open`, or -1. */
export function classEnd(source: string, open: number): number {
  for (let index = open + 1; index < source.length; index++) {
    if (source[index] === ']') return index + 1;
    if (source[index] === '\\') index++;
  }
  return -1;
}

/** The index after the quote that closes the one at `open` on its line, or -1. */
export function quoteEnd(text: string, open: number): number {
  for (let index = open + 1; index < text.length && text[index] !== '\n' && text[index] !== '\r'; index++) {
    if (text[index] === text[open]) return index + 1;
    if (text[index] === '\\') index++;
  }
  return -1;
}

const PIECE = /\\(?:[pP]\{[^{}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[A-Za-z]|[0-7]{1,3}|.)|\{[^{}\\[]+\}|\(\?.|./sy;

/** Splits regex source into classes, escapes, group openers, things in braces and single characters. */
export function* regexPieces(source: string): Generator<string> {
  for (let start = 0, end = 0; start < source.length; start = end) {
    PIECE.lastIndex = start;
    PIECE.test(source);
    end = source[start] === '[' ? classEnd(source, start) : PIECE.lastIndex;
    if (end < 0) end = source.length;
    yield source.slice(start, end);
  }
}

function groupDepth(source: string): number {
  let depth = 0;
  let deepest = 0;
  for (let index = 0; index < source.length; index++) {
    const character = source[index];
    if (character === '\\') index++;
    else if (character === '(') deepest = Math.max(deepest, ++depth);
    else if (character === ')') depth--;
    else if (character === '[') index = classEnd(source, index) - 1;
    if (index < 0) break;
  }
  return deepest;
}

/** Refuses source that is not a regex by itself, so that no pattern can reach outside what it is put in. */
export function checkRegex(source: string, flags: string, span: Span): void {
  if (source.length > MAX_NESTING) checkNesting(groupDepth(source), span, 'the groups of this pattern');
  const fault = regexFault(source, flags);
  if (fault === undefined) return;
  const shown = source.length > 100 ? `${source.slice(0, 100)}...` : source;
  throw new Refusal('invalid-pattern', span, `this pattern is not a valid regex: ${fault}`, [
    `It reads as /${shown}/.`,
  ]);
}
