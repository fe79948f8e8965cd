import { type Condition, ruleFlags, ruleHeads, ruleSources } from '../data';
import { uses } from '../features';
import type { Cursor } from './cursor';
import { acceptedRules, classes, lookaheads, walk, walkAgain } from './dfa';

const ruleRegexes: RegExp[] = [];

export function ruleRegex(rule: number): RegExp {
  if (!ruleRegexes[rule]) ruleRegexes[rule] = new RegExp(ruleSources[rule], ruleFlags[rule] ?? ruleFlags[0]);
  return ruleRegexes[rule];
}

/** Where a rule's regex ends if it matches at the cursor, or else -1. A rule sees only the remaining input. */
export function regexEnd(cursor: Cursor, rule: number): number {
  const match = cursor.text.slice(cursor.end).match(ruleRegex(rule));
  return match ? cursor.end + match[0].length : -1;
}

/** Gives the rules outside the DFA their turn, each at its place in the order. */
function tryFallbacks(cursor: Cursor, fallbacks: [number, string][], best: number): number {
  const first = cursor.end < cursor.text.length ? classes[cursor.text.charCodeAt(cursor.end)] : 0;
  for (const [rule, firstClasses] of fallbacks) {
    const earlier = best < 0 || rule < best;
    if (firstClasses[first] !== '1' || !(uses.longestMatch || earlier)) continue;
    const end = regexEnd(cursor, rule);
    if (end < 0) continue;
    if (uses.longestMatch && best >= 0 && (earlier ? end < cursor.acceptedAt : end <= cursor.acceptedAt)) continue;
    best = rule;
    cursor.acceptedAt = end;
  }
  return best;
}

/** The rule that wins at the cursor, or -1. Its match ends at `cursor.acceptedAt`. */
export function findMatch(cursor: Cursor, condition: Condition): number {
  const { text, end: from } = cursor;
  let { start } = condition;
  if (uses.lineAnchors && (from === 0 || text.charCodeAt(from - 1) === 10)) start = condition.lineStart as number;
  cursor.accepting = 0;
  cursor.acceptedAt = from;
  if (uses.rescans && from < (cursor.scanned as number)) {
    walkAgain(cursor, start, from);
  } else {
    walk(cursor, start, from, text.length);
    if (uses.rescans && cursor.stoppedAt - cursor.acceptedAt > 256) cursor.scanned = cursor.stoppedAt;
  }
  let rule = acceptedRules[cursor.accepting] - 1;
  if (uses.lookahead) cursor.acceptedAt -= lookaheads[cursor.accepting];
  if (uses.fallbacks && condition.fallbacks) rule = tryFallbacks(cursor, condition.fallbacks, rule);
  if (uses.heads) {
    const head = ruleHeads[rule]?.exec(text.slice(from, cursor.acceptedAt));
    if (head) cursor.acceptedAt = from + head[0].length;
  }
  return rule;
}
