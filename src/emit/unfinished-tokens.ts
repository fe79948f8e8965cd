// Finds the states of a lexer's DFA at which a token such as a string has begun and nothing has matched yet.
import { DEAD_STATE, rowOf, type Scanner } from '../lexer/scanner';
import type { LexerSpec } from '../syntax/lex/spec';
import { isCatchAll, openTokenOf } from './rule-tokens';

/** Stands for the matches of a rule that has a spelling, or gives several tokens. */
const NO_NAME = '';

/** For each state, the nouns of the matches that lie beyond it, the nearest first. */
function nounsBeyond(scanner: Scanner, ruleNouns: string[]): string[][] {
  const { stateCount, acceptedRule } = scanner;
  const sources = Array.from({ length: stateCount }, (): number[] => []);
  for (let state = 1; state < stateCount; state++) {
    for (const target of new Set(rowOf(scanner, state))) if (target !== DEAD_STATE) sources[target].push(state);
  }
  const nouns = sources.map((): string[] => []);
  const pending = [...acceptedRule.keys()]
    .filter((state) => acceptedRule[state] >= 0)
    .sort((a, b) => acceptedRule[a] - acceptedRule[b])
    .map((state): [number, string] => [state, ruleNouns[acceptedRule[state]]]);
  // The list grows while it is walked. Two nouns show that there are several, so a state changes at most three times.
  for (const [target, noun] of pending) {
    for (const state of sources[target]) {
      if (nouns[state].includes(noun) || (nouns[state].length > 1 && noun !== NO_NAME)) continue;
      nouns[state].push(noun);
      pending.push([state, noun]);
    }
  }
  return nouns;
}

/**
 * The first states at which a token has clearly begun, each with what a message calls it. Either only one kind can be
 * finished from there, or the state reads a body that several kinds share, and goes by the one that can end soonest.
 */
export function tokenBeginningsOf(
  scanner: Scanner,
  spec: LexerSpec,
  nounOf: (token: string) => string,
): Map<number, string> {
  const ruleNouns = spec.rules.map((rule) => {
    const token = openTokenOf(rule);
    return token === undefined ? NO_NAME : token ? nounOf(token) : 'comment';
  });
  const nouns = nounsBeyond(scanner, ruleNouns);
  const catchAll = spec.rules.map(isCatchAll);
  const hasNoMatch = (state: number) => scanner.acceptedRule[state] < 0 || catchAll[scanner.acceptedRule[state]];
  const beginnings = new Map<number, string>();
  const reached = new Set(scanner.starts.map(({ midLine }) => midLine));
  // The set grows while it is walked.
  for (const source of reached) {
    for (const state of new Set(rowOf(scanner, source).subarray(1))) {
      if (state === DEAD_STATE || !hasNoMatch(state)) continue;
      const isClear = nouns[state].length === 1 || rowOf(scanner, state).includes(state);
      if (isClear && nouns[state].length && !nouns[state].includes(NO_NAME)) beginnings.set(state, nouns[state][0]);
      else reached.add(state);
    }
  }
  return beginnings;
}
