import type { LexerRule, Matching } from '../syntax/lex/spec';
import { Overflow } from './budget';
import { type DfaRule, determinize } from './determinize';
import type { PatternParser } from './parse-pattern';
import { expandedSize, fixedLength, maxLength, type Pattern, partsOf } from './pattern';

/** In NFA nodes. Work on a guard recurses on the nodes of its lookaheads. */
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

/** Stands in for a pattern whose flags change its meaning: it may start with anything. */
const UNKNOWN: Pattern = { kind: 'backreference' };

interface Features {
  obstacle?: string;
  lookaheadSize: number;
  looksFar: boolean;
}

function survey(pattern: Pattern, features: Features, inLookahead: boolean): void {
  const { kind } = pattern;
  if (kind === 'unit') return;
  if (kind === 'backreference' || kind === 'lookbehind') features.obstacle ??= `a ${kind}`;
  if (kind === 'lookahead' && pattern.body.kind !== 'unit') {
    if (!inLookahead) features.lookaheadSize += expandedSize(pattern.body);
    features.looksFar ||= maxLength(pattern.body) === Infinity;
  }
  for (const part of partsOf(pattern)) survey(part, features, inLookahead || kind === 'lookahead');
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
 * A lookahead of no bounded length fits if the match cannot end long before the lookahead is settled, or if the end
 * follows from the start. Trying the rule alone shows which, at little cost.
 */
function planFarLookahead(plan: RulePlan, { flags }: LexerRule, matching: Matching): RulePlan {
  let limit = limitReached(plan, matching);
  // Other matchings compare lengths, and a regex with `u` cannot count units.
  const endFollowsFromStart =
    matching === 'first' && !flags.includes('u') && !plan.context && fixedLength(plan.pattern) !== undefined;
  if (limit === 'distance' && endFollowsFromStart) {
    const ageless = { ...plan, ageless: true };
    limit = limitReached(ageless, matching);
    if (!limit) return ageless;
  }
  if (!limit) return plan;
  return { ...plan, obstacle: limit === 'size' ? TOO_LARGE : 'a lookahead of unbounded length' };
}

/** Throws a `SyntaxError` if the rule is not a regex. */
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

  const features: Features = { obstacle: undefined, lookaheadSize: 0, looksFar: false };
  survey(whole, features, false);
  const { obstacle, lookaheadSize, looksFar } = features;
  const plan: RulePlan = { rule, pattern, context, whole, lookaheadSize, size: expandedSize(whole), obstacle };
  if (obstacle) return plan;
  if (plan.size > MAX_RULE_SIZE || lookaheadSize > MAX_LOOKAHEAD_SIZE) return { ...plan, obstacle: TOO_LARGE };
  return looksFar ? planFarLookahead(plan, source, matching) : plan;
}
