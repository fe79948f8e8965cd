// Decides whether a rule can be part of the DFA. Backreferences and lookbehinds cannot, nor can some lookaheads of
// unbounded length, nor very large patterns. Such a rule has an obstacle, and runs as a regex instead.
import type { LexerRule, Matching } from '../syntax/lex/spec';
import { Overflow } from './budget';
import { type DfaRule, determinize } from './determinize';
import type { PatternParser } from './parse-pattern';
import { expandedSize, fixedLength, maxLength, type Pattern, partsOf } from './pattern';

/** Both in NFA nodes. The limit on lookaheads is lower because operations on guards recurse once for each node. */
const MAX_RULE_SIZE = 50_000;
const MAX_LOOKAHEAD_SIZE = 1000;

export const TOO_LARGE = 'an automaton that is too large';

/** How a rule is to be matched. */
export interface RulePlan extends DfaRule {
  /** The pattern and its trailing context. */
  whole: Pattern;
  /** About its number of NFA nodes. */
  size: number;
  /** What keeps it out of the DFA, if anything does. */
  obstacle?: string;
}

/** Stands in for a pattern that cannot be analysed. Like a backreference, it may be empty or start with anything. */
const UNKNOWN: Pattern = { kind: 'backreference' };

interface Features {
  obstacle?: string;
  lookaheadSize: number;
  hasUnboundedLookahead: boolean;
}

function findFeatures(pattern: Pattern, features: Features, inLookahead: boolean): void {
  const { kind } = pattern;
  if (kind === 'unit') return;
  if (kind === 'backreference' || kind === 'lookbehind') features.obstacle ??= `a ${kind}`;
  if (kind === 'lookahead' && pattern.body.kind !== 'unit') {
    if (!inLookahead) features.lookaheadSize += expandedSize(pattern.body);
    features.hasUnboundedLookahead ||= maxLength(pattern.body) === Infinity;
  }
  for (const part of partsOf(pattern)) findFeatures(part, features, inLookahead || kind === 'lookahead');
}

function limitReached(plan: RulePlan, matching: Matching): Overflow['limit'] | undefined {
  try {
    determinize([plan], [[plan.rule]], matching);
    return undefined;
  } catch (error) {
    if (error instanceof Overflow) return error.limit;
    throw error;
  }
}

/**
 * The DFA reports a match once its lookahead is decided, and counts in its states the units read since the match ended.
 * An unbounded lookahead fits if that count stays bounded anyway, or if the match has a fixed length, so that no count
 * is needed. Building a DFA for the rule alone shows which, at little cost.
 */
function planUnboundedLookahead(plan: RulePlan, { flags }: LexerRule, matching: Matching): RulePlan {
  let limit = limitReached(plan, matching);
  // Longest-match lexers need the count to compare rules. Under `u`, the regex that cuts the match counts code points.
  const needsNoCount =
    matching === 'first' && !flags.includes('u') && !plan.context && fixedLength(plan.pattern) !== undefined;
  if (limit === 'delay' && needsNoCount) {
    const uncounted = { ...plan, hasKnownLength: true };
    limit = limitReached(uncounted, matching);
    if (!limit) return uncounted;
  }
  if (!limit) return plan;
  return { ...plan, obstacle: limit === 'size' ? TOO_LARGE : 'a lookahead of unbounded length' };
}

/** Throws a `SyntaxError` if the rule's pattern is invalid. */
export function planRule(source: LexerRule, rule: number, matching: Matching, parser: PatternParser): RulePlan {
  const { flags, trailingContext } = source;
  const pattern = parser.parse(source.pattern, flags);
  const context = trailingContext === undefined ? undefined : parser.parse(trailingContext, flags);
  const whole: Pattern = context ? { kind: 'sequence', parts: [pattern, context] } : pattern;
  const otherFlag = /[^isu]/.exec(flags)?.[0];
  if (source.unanchored || otherFlag) {
    const obstacle = otherFlag ? `the ${otherFlag} flag` : 'a RegExp that is not anchored';
    return { rule, pattern, whole: UNKNOWN, lookaheadSize: 0, size: 0, obstacle };
  }

  const features: Features = { obstacle: undefined, lookaheadSize: 0, hasUnboundedLookahead: false };
  findFeatures(whole, features, false);
  const { obstacle, lookaheadSize, hasUnboundedLookahead } = features;
  const plan: RulePlan = { rule, pattern, context, whole, lookaheadSize, size: expandedSize(whole), obstacle };
  if (obstacle) return plan;
  if (plan.size > MAX_RULE_SIZE || lookaheadSize > MAX_LOOKAHEAD_SIZE) return { ...plan, obstacle: TOO_LARGE };
  return hasUnboundedLookahead ? planUnboundedLookahead(plan, source, matching) : plan;
}
