// The slots that every host binds in the same way, unless it says otherwise.

import { type Condition, ROW_WIDTH } from '../core/data';
import { createLocation, edgeOfToken, endOfLast, joinEdges, startOfFirst, startOfFirstToken } from '../core/locations';
import { findMatch, hasFallbackFor } from '../core/match';
import { decideByTable } from '../core/steps';
import { symbolOf } from '../core/symbols';
import type { Location, Value } from '../core/types';
import { classOfCode } from '../core/window';
import { findMatchInContext, hasCandidates } from '../services/context';
import { refuseCycle } from '../services/cycles';
import { conflictCells } from '../services/data';
import { forgiveAfterMistakes, leaveDeadEnd } from '../services/editor/recover';
import { decideWithInsertions } from '../services/insertion';
import { syntaxError } from '../services/messages';
import { tracePop, traceReduction } from '../services/trace';
import { noteSkippedMatch } from '../services/tree/quick';
import type { ErrorHash, TokenSource } from '../services/types';
import { uses } from './features';
import { currentCondition, initialCondition } from './lexer/conditions';
import { isAtLineStart, matchLocation, matchText, skipText, sourceFrom } from './lexer/cursor';
import { describePreciseLexicalError, haltLexing, passToHandler } from './lexer/errors';
import { askLexer, readsDirectly } from './lexer/lex';
import { callLexerAction, unreadIfOutdone } from './lexer/matching';
import { bindSlots, slots } from './slots';
import { nextSymbol, shift } from './tokens';
import type { HostRun, LexerCursor } from './types';

function refuseConflict({ states, top, symbol }: HostRun): void {
  if (conflictCells.includes(states[top] * ROW_WIDTH + symbol)) {
    throw new Error(`Parse Error: multiple actions possible at state: ${states[top]}, token: ${symbol}`);
  }
}

export function decide(run: HostRun): number {
  if (uses.unresolvedConflicts) refuseConflict(run);
  return uses.insertions ? decideWithInsertions(run) : decideByTable(run);
}

function onError(run: HostRun): Value {
  const outcome = uses.editor && leaveDeadEnd(run) ? run : slots.handleError(run);
  if (slots.afterPopping && outcome === run) slots.afterPopping(run);
  return outcome;
}

function isContested(cursor: LexerCursor, condition: Condition, code: number): boolean {
  if (uses.fallbacks && hasFallbackFor(condition, classOfCode(code))) return true;
  return uses.contextual && hasCandidates(cursor, classOfCode(code));
}

function edgeOfMatch(lexer: TokenSource): Location {
  return edgeOfToken(matchLocation(lexer));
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
  beforeReduction: uses.trace ? traceReduction : undefined,
  onException: uses.editor ? forgiveAfterMistakes : undefined,
  afterPopping: uses.trace ? tracePop : undefined,
  shiftedInRecovery: always,
  createError: uses.preciseErrors ? syntaxError : errorWithHash,

  startOf: uses.tightLocations ? startOfFirstToken : startOfFirst,
  endOf: endOfLast,
  joinEdges,
  createLocation,
  locationToShift: uses.eagerLocations ? matchLocation : edgeOfMatch,

  readsDirectly,
  askLexer,
  columnOf: symbolOf,
  condition: uses.conditions ? currentCondition : initialCondition,
  chooseRule: uses.contextual ? findMatchInContext : findMatch,
  isContested: uses.fallbacks || uses.contextual ? isContested : undefined,
  callLexerAction,
  afterSkip: uses.tree ? noteSkippedMatch : undefined,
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
