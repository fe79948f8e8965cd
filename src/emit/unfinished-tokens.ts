// Finds the states of a lexer's DFA at which a token such as a string has begun and nothing has matched yet.
import { DEAD_STATE, rowOf, type Scanner } from '../lexer/scanner';
import type { LexerSpec } from '../syntax/lex/spec';
import { isCatchAll, openTokenOf } from './rule-tokens';

/** Stands for a set of matches that have no one name. */
const NO_NAME = '';

/** For each state, the noun of all the matches that lie beyond it. It is undefined if there are none. */
function nounsBeyond(scanner: Scanner, ruleNouns: string[]): (string | undefined)[] {
  const { stateCount, acceptedRule } = scanner;
  const sources = Array.from({ length: stateCount }, (): number[] => []);
  for (let state = 1; state < stateCount; state++) {
    for (const target of new Set(rowOf(scanner, state))) if (target !== DEAD_STATE) sources[target].push(state);
  }
  const nouns: (string | undefined)[] = [];
  const pending = [...acceptedRule].flatMap((rule, state): [number, string][] =>
    rule < 0 ? [] : [[state, ruleNouns[rule]]],
  );
  // The list grows while it is walked. A state changes at most twice.
  for (const [target, noun] of pending) {
    for (const state of sources[target]) {
      const joined = (nouns[state] ?? noun) === noun ? noun : NO_NAME;
      if (joined !== nouns[state]) pending.push([state, joined]);
      nouns[state] = joined;
    }
  }
  return nouns;
}

/** The first states from which only one kind of token can be finished, each with what a message calls that. */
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
      const noun = nouns[state];
      if (noun) beginnings.set(state, noun);
      else reached.add(state);
    }
  }
  return beginnings;
}
