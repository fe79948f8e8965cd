// The fallback for when the search gives up. It finds a short sequence of tokens that finishes the open rules, the escape
// route, and skips input up to a token that fits somewhere along that route, at the anchor
// (Röhrich, "Methods for the automatic construction of error correcting parsers", 1980).
import { END_TOKEN } from '../../core/format';
import { afterToken, popped, type Stack } from '../stacks';
import { isUnwritable } from './costs';
import { UNWRITABLE_COST } from './format';
import { type Insertable, insertableOn } from './insertable';
import { changesLexer } from './lexer-state';
import { moveOn, type Step, stepsOfMove } from './moves';
import { distanceMeter } from './open-rules';
import { gapWith, gapWithout, tokenAt } from './readings';
import { SHIFTS_TO_SUCCEED } from './search';
import { CURSOR_SYMBOL, isEndSymbol } from './tokens';
import type { Gap, Reader } from './types';

/** A point on an escape route: a stack, and the token whose insertion led to it. */
interface Stop {
  stack: Stack;
  symbol: number;
  before: Stop | undefined;
  count: number;
  /** The tokens that have yet to be tried from here, the best last. */
  untried?: Insertable[];
}

/** Before the end of input only this many entries of the stack are finished, so an error costs little at any depth. */
const ESCAPE_DEPTH = 64;
/** At the end of input the whole stack is finished, this many entries at a time. */
const CLOSING_DEPTH = 500;
/** Settled conflicts can make the parser refuse the grammar's shortest route. This many further stops are then tried. */
const MAX_DETOURS = 2000;
/** Up to this many deletions, the next text is lexed for each stop in turn. After that it is lexed only once. */
const MAX_THOROUGH_DELETIONS = 100;

function routeTo(last: Stop): Stop[] {
  const route: Stop[] = [];
  for (let stop: Stop | undefined = last; stop; stop = stop.before) route.push(stop);
  return route.reverse();
}

/** A shortest route to acceptance, or down to the depth `floor`, by A* search. It is empty if there is none. */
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
      stop.untried = insertableOn(stop.stack).sort((a, b) => b.penalty - a.penalty || b.symbol - a.symbol);
      left--;
    } else if (!stop.untried.length) {
      stops.pop();
    } else {
      // Tokens are taken one at a time: once one lies on a shortest route, the distances of the others are not needed.
      const { symbol, stack } = stop.untried.pop() as Insertable;
      if (seen.has(stack) || distanceOf(stack) === Infinity) continue;
      seen.add(stack);
      const count = stop.count + (isUnwritable(symbol) ? UNWRITABLE_COST : 1);
      const index = Math.max(count + distanceOf(stack) - shortest, excess);
      stopsByExcess[index] ??= [];
      stopsByExcess[index].push({ stack, symbol, before: stop, count });
    }
  }
  return [];
}

/** Whether the next few tokens after a gap parse without an error. */
function resumes(reader: Reader, from: Gap, start: Stack): boolean {
  for (let shifts = 0, gap = from, stack = start; shifts < SHIFTS_TO_SUCCEED; shifts++) {
    const move = moveOn(reader, gap, stack);
    if (!move.stack) return false;
    if (move.token.symbol === CURSOR_SYMBOL || move.token.symbol === END_TOKEN) break;
    gap = move.token.next;
    stack = move.stack;
  }
  return true;
}

function symbolsUpTo(last: Stop): number[] {
  return routeTo(last)
    .slice(1)
    .map(({ symbol }) => symbol);
}

function insertion(symbol: number, gap: Gap): Step {
  return { kind: 'insert', symbol, token: undefined, gap };
}

function firstMove(reader: Reader, gap: Gap, stack: Stack): Step[] {
  return stepsOfMove(moveOn(reader, gap, stack), gap);
}

/**
 * Finishes rules until the end of input, which follows `gap`, fits. A deep stack is finished a slice at a time, so
 * that the search stays small. Gives false if it fits nowhere, and undefined from a dead end.
 */
function closingRepair(reader: Reader, gap: Gap, start: Stack): Step[] | false | undefined {
  start.tree.chainBudget = Infinity;
  const slices: Step[][] = [];
  for (let stack = start, floor = start.depth + 1; floor > 0; ) {
    // Finishing a right-recursive rule does not lower the stack until all of it is reduced, so the slices then grow.
    floor = Math.max(floor - Math.max(stack.depth - floor, CLOSING_DEPTH), 0);
    const route = escapeRoute(stack, floor);
    if (!route.length) return undefined;
    const anchor = route.find((stop) => resumes(reader, gap, stop.stack));
    const last = anchor || route[route.length - 1];
    slices.push(symbolsUpTo(last).map((symbol) => insertion(symbol, gap)));
    if (anchor) return slices.flat().concat(firstMove(reader, gap, anchor.stack));
    stack = last.stack;
  }
  return false;
}

/** The insertions up to the first of `stops` from which parsing resumes, and the token after them. */
function resumption(reader: Reader, from: Gap, stops: Stop[]): Step[] | undefined {
  for (const stop of stops) {
    let gap = from;
    const symbols = reader.canRewind ? symbolsUpTo(stop).filter(changesLexer) : [];
    for (const symbol of symbols) gap = gapWith(reader, gap, symbol);
    if (!resumes(reader, gap, stop.stack)) continue;
    return [...symbolsUpTo(stop).map((symbol) => insertion(symbol, gap)), ...firstMove(reader, gap, stop.stack)];
  }
  return undefined;
}

/** Deletes tokens and finishes rules until parsing can go on. Gives undefined if no input could finish the stack. */
export function escapeRepair(reader: Reader, from: Gap, start: Stack): Step[] | undefined {
  const stopsBySymbol = new Map<number, Stop[]>();
  let nearRoute: Stop[] | undefined;
  const deletions: Step[] = [];
  for (let gap = from; ; ) {
    const token = tokenAt(reader, gap, start);
    const { symbol } = token;
    if (symbol === CURSOR_SYMBOL) return deletions.concat(firstMove(reader, gap, start));
    if (isEndSymbol(symbol)) {
      const rest = closingRepair(reader, gap, start);
      if (rest !== false || symbol === END_TOKEN) return rest ? deletions.concat(rest) : undefined;
    } else {
      nearRoute ??= escapeRoute(start, Math.max(start.depth - ESCAPE_DEPTH, 0));
      if (!nearRoute.length) return undefined;
      const stops = stopsBySymbol.get(symbol) || nearRoute.filter(({ stack }) => afterToken(stack, symbol));
      stopsBySymbol.set(symbol, stops);
      const rest = resumption(reader, gap, deletions.length < MAX_THOROUGH_DELETIONS ? nearRoute : stops);
      if (rest) return deletions.concat(rest);
    }
    gap = gapWithout(reader, gap, token);
    deletions.push({ kind: 'delete', symbol, token, gap });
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
