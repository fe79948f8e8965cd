// The repair that always ends: find a short way to finish the open rules, and skip input up to a token that fits
// somewhere along it (Röhrich, "Methods for the automatic construction of error correcting parsers", 1980).
import { END_TOKEN } from '../../core/format';
import { afterToken, popped, type Stack, tokensToTry } from '../stacks';
import type { RepairStep } from './mistakes';
import { distanceMeter } from './open-rules';
import { penaltyOf, SHIFTS_TO_SUCCEED } from './search';
import { CURSOR_SYMBOL, isEndSymbol, type Lookahead } from './tokens';

/** A stack, and the token whose insertion led to it. */
interface Stop {
  stack: Stack;
  symbol: number;
  before: Stop | undefined;
  count: number;
  /** The tokens that have yet to be tried from here, the best last. */
  untried?: number[];
}

/** Before the end of input only this many entries of the stack are finished, so an error costs little at any depth. */
const ESCAPE_DEPTH = 64;
/** At the end of input all are, this many at a time. */
const CLOSING_DEPTH = 500;
/** How many stops may be tried in vain where settled conflicts bar the grammar's shortest way. */
const MAX_DETOURS = 2000;

function routeTo(last: Stop): Stop[] {
  const route: Stop[] = [];
  for (let stop: Stop | undefined = last; stop; stop = stop.before) route.push(stop);
  return route.reverse();
}

function tokensToInsert(stack: Stack): number[] {
  const symbols = tokensToTry(stack).filter((symbol) => symbol !== END_TOKEN);
  return symbols.sort((a, b) => penaltyOf('insert', b) - penaltyOf('insert', a) || b - a);
}

/** A shortest way to acceptance, or down to the depth `floor`, by A* search. It is empty from a dead end. */
function escapeRoute(start: Stack, floor: number): Stop[] {
  const distanceOf = distanceMeter(floor);
  const shortest = distanceOf(start);
  if (shortest === Infinity) return [];
  const seen = new Set([start]);
  const stopsByExcess: Stop[][] = [[{ stack: start, symbol: 0, before: undefined, count: 0 }]];
  for (let excess = 0, left = shortest + MAX_DETOURS; excess < stopsByExcess.length && left > 0; ) {
    const stops = stopsByExcess[excess] || [];
    const stop = stops[stops.length - 1];
    if (!stop) {
      excess++;
    } else if (!stop.untried) {
      if (distanceOf(stop.stack) === 0 && (floor > 0 || afterToken(stop.stack, END_TOKEN))) return routeTo(stop);
      stop.untried = tokensToInsert(stop.stack);
      left--;
    } else if (!stop.untried.length) {
      stops.pop();
    } else {
      // One token at a time, so that the first one on a shortest way spares the others.
      const symbol = stop.untried.pop() as number;
      const stack = afterToken(stop.stack, symbol);
      if (!stack || seen.has(stack) || distanceOf(stack) === Infinity) continue;
      seen.add(stack);
      const count = stop.count + 1;
      const index = Math.max(count + distanceOf(stack) - shortest, excess);
      stopsByExcess[index] ??= [];
      stopsByExcess[index].push({ stack, symbol, before: stop, count });
    }
  }
  return [];
}

/** Whether parsing gets well under way from a stack, at a position in the lookahead. */
function resumes(from: Stack, lookahead: Lookahead, position: number): boolean {
  let stack: Stack | undefined = from;
  for (let shifts = 0; stack && shifts < SHIFTS_TO_SUCCEED; shifts++) {
    const symbol = lookahead(position + shifts);
    if (symbol === CURSOR_SYMBOL) break;
    stack = afterToken(stack, symbol);
  }
  return !!stack;
}

function insertionsUpTo(last: Stop): RepairStep[] {
  return routeTo(last)
    .slice(1)
    .map(({ symbol }) => ({ kind: 'insert', symbol }));
}

/**
 * Finishes rules until the end of input, which is at `position`, fits. A deep stack is finished a slice at a time, so
 * that the search stays small. Gives false if it fits nowhere, and undefined from a dead end.
 */
function closingRepair(start: Stack, lookahead: Lookahead, position: number): RepairStep[] | false | undefined {
  start.tree.chainBudget = Infinity;
  const slices: RepairStep[][] = [];
  for (let stack = start, floor = start.depth + 1; floor > 0; ) {
    // Right recursion is finished without getting any lower, and then the slices grow.
    floor = Math.max(floor - Math.max(stack.depth - floor, CLOSING_DEPTH), 0);
    const route = escapeRoute(stack, floor);
    if (!route.length) return undefined;
    const anchor = route.find((stop) => resumes(stop.stack, lookahead, position));
    const last = anchor || route[route.length - 1];
    slices.push(insertionsUpTo(last));
    if (anchor) return slices.flat();
    stack = last.stack;
  }
  return false;
}

/** Deletes tokens and finishes rules until parsing can go on. Gives undefined if no input could finish the stack. */
export function escapeRepair(start: Stack, lookahead: Lookahead): RepairStep[] | undefined {
  const stopsBySymbol = new Map<number, Stop[]>();
  let nearRoute: Stop[] | undefined;
  const deletions: RepairStep[] = [];
  for (let position = 0; ; position++) {
    const symbol = lookahead(position);
    if (symbol === CURSOR_SYMBOL) return deletions;
    if (isEndSymbol(symbol)) {
      const insertions = closingRepair(start, lookahead, position);
      if (insertions !== false) return insertions && deletions.concat(insertions);
    } else {
      nearRoute ??= escapeRoute(start, Math.max(start.depth - ESCAPE_DEPTH, 0));
      if (!nearRoute.length) return undefined;
      const stops = stopsBySymbol.get(symbol) || nearRoute.filter(({ stack }) => afterToken(stack, symbol));
      stopsBySymbol.set(symbol, stops);
      const anchor = stops.find(({ stack }) => resumes(stack, lookahead, position));
      if (anchor) return deletions.concat(insertionsUpTo(anchor));
    }
    deletions.push({ kind: 'delete', symbol });
  }
}

/** A part of a stack, lower than `depth`, that some input can finish. There is none if the parser accepts nothing. */
export function livePart(stack: Stack, depth: number): Stack | undefined {
  for (let count = 1; depth > 0; count *= 2) {
    depth = Math.max(depth - count, 0);
    const part = popped(stack, stack.depth - depth);
    if (escapeRoute(part, 0).length) return part;
  }
  return undefined;
}
