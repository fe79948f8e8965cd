import type { Cursor } from './cursor';
import { type Condition, oddRegexes, regexFlags, ruleHeads, ruleSources } from './data';
import { classes, walk } from './dfa';
import { uses } from './features';
import { DEAD_STATE, END_CLASS, NO_RULE } from './format';
import { slots } from './slots';

const ruleRegexes: RegExp[] = [];

export function ruleRegex(rule: number): RegExp {
  if (!ruleRegexes[rule]) {
    const odd = uses.oddRegexes && oddRegexes[rule];
    ruleRegexes[rule] =
      uses.oddRegexes && odd ? new RegExp(odd[0], odd[1]) : new RegExp(`^(?:${ruleSources[rule]})`, regexFlags);
  }
  return ruleRegexes[rule];
}

/** Where a rule's regex ends if it matches at the cursor, or else -1. A rule sees only the remaining input. */
export function regexEnd(cursor: Cursor, rule: number): number {
  const found = ruleRegex(rule)[Symbol.match](cursor.text.slice(cursor.end));
  return found ? cursor.end + found[0].length : -1;
}

export function classAtCursor({ text, end }: Cursor): number {
  return end < text.length ? classes[text.charCodeAt(end)] : END_CLASS;
}

/** Whether a match of `rule` up to `end` wins over the best so far. */
export function beats(rule: number, end: number, best: number, bestEnd: number): boolean {
  return best === NO_RULE || (uses.longestMatch && end !== bestEnd ? end > bestEnd : rule < best);
}

/** Whether a rule outside the DFA can start with a class of characters. */
export function hasFallbackFor({ fallbacks }: Pick<Condition, 'fallbacks'>, first: number): boolean {
  if (fallbacks) for (let at = 0; at < fallbacks.length; at++) if (fallbacks[at][1][first] !== '0') return true;
  return false;
}

/** Gives the rules outside the DFA their turn, each at its place in the order. */
function tryFallbacks(cursor: Cursor, fallbacks: [number, string][], best: number): number {
  const first = classAtCursor(cursor);
  for (let at = 0; at < fallbacks.length; at++) {
    const rule = fallbacks[at][0];
    if (fallbacks[at][1][first] === '0' || !beats(rule, Infinity, best, cursor.matchEnd)) continue;
    const end = regexEnd(cursor, rule);
    if (end < 0 || !beats(rule, end, best, cursor.matchEnd)) continue;
    best = rule;
    cursor.matchEnd = end;
    if (uses.contextual) cursor.matchState = DEAD_STATE;
  }
  return best;
}

/** The rule of a condition that wins at the cursor, or `NO_RULE`. Its match ends at `cursor.matchEnd`. */
export function findMatch(cursor: Cursor, condition: Pick<Condition, 'start' | 'anchoredStart' | 'fallbacks'>): number {
  const start = uses.lineAnchors && slots.isAtLineStart(cursor) ? (condition.anchoredStart as number) : condition.start;
  let rule = walk(cursor, start);
  if (uses.fallbacks && condition.fallbacks) rule = tryFallbacks(cursor, condition.fallbacks, rule);
  if (uses.heads && ruleHeads[rule]) {
    const head = (ruleHeads[rule] as RegExp).exec(cursor.text.slice(cursor.end, cursor.matchEnd));
    if (head) cursor.matchEnd = cursor.end + head[0].length;
  }
  return rule;
}
