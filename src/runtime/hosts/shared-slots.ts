// The slots that every host binds in the same way, unless it says otherwise.

import { ROW_WIDTH } from '../core/data';
import { createLocation, endOfLast, joinEdges, startOfFirst, startOfFirstToken } from '../core/locations';
import { findMatch } from '../core/match';
import { symbolOf } from '../core/scanner';
import { decideByTable } from '../core/steps';
import type { Value } from '../core/types';
import { findMatchInContext } from '../services/context';
import { refuseCycle } from '../services/cycles';
import { conflictCells } from '../services/data';
import { forgiveAfterMistakes, leaveDeadEnd } from '../services/editor/recover';
import { decideWithInsertions } from '../services/insertion';
import { syntaxError } from '../services/messages';
import { saveEntries } from '../services/saved-stack';
import { tracePop, traceReduction } from '../services/trace';
import type { ErrorHash } from '../services/types';
import { uses } from './features';
import { currentCondition, initialCondition } from './lexer/conditions';
import { isAtLineStart, matchLocation, matchText, skipText, sourceFrom } from './lexer/cursor';
import { describePreciseLexicalError, haltLexing, passToHandler } from './lexer/errors';
import { askLexer, readsDirectly } from './lexer/lex';
import { callLexerAction, matchOnce, takeMatch, unreadIfOutdone } from './lexer/matching';
import { bindSlots, slots } from './slots';
import { nextSymbol, shift } from './tokens';
import type { HostRun } from './types';

export function decide(run: HostRun): number {
  const state = run.states[run.top];
  if (uses.unresolvedConflicts && conflictCells.includes(state * ROW_WIDTH + run.symbol)) {
    throw new Error(`Parse Error: multiple actions possible at state: ${state}, token: ${run.symbol}`);
  }
  return uses.insertions ? decideWithInsertions(run) : decideByTable(run);
}

function onError(run: HostRun): Value {
  const outcome = uses.editor && leaveDeadEnd(run) ? run : slots.handleError(run);
  if (slots.afterPopping && outcome === run) slots.afterPopping(run);
  return outcome;
}

function beforeTracedReduction(run: HostRun, base: number, production: number): void {
  traceReduction(run, production);
  if (uses.preciseErrors) saveEntries(run, base);
}

function startValue({ values, top }: HostRun): Value {
  return values[top];
}

function errorWithHash(message: string, hash: ErrorHash): Error {
  return Object.assign(new Error(message), { hash });
}

function always(): boolean {
  return true;
}

export const sharedSlots = bindSlots({
  nextSymbol,
  decide,
  shift,
  accept: startValue,
  onError,
  beforeStep: uses.cycles ? refuseCycle : undefined,
  beforeReduction: uses.trace ? beforeTracedReduction : uses.preciseErrors ? saveEntries : undefined,
  onException: uses.editor ? forgiveAfterMistakes : undefined,
  afterPopping: uses.trace ? tracePop : undefined,
  shiftedInRecovery: always,
  createError: uses.preciseErrors ? syntaxError : errorWithHash,

  startOf: uses.tightLocations ? startOfFirstToken : startOfFirst,
  endOf: endOfLast,
  joinEdges,
  createLocation,
  locationToShift: matchLocation,

  readsDirectly,
  askLexer,
  columnOf: symbolOf,
  condition: uses.conditions ? currentCondition : initialCondition,
  chooseRule: uses.contextual ? findMatchInContext : findMatch,
  takeMatch,
  matchOnce,
  callLexerAction,
  isAtLineStart,
  matchText,
  matchLocation,
  sourceFrom,
  skipText,
  unreadIfOutdone,
  haltLexing,
  describeLexicalError: describePreciseLexicalError,
  onUnrecognizedText: passToHandler,
});
