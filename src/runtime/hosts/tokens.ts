// Reading a token and shifting it, for every host.

import { valueAt } from '../core/cursor';
import { END_TOKEN, NO_SYMBOL, TOKEN_WITH_VALUE } from '../core/format';
import { placeEntry } from '../core/locations';
import { idOf, scanToken } from '../core/scanner';
import { symbolKinds } from '../core/table';
import type { Value } from '../core/types';
import { shiftInserted } from '../services/insertion';
import { unreadInLayout } from '../services/layout/layout';
import { markStack } from '../services/saved-stack';
import { traceShift, traceToken } from '../services/trace';
import { uses } from './features';
import { offers } from './offers';
import { slots } from './slots';
import type { HostRun, Lexer, LexerCursor } from './types';

function nextToken(run: HostRun): Value {
  // Layout tokens come from a layer between the scanner and `lex`.
  if (!uses.lexer || uses.layout) return slots.askLexer(run) || END_TOKEN;
  else if (offers.lex && (run.cursor === undefined || !slots.readsDirectly(run)))
    return slots.askLexer(run) || END_TOKEN;
  else return scanToken(run.cursor as LexerCursor);
}

function nextStackedToken(run: HostRun): Value {
  const token = run.stackedTokens.pop() || nextToken(run);
  if (!Array.isArray(token)) return token;
  run.stackedTokens = token;
  return token.pop();
}

function takeToken(run: HostRun): void {
  run.token = idOf(uses.tokenStack ? nextStackedToken(run) : nextToken(run));
  if (uses.trace) traceToken(run);
}

/** After an insertion, reads the lookahead again if its text is now another token. */
function rereadToken(run: HostRun): void {
  const lexer = run.lexer as Lexer;
  run.insertions.isRereading = false;
  if (run.cursor && (uses.layout ? unreadInLayout(lexer) : slots.unreadIfOutdone(lexer))) takeToken(run);
}

export function nextSymbol(run: HostRun): number {
  const { cursor } = run;
  if (uses.contextual && cursor?.context) cursor.context.state = run.states[run.top];
  if (uses.insertions && uses.contextual && run.insertions.isRereading) {
    rereadToken(run);
  } else {
    if (slots.beforeReading) slots.beforeReading(run);
    if (uses.preciseErrors) markStack(run);
    if (uses.insertions && run.insertions.depths.length > 0) run.insertions.depths = [];
    if (uses.skippedText && cursor) cursor.skippedFrom = cursor.end;
    takeToken(run);
    if (uses.tokenCount && run.token !== END_TOKEN) run.tokenCount++;
  }
  return slots.columnOf(run.token);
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

/** A token's place is two indices, unless the lexer has made a location, or now counts its lines in another way. */
function placeToken(run: HostRun): void {
  const { cursor, top } = run;
  if (!offers.yylloc && !offers.lex && !uses.eagerLocations) {
    placeEntry(run, top, (cursor as LexerCursor).start, (cursor as LexerCursor).end);
  } else if (
    uses.lexer &&
    !uses.eagerLocations &&
    cursor !== undefined &&
    cursor.isEdited === false &&
    cursor.lines === run.lines
  ) {
    placeEntry(run, top, cursor.start, cursor.end);
  } else {
    const location = slots.locationToShift(run.lexer);
    placeEntry(run, top, location, location);
  }
}

/** `error` stands in front of a lookahead, which comes next. Any other token brings the end of recovery nearer. */
function countInRecovery(run: HostRun, symbol: number): void {
  const { recovery } = run;
  const wasDeferring = recovery.deferred !== NO_SYMBOL;
  const counts = slots.shiftedInRecovery(run, symbol);
  run.symbol = recovery.deferred;
  recovery.deferred = NO_SYMBOL;
  if (uses.preciseErrors) markStack(run);
  if (wasDeferring) return;
  noteShifted(run);
  if (counts) recovery.quietFor--;
}

export function shift(run: HostRun): void {
  const { cursor, values, top, symbol } = run;
  if (uses.trace) traceShift(run);
  if (uses.insertions && run.insertions.deferred !== NO_SYMBOL) {
    shiftInserted(run);
    return;
  }
  if (!uses.lexer) values[top] = run.lexer.yytext;
  else if (offers.lex && cursor === undefined) values[top] = run.lexer.yytext;
  else values[top] = symbolKinds[symbol] === TOKEN_WITH_VALUE ? valueAt(cursor as LexerCursor) : undefined;
  if (uses.locations) placeToken(run);
  run.symbol = NO_SYMBOL;
  if (uses.recovery && (run.recovery.quietFor !== 0 || run.recovery.deferred !== NO_SYMBOL))
    countInRecovery(run, symbol);
  else if (uses.shiftedText || uses.shiftedPlace) noteShifted(run);
}
