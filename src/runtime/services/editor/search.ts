// CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020).
import { END_TOKEN } from '../../core/format';
import { uses } from '../features';
import type { Stack } from '../stacks';
import { isUnwritable, penaltyOfDeleting } from './costs';
import { insertableOn } from './insertable';
import { type Move, moveOn, type Step, stepsOfMove, supplySteps } from './moves';
import { gapWith, gapWithout, tokenAt } from './readings';
import { CURSOR_SYMBOL, isEndSymbol } from './tokens';
import type { Gap, Reader } from './types';

/** The last step of a sequence, and where the sequence leaves the parser. */
interface Attempt extends Step {
  before: Attempt | undefined;
  stack: Stack;
  /** For a shift, the tokens that `%insert` supplies in front of it. */
  move: Move | undefined;
  /** How many tokens in a row it has shifted. */
  shifts: number;
  penalty: number;
}

export interface SearchLimits {
  steps: number;
  /** The steps for a second search, one edit beyond the cheapest repair, if another error follows that. */
  secondSteps?: number;
  /** If set, a repair is this many insertions at most, and nothing else. */
  onlyInsertions?: number;
}

/** A repair has worked when this many tokens follow it without an error. */
export const SHIFTS_TO_SUCCEED = 3;
/** How many tokens the cheapest repairs are tried on, to find those that get furthest. */
const RANKING_DISTANCE = 100;
/** An error within this many tokens of a repair may be the repair's own doing. */
const LASTING_DISTANCE = 60;

/** The stacks that have been reached, each with the places in the input at which it was. */
type Visits = Map<Stack, Set<number>>;

function isFirstVisit(visits: Visits, stack: Stack, place: number): boolean {
  const places = visits.get(stack) || new Set<number>();
  const isFirst = !places.has(place);
  visits.set(stack, places.add(place));
  return isFirst;
}

/** Of repairs that cost the same, the one after which parsing gets furthest. It reads ahead no further than it must. */
function bestOf(reader: Reader, successes: Attempt[], limit: number): Attempt {
  successes.sort((a, b) => a.penalty - b.penalty);
  let runners = successes.map((attempt) => ({
    attempt,
    stack: attempt.stack,
    gap: attempt.gap,
    isDone: ends(attempt),
  }));
  for (let round = 0; runners.length > 1 && round < RANKING_DISTANCE && runners[0].stack.tree.steps <= limit; round++) {
    // Those that are furthest behind go first, so that a runner drops out only if another has got past its place.
    const rear = runners.reduce((least, { gap, isDone }) => (isDone ? least : Math.min(least, gap.position)), Infinity);
    if (rear === Infinity) break;
    const visits: Visits = new Map();
    const survivors: typeof runners = [];
    for (const runner of runners) {
      if (runner.isDone || runner.gap.position > rear) {
        if (isFirstVisit(visits, runner.stack, runner.gap.position)) survivors.push(runner);
        continue;
      }
      const { token, stack } = moveOn(reader, runner.gap, runner.stack);
      if (!stack || token.isStranded || !isFirstVisit(visits, stack, token.next.position)) continue;
      survivors.push({ attempt: runner.attempt, stack, gap: token.next, isDone: ends(token) });
    }
    if (!survivors.length) break;
    runners = survivors;
  }
  return runners[0].attempt;
}

/** Whether no other error follows soon after a repair. */
function lasts(reader: Reader, attempt: Attempt): boolean {
  let { gap, stack } = attempt;
  for (let count = 0, last: { symbol: number } = attempt; count < LASTING_DISTANCE && !ends(last); count++) {
    const move = moveOn(reader, gap, stack);
    if (!move.stack) return false;
    last = move.token;
    gap = move.token.next;
    stack = move.stack;
  }
  return true;
}

function ends({ symbol }: { symbol: number }): boolean {
  return symbol === END_TOKEN || symbol === CURSOR_SYMBOL;
}

/**
 * The steps up to the last edit, and the shift after it, so that every repair moves on in the input. They are copies,
 * since an attempt would keep every stack of the search alive.
 */
function stepsOf(last: Attempt): Step[] {
  while (last.before?.kind === 'shift' && last.kind === 'shift') last = last.before;
  const steps: Step[] = [];
  for (let attempt = last; attempt.before; attempt = attempt.before) {
    const { kind, symbol, token, gap, move } = attempt;
    steps.unshift(...(move ? stepsOfMove(move, attempt.before.gap) : [{ kind, symbol, token, gap }]));
  }
  return steps;
}

function deletes(attempt: Attempt): boolean {
  return stepsOf(attempt).some(({ kind }) => kind === 'delete');
}

/** Whether a repair makes edits at several places, with tokens of the input between them. */
function joinsErrors(attempt: Attempt): boolean {
  return stepsOf(attempt).some(({ kind }, at, { length }) => kind === 'shift' && at < length - 1);
}

function edited(before: Attempt, { kind, symbol, token, gap }: Step, stack: Stack, penalty: number): Attempt {
  return { kind, symbol, token, gap, before, stack, move: undefined, shifts: 0, penalty: before.penalty + penalty };
}

/** Where a search starts: at the error, and after each token that `%insert` supplied there in vain, which is free. */
function startingAttempts(reader: Reader, gap: Gap, stack: Stack): Attempt[] {
  const rest = { move: undefined, shifts: 0, penalty: 0 };
  const attempts: Attempt[] = [{ kind: 'supply', symbol: 0, token: undefined, gap, before: undefined, stack, ...rest }];
  if (uses.insertions) {
    const { supplied } = moveOn(reader, gap, stack);
    supplySteps(supplied, gap).forEach((step, at) => {
      attempts.push({ ...step, before: attempts[at], stack: supplied[at].stack, ...rest });
    });
  }
  return attempts;
}

/** The fewest insertions and deletions that let parsing go on, or undefined if they are not found within the limits. */
export function cheapestRepair(reader: Reader, gap: Gap, start: Stack, limits: SearchLimits): Step[] | undefined {
  const { tree } = start;
  const { onlyInsertions, secondSteps } = limits;
  let limit = tree.steps + limits.steps;
  const visits: Visits = new Map();
  const successes: Attempt[] = [];
  let costlier = startingAttempts(reader, gap, start);

  /** Adds an insertion or deletion, and the shifts after it, which cost nothing. */
  function add(edit: Attempt): void {
    const { penalty } = edit;
    let attempt = edit;
    while (attempt.shifts < SHIFTS_TO_SUCCEED && !ends(attempt)) {
      const move = moveOn(reader, attempt.gap, attempt.stack);
      const next = move.token;
      // What was typed last says most about what is wanted next, so deleting it is left to the fallback.
      if (next.symbol === CURSOR_SYMBOL && attempt.kind === 'delete') return;
      // Attempts that are alike in all that matters from here on are merged, unless one may still succeed at this cost.
      const place = attempt.gap.position * 4 + (attempt.kind === 'delete' ? 3 : attempt.shifts);
      if (isFirstVisit(visits, attempt.stack, place)) costlier.push(attempt);
      tree.steps++;
      if (!move.stack || next.isStranded) return;
      const shifts = attempt.shifts + 1;
      attempt = {
        kind: 'shift',
        symbol: next.symbol,
        token: next,
        gap: next.next,
        before: attempt,
        stack: move.stack,
        move,
        shifts,
        penalty,
      };
    }
    successes.push(attempt);
  }

  function addEdits(attempt: Attempt): void {
    const { stack, gap } = attempt;
    const next = tokenAt(reader, gap, stack);
    // An insertion after a deletion would repeat the two in the other order.
    for (const { symbol, stack: after, penalty } of attempt.kind === 'delete' ? [] : insertableOn(stack, next.symbol)) {
      if (isUnwritable(symbol) || (isEndSymbol(symbol) && next.symbol !== END_TOKEN)) continue;
      add(
        edited(
          attempt,
          { kind: 'insert', symbol, token: undefined, gap: gapWith(reader, gap, symbol) },
          after,
          penalty,
        ),
      );
    }
    if (ends(next) || onlyInsertions) return;
    const deletion: Step = { kind: 'delete', symbol: next.symbol, token: next, gap: gapWithout(reader, gap, next) };
    add(edited(attempt, deletion, stack, penaltyOfDeleting(next.symbol)));
  }

  /** Tries one more edit on each attempt so far. */
  function raiseCost(): void {
    const attempts = costlier.sort((a, b) => a.penalty - b.penalty);
    costlier = [];
    for (const attempt of attempts) if (tree.steps <= limit) addEdits(attempt);
  }

  for (let cost = 1; costlier.length && !successes.length && cost <= (onlyInsertions || Infinity); cost++) raiseCost();
  if (!successes.length) return undefined;
  const cheapest = bestOf(reader, successes.splice(0), tree.steps + limits.steps);
  if (!secondSteps || lasts(reader, cheapest)) return stepsOf(cheapest);
  // Another error follows soon, which this repair may have caused. One with a further edit is better if it avoids that.
  limit = tree.steps + secondSteps;
  raiseCost();
  // Deleting the input's tokens only to make one error of two is no better than two errors that insertions repair.
  const rivals = deletes(cheapest) ? successes : successes.filter((rival) => !(deletes(rival) && joinsErrors(rival)));
  const second = rivals.length ? bestOf(reader, rivals, tree.steps + secondSteps) : undefined;
  return stepsOf(second && lasts(reader, second) ? second : cheapest);
}
