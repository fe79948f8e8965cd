// What runtime/lexer/skim.ts needs to know of a DFA.
import { ERROR_SYMBOL } from '../grammar/grammar';
import { DEAD_STATE, rowOf, type Scanner } from '../lexer/scanner';
import type { Features } from '../runtime/features';
import { RUNS_ACTION, SKIPS, type TokenIds } from './lexer-actions';

type RuleTokens = (number | string)[];

/** A byte holds a class, and the table by byte has 16-bit cells. */
const MAX_CLASSES = 128;
const MAX_STATES = 10_000;

/** Features under which there is more to reading a token than following the DFA. */
const HINDRANCES: (keyof Features)[] = [
  ...(['conditions', 'fallbacks', 'lineAnchors', 'heads', 'emptyMatches', 'lineEndSeams', 'backtracking'] as const),
  ...(['layout', 'gho', 'trace'] as const),
];

/** A token that has an action would be read twice, so a lexer with any goes without the short cut and its bytes. */
export function canSkim(features: Features, scanner: Scanner, ruleTokens: RuleTokens): boolean {
  if (scanner.classCount > MAX_CLASSES || scanner.stateCount > MAX_STATES) return false;
  return !ruleTokens.includes(RUNS_ACTION) && !HINDRANCES.some((feature) => features[feature]);
}

/** The state of a rule such as `\s+` that skips, if each of its characters can as well be skipped alone. */
export function blankState(scanner: Scanner, ruleTokens: RuleTokens): number | undefined {
  const first = rowOf(scanner, scanner.starts[0].midLine);
  const onlyLoops = (state: number) =>
    rowOf(scanner, state).every((target, id) => target === DEAD_STATE || (target === state && first[id] === state));
  return first.find(
    (state) => ruleTokens[scanner.acceptedRule[state]] === SKIPS && scanner.lookahead[state] === 0 && onlyLoops(state),
  );
}

/** An entry of `packedStateTokens`. */
export function stateToken(scanner: Scanner, state: number, ruleTokens: RuleTokens, ids: TokenIds): number {
  const token = ruleTokens[scanner.acceptedRule[state]] ?? SKIPS;
  const id = typeof token === 'number' ? token : (ids.get(token) ?? 0);
  const isFinal = rowOf(scanner, state).every((target) => target === DEAD_STATE);
  // A lexer that returns `error` means something by it.
  return (id === ERROR_SYMBOL ? 0 : id) * 2 + (isFinal ? 1 : 0);
}
