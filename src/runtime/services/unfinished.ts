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
  const [character = ''] = text.slice(index, index + 2);
  return character;
}

function unfinishedFrom(text: string, from: number, state: number): Unfinished | undefined {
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
  const isOpen = /^[\r\n]?$/.test(character);
  return {
    problem: isOpen ? `unfinished ${noun}` : `unexpected character ${JSON.stringify(character)} in ${noun}`,
    columns: isOpen || /[\r\n]/.test(text.slice(from, stop)) ? 0 : stop - from,
    ...(uses.editor && { stop, state }),
  } as Unfinished;
}

/** The token that begins at the index `from`, where no rule for it matches. */
export function findUnfinished(cursor: Cursor, from: number): Unfinished | undefined {
  const condition = slots.condition(cursor);
  let found = unfinishedFrom(cursor.text, from, condition.start);
  if (uses.contextual) {
    for (const { rule, start } of contextualRules) {
      if (!found && condition.rules.includes(rule)) found = unfinishedFrom(cursor.text, from, start);
    }
  }
  return found;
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
