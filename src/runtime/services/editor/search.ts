// CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020).

import { END_TOKEN } from '../../core/format';
import { layoutSymbols, spellings } from '../data';
import { afterToken, type Stack, tokensToTry } from '../stacks';
import type { RepairStep } from './mistakes';
import { CURSOR_SYMBOL, isEndSymbol, type Lookahead } from './tokens';

/** The last step of a sequence, and where the sequence leaves the parser. */
interface Attempt extends RepairStep {
  before: Attempt | undefined;
  stack: Stack;
  /** How many tokens of the input are behind it, and how many in a row it has shifted. */
  position: number;
  shifts: number;
  penalty: number;
}

/** A repair has worked when this many tokens follow it without an error. */
export const SHIFTS_TO_SUCCEED = 3;
/** How many tokens the cheapest repairs are tried on, to find those that get furthest. */
const RANKING_DISTANCE = 100;

/**
 * Settles ties between repairs. Punctuation is what people leave out or double. An invented name has no text, and a
 * deleted one loses some.
 */
export function penaltyOf(kind: RepairStep['kind'], symbol: number): number {
  const spelling = layoutSymbols.includes(symbol) ? '' : spellings[symbol];
  if (spelling === undefined) return kind === 'insert' ? 5 : 6;
  return (kind === 'insert' ? 1 : 2) + (/\w/.test(spelling) ? 2 : 0);
}

/** Of repairs that cost the same, the one after which parsing gets furthest. It reads ahead no further than it must. */
function bestOf(successes: Attempt[], lookahead: Lookahead, limit: number): Attempt {
  let runners = successes.sort((a, b) => a.penalty - b.penalty).map((attempt) => ({ attempt, stack: attempt.stack }));
  for (let position = 0; runners.length > 1 && position < RANKING_DISTANCE; position++) {
    const symbol = lookahead(position);
    if (symbol === CURSOR_SYMBOL || runners[0].stack.tree.steps > limit) break;
    const taken = new Set<Stack>();
    const survivors: typeof runners = [];
    for (const runner of runners) {
      const { attempt } = runner;
      const stack = attempt.position > position ? undefined : afterToken(runner.stack, symbol);
      if (attempt.position > position) survivors.push(runner);
      else if (stack && !taken.has(stack)) survivors.push({ attempt, stack });
      if (stack) taken.add(stack);
    }
    if (survivors.length) runners = survivors;
    if (!survivors.length || symbol === END_TOKEN) break;
  }
  return runners[0].attempt;
}

/** The steps are copies, since an attempt would keep every stack of the search alive. */
function stepsOf(attempt: Attempt): RepairStep[] {
  const steps: RepairStep[] = [];
  for (let step = attempt; step.before; step = step.before) {
    if (steps.length || step.kind !== 'shift') steps.push({ kind: step.kind, symbol: step.symbol });
  }
  return steps.reverse();
}

/** The fewest insertions and deletions that let parsing go on, or undefined if `budget` steps do not find them. */
export function cheapestRepair(start: Stack, lookahead: Lookahead, budget: number): RepairStep[] | undefined {
  const { tree } = start;
  const limit = tree.steps + budget;
  const reached = new Map<Stack, Set<number>>();
  const successes: Attempt[] = [];
  let costlier: Attempt[] = [];

  /** Adds an insertion or deletion, and the shifts after it, which cost nothing. */
  function add(before: Attempt, kind: RepairStep['kind'], symbol: number, stack: Stack | undefined): void {
    const penalty = before.penalty + penaltyOf(kind, symbol);
    for (let shifts = 0; stack; shifts++) {
      const position = before.position + (kind === 'insert' ? 0 : 1);
      const attempt = { kind, symbol, before, stack, position, shifts, penalty };
      const done = shifts === SHIFTS_TO_SUCCEED || (kind === 'shift' && symbol === END_TOKEN);
      const atCursor = !done && lookahead(position) === CURSOR_SYMBOL;
      // What was typed last says most about what is wanted next, so deleting it is left to the fallback.
      if (atCursor && kind === 'delete') return;
      if (done || atCursor) {
        // The end of input comes again, and so is not counted as behind.
        successes.push(symbol === END_TOKEN ? { ...before, kind, symbol, before } : attempt);
        return;
      }
      // Attempts that are alike in all that matters from here on are merged, unless one may still succeed at this cost.
      const keys = reached.get(stack) || new Set<number>();
      const key = position * 4 + (kind === 'delete' ? 3 : shifts);
      if (!keys.has(key)) costlier.push(attempt);
      reached.set(stack, keys.add(key));
      tree.steps++;
      before = attempt;
      kind = 'shift';
      symbol = lookahead(position);
      stack = afterToken(stack, symbol);
    }
  }

  costlier.push({ kind: 'shift', symbol: 0, before: undefined, stack: start, position: 0, shifts: 0, penalty: 0 });
  while (costlier.length && !successes.length) {
    const attempts = costlier.sort((a, b) => a.penalty - b.penalty);
    costlier = [];
    for (const attempt of attempts) {
      if (tree.steps > limit) break;
      const next = lookahead(attempt.position);
      // An insertion after a deletion would repeat the two in the other order.
      for (const symbol of attempt.kind === 'delete' ? [] : tokensToTry(attempt.stack)) {
        const fits = symbol !== END_TOKEN && (next === END_TOKEN || !isEndSymbol(symbol));
        if (fits) add(attempt, 'insert', symbol, afterToken(attempt.stack, symbol));
      }
      if (next !== END_TOKEN) add(attempt, 'delete', next, attempt.stack);
    }
  }
  return successes.length ? stepsOf(bestOf(successes, lookahead, tree.steps + budget)) : undefined;
}
