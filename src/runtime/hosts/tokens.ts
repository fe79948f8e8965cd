// Reading a token and shifting it, for every host. V8 inlines under 1 kB of bytecode into the parse loop, and the usual
// path here takes most of that, so each rare case is a function of its own.

import { valueAt } from '../core/cursor';
import { END_TOKEN, ERROR_TOKEN, NO_SYMBOL, TOKEN_WITH_VALUE } from '../core/format';
import { placeEntry } from '../core/locations';
import { scan } from '../core/scanner';
import { idOf } from '../core/symbols';
import { symbolKinds } from '../core/table';
import type { Value } from '../core/types';
import { shiftInserted } from '../services/insertion';
import { unreadInLayout } from '../services/layout/layout';
import { markStack, noteShift } from '../services/saved-stack';
import { traceShift, traceToken } from '../services/trace';
import { uses } from './features';
import { matchOnce, takeFoundMatch } from './lexer/matching';
import { offers } from './offers';
import { slots } from './slots';
import type { HostRun, Lexer, LexerCursor } from './types';

/** Goes on from where `scan` has stopped, or could not start, up to the next token. */
function finishScan(cursor: LexerCursor): Value {
  for (;;) {
    const token = (cursor.isEdited ? matchOnce(cursor) : takeFoundMatch(cursor)) || (!cursor.isEdited && scan(cursor));
    if (token) return token;
  }
}

/** Whether tokens come straight from the scanner. Layout tokens come from a layer between it and `lex`. */
function isScanning(run: HostRun): boolean {
  return uses.lexer && !uses.layout && (!offers.lex || (run.cursor !== undefined && slots.readsDirectly(run)));
}

/** The column of the next token if the scanner alone can tell it, or else `NO_SYMBOL`. */
function tryScan(run: HostRun): number {
  if (uses.tokenStack && run.stackedTokens.length > 0) return NO_SYMBOL;
  const cursor = run.cursor as LexerCursor;
  return uses.lexer && !uses.layout && isScanning(run) && cursor.isEdited === false ? scan(cursor) : NO_SYMBOL;
}

/** The token where `tryScan` has none. */
function askHost(run: HostRun): Value {
  if (!uses.lexer || uses.layout) return slots.askLexer(run) || END_TOKEN;
  else if (offers.lex && !isScanning(run)) return slots.askLexer(run) || END_TOKEN;
  else return finishScan(run.cursor as LexerCursor);
}

function askForStackedToken(run: HostRun): Value {
  const token = run.stackedTokens.pop() || askHost(run);
  if (!Array.isArray(token)) return token;
  run.stackedTokens = token;
  return token.pop();
}

function readFromHost(run: HostRun): number {
  run.token = idOf(uses.tokenStack ? askForStackedToken(run) : askHost(run));
  return slots.columnOf(run.token);
}

function readSymbol(run: HostRun): number {
  let symbol = tryScan(run);
  if (symbol === NO_SYMBOL) symbol = readFromHost(run) | 0;
  else run.token = symbol;
  if (uses.trace) traceToken(run);
  return symbol;
}

/** After an insertion, reads the lookahead again if its text is now another token. */
function rereadSymbol(run: HostRun): number {
  const lexer = run.lexer as Lexer;
  run.insertions.isRereading = false;
  const isOutdone = run.cursor && (uses.layout ? unreadInLayout(lexer) : slots.unreadIfOutdone(lexer));
  return isOutdone ? readSymbol(run) : slots.columnOf(run.token);
}

function countToken(run: HostRun, symbol: number): number {
  if (symbol !== END_TOKEN) run.tokenCount++;
  return symbol;
}

export function nextSymbol(run: HostRun): number {
  if (uses.contextual && run.cursor?.context) run.cursor.context.state = run.states[run.top];
  if (uses.insertions && uses.contextual && run.insertions.isRereading) return rereadSymbol(run);
  if (slots.beforeReading) slots.beforeReading(run);
  if (uses.insertions && run.insertions.depths.length > 0) run.insertions.depths = [];
  if (uses.skippedText && run.cursor) run.cursor.skippedFrom = run.cursor.end;
  return uses.tokenCount ? countToken(run, readSymbol(run)) : readSymbol(run);
}

/** Makes the lexer's token the one that actions see as `yytext` and its like. */
export function noteShifted(run: HostRun): void {
  if (uses.shiftedText) run.yytext = run.lexer.yytext;
  if (uses.shiftedLength) run.yyleng = run.lexer.yyleng;
  if (uses.shiftedPlace) {
    run.yylineno = run.lexer.yylineno;
    run.yyloc = run.lexer.yylloc;
  }
}

function placeByLocation(run: HostRun, top: number): void {
  const location = slots.locationToShift(run.lexer);
  placeEntry(run, top, location, location);
}

/** A token's place is two indices, unless the lexer has made a location, or now counts its lines in another way. */
function placeToken(run: HostRun, top: number): void {
  const { cursor } = run;
  if (!offers.yylloc && !offers.lex && !uses.eagerLocations) {
    placeEntry(run, top, (cursor as LexerCursor).start, (cursor as LexerCursor).end);
  } else if (
    uses.lexer &&
    !uses.eagerLocations &&
    cursor !== undefined &&
    cursor.isEdited === false &&
    cursor.lines === run.lines
  ) {
    // This is `placeEntry`, without a call for V8 to inline.
    run.firsts[top] = cursor.start;
    run.lasts[top] = cursor.end;
    if (uses.keptLocations) run.locations[top] = undefined;
  } else {
    placeByLocation(run, top);
  }
}

/** `error` stands in front of a lookahead, which comes next. Any other token brings the end of recovery nearer. */
function countInRecovery(run: HostRun, top: number, symbol: number): number {
  const { recovery } = run;
  run.top = top;
  const wasDeferring = recovery.deferred !== NO_SYMBOL;
  const counts = slots.shiftedInRecovery(run, symbol);
  const { deferred } = recovery;
  recovery.deferred = NO_SYMBOL;
  if (uses.preciseErrors && symbol === ERROR_TOKEN) markStack(run, top);
  if (!wasDeferring) noteShifted(run);
  if (!wasDeferring && counts) recovery.quietFor--;
  return deferred;
}

function tokenValue({ cursor, lexer }: HostRun, symbol: number): Value {
  if (!uses.lexer) return lexer.yytext;
  else if (offers.lex && cursor === undefined) return lexer.yytext;
  else return symbolKinds[symbol] === TOKEN_WITH_VALUE ? valueAt(cursor as LexerCursor) : undefined;
}

export function shift(run: HostRun, top: number, symbol: number): number {
  if (uses.trace) traceShift(run, top);
  if (uses.preciseErrors) noteShift(run, top, symbol);
  if (uses.insertions && run.insertions.deferred !== NO_SYMBOL) return shiftInserted(run, top);
  run.values[top] = tokenValue(run, symbol);
  if (uses.locations) placeToken(run, top);
  // Recovery is quiet from the moment that it puts `error` in, unless an action ends that before it is shifted.
  if (uses.recovery && (run.recovery.quietFor | run.recovery.deferred) !== 0) return countInRecovery(run, top, symbol);
  if (uses.shiftedText || uses.shiftedPlace) noteShifted(run);
  return NO_SYMBOL;
}
