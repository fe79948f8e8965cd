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
