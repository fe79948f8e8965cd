// A grammar of a few lines can need exponentially many states. These limits turn such a grammar into an error message
// before it exhausts time or memory.
import { Refusal } from '../diagnostics';
import type { Grammar } from '../grammar/grammar';

/** The largest real grammars have about 5,000 states and 1,100 symbols. */
const LIMITS = {
  states: 200_000,
  'states times symbols': 2_000_000_000,
  'items in all states': 40_000_000,
  'steps to find the states to split': 3_000_000,
  'table entries': 100_000_000,
  'bytes of lookahead sets': 1_000_000_000,
};

/** Refuses a grammar whose parser would pass a limit. */
export function checkLimit(grammar: Grammar, measure: keyof typeof LIMITS, amount: number, advice?: string): void {
  if (amount <= LIMITS[measure]) return;
  throw new Refusal(
    'automaton-too-large',
    grammar.symbols[grammar.start].span,
    `the parser needs more than ${LIMITS[measure].toLocaleString('en-US')} ${measure}`,
    advice ? [advice] : undefined,
  );
}

export function checkStateCount(grammar: Grammar, states: number, advice?: string): void {
  checkLimit(grammar, 'states', states, advice);
  checkLimit(grammar, 'states times symbols', states * grammar.symbols.length, advice);
}
