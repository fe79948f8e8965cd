// Text that starts like a string or another long token, and then breaks off. The DFA shows how far it got.
import type { Cursor } from '../core/cursor';
import { acceptedRules, classes, transitionsOf } from '../core/dfa';
import { DEAD_STATE } from '../core/format';
import { contextualRules, tokenBeginnings } from './data';
import { uses } from './features';
import { slots } from './slots';

export interface Unfinished {
  problem: string;
  /** How many columns after its start the token goes wrong. It is 0 if the token is left open, or has several lines. */
  columns: number;
  /** For `recover`: the index of the character that the token cannot go on with, and the DFA's state before it. */
  stop: number;
  state: number;
}

/** The character at an index, or '' at the end. */
export function characterAt(text: string, index: number): string {
  return [...text.slice(index, index + 2)][0] || '';
}

function followDfa({ text }: Cursor, from: number, state: number): Unfinished | undefined {
  let noun: string | undefined;
  let stop = from;
  for (; stop < text.length; stop++) {
    const next = transitionsOf(state)[classes[text.charCodeAt(stop)]];
    if (next === DEAD_STATE) break;
    state = next;
    noun = noun || tokenBeginnings[state];
  }
  if (!noun) return undefined;
  const character = characterAt(text, stop);
  const isBroken = /[^\r\n]/.test(character);
  return {
    problem: isBroken ? `unexpected character ${JSON.stringify(character)} in ${noun}` : `unfinished ${noun}`,
    columns: isBroken && !/[\r\n]/.test(text.slice(from, stop)) ? stop - from : 0,
    ...(uses.editor && { stop, state }),
  } as Unfinished;
}

/** The token that begins at the index `from`, where no rule for it matches. */
export function findUnfinished(
  cursor: Cursor & { pushed?: unknown; pushedMatch?: unknown },
  from: number,
): Unfinished | undefined {
  if (uses.pushback && (cursor.pushed || cursor.pushedMatch)) return undefined;
  if (uses.contextual) {
    const { start, rules } = slots.condition(cursor);
    const others = contextualRules.filter(({ rule }) => rules.includes(rule));
    return [start, ...others.map((each) => each.start)].map((state) => followDfa(cursor, from, state)).find(Boolean);
  } else {
    return followDfa(cursor, from, slots.condition(cursor).start);
  }
}

/**
 * Where an unfinished token would end if each wrong character in it were one that fits, as `\n` for `\q`. It stops
 * before a line end that does not fit.
 */
export function endOfUnfinished(text: string, { stop, state }: Unfinished): number {
  const isInside = (next: number) => next !== DEAD_STATE && !acceptedRules[next];
  for (; stop < text.length; stop++) {
    const row = transitionsOf(state);
    const next = row[classes[text.charCodeAt(stop)]];
    if (acceptedRules[next]) return stop + 1;
    state = next || (!/[\r\n]/.test(text[stop]) && row.find(isInside)) || DEAD_STATE;
    if (state === DEAD_STATE) break;
  }
  return stop;
}
