import { type Condition, oddRegexes, regexFlags, ruleHeads, ruleSources } from '../data';
import { uses } from '../features';
import type { Cursor } from './cursor';
import { classes, walk } from './dfa';

const ruleRegexes: RegExp[] = [];

export function ruleRegex(rule: number): RegExp {
  if (!ruleRegexes[rule]) {
    ruleRegexes[rule] = uses.oddRegexes
      ? new RegExp(...(oddRegexes[rule] || [`^(?:${ruleSources[rule]})`, regexFlags]))
      : new RegExp(`^(?:${ruleSources[rule]})`, regexFlags);
  }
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
    if (uses.longestMatch && best >= 0 && (earlier ? end < cursor.matchEnd : end <= cursor.matchEnd)) continue;
    best = rule;
    cursor.matchEnd = end;
  }
  return best;
}

function isAtLineStart({ text, end, consumed }: Cursor): boolean {
  return end > 0 ? text.charCodeAt(end - 1) === 10 : !consumed || consumed.endsWith('\n');
}

/** The rule that wins at the cursor, or -1. Its match ends at `cursor.matchEnd`. */
export function findMatch(cursor: Cursor, condition: Condition): number {
  let rule = walk(
    cursor,
    uses.lineAnchors && isAtLineStart(cursor) ? (condition.anchoredStart as number) : condition.start,
  );
  if (uses.fallbacks && condition.fallbacks) rule = tryFallbacks(cursor, condition.fallbacks, rule);
  if (uses.heads) {
    const { text, end: from } = cursor;
    const head = ruleHeads[rule] && (ruleHeads[rule] as RegExp).exec(text.slice(from, cursor.matchEnd));
    if (head) cursor.matchEnd = from + head[0].length;
  }
  return rule;
}
