// Recovery by `error` rules as Yacc does it, and the words with which actions take part in it.
import { ROW_WIDTH } from '../core/data';
import { END_TOKEN, ERROR_CELL, ERROR_TOKEN, NO_SYMBOL } from '../core/format';
import { peekLocation, placeEntry } from '../core/locations';
import { cellAt, mainReduction } from '../core/table';
import type { Location, Value } from '../core/types';
import { forbiddenCells } from './data';
import { uses } from './features';
import { syntaxError } from './messages';
import { describePrecisely } from './precise-errors';
import { dropFromLayout, QUIET_TOKENS, type RecoveringRun, type Recovery, resumeWithError } from './recovery';
import { type Visit, visitsAgain } from './repetition';
import { slots } from './slots';
import type { ErrorHash } from './types';

export interface YaccRecovery extends Recovery {
  errorCount?: number;
  /** The location of the first symbol that `error` takes the place of. */
  errorStart?: Location;
  /** How many tokens had been read at the last report, and how many taken at the last error. */
  reportedAt?: number;
  failedAt?: number;
  /** The entries that recovery has gone back to since a token was taken. */
  visits?: Visit[];
}

type YaccRun = RecoveringRun<YaccRecovery>;

/**
 * The cell to follow where the table has an error. Grammars for Yacc count on it to reduce even then, which is how it
 * reaches the states that shift `error`.
 */
export function reductionOnError({ states, top, symbol }: YaccRun): number {
  const state = states[top];
  const reduces = cellAt(state, ERROR_TOKEN) <= 0 && !forbiddenCells.includes(state * ROW_WIDTH + symbol);
  return reduces && mainReduction(state) ? ~mainReduction(state) : ERROR_CELL;
}

/** The highest stack entry whose state shifts `error`, or -1. */
function recoveryPoint({ states, top }: YaccRun): number {
  while (top >= 0 && cellAt(states[top], ERROR_TOKEN) <= 0) top--;
  return top;
}

/** Notes a recovery, and tells whether it repeats one at this token, as after `error { yyerrok; }`. Bison hangs there. */
function isStuck(run: YaccRun): boolean {
  const { recovery, tokenCount, symbol } = run;
  const top = recoveryPoint(run);
  const taken = tokenCount - (symbol > END_TOKEN ? 1 : 0);
  if (recovery.failedAt !== taken) recovery.visits = [];
  recovery.failedAt = taken;
  return visitsAgain(recovery.visits as Visit[], top, run.states[top], ERROR_TOKEN);
}

function noteError(run: YaccRun, [message, hash]: [string, ErrorHash]): void {
  run.recovery.lastError = syntaxError(message, hash);
  run.recovery.errorCount = countErrors(run) + 1;
}

function report(run: YaccRun, [message, hash]: [string, ErrorHash]): void {
  hash.recoverable = recoveryPoint(run) >= 0;
  noteError(run, [message, hash]);
  run.recovery.reportedAt = run.tokenCount;
  slots.report(run, message, hash);
}

/** Pops the stack until `error` fits, and puts it in front of the lookahead, or in its place if that is dropped. */
function recover(run: YaccRun, from: Location, drops: boolean): void {
  const top = recoveryPoint(run);
  if (top < 0 || (drops && (run.symbol || slots.nextSymbol(run)) === END_TOKEN)) throw run.recovery.lastError;
  if (uses.locations) run.recovery.errorStart = top < run.top ? peekLocation(run, top + 1, top + 1) : from;
  if (uses.layout && drops) dropFromLayout(run);
  resumeWithError(run, top, drops ? NO_SYMBOL : run.symbol, QUIET_TOKENS);
}

/** Reports unless three tokens have yet to be shifted since the last error, and drops a token that fails again. */
export function recoverLikeYacc(run: YaccRun): Value {
  const { recovery, lexer } = run;
  const stuck = isStuck(run);
  if (run.token === ERROR_TOKEN) {
    // A lexer returns `error` once it has reported a problem itself.
    recovery.lastError = lexer._lastError || syntaxError(...describePrecisely(run, 'syntax error'));
  } else if (!recovery.quietFor && !(stuck && recovery.reportedAt === run.tokenCount)) {
    report(run, describePrecisely(run));
  }
  recover(run, slots.matchLocation(lexer), stuck || recovery.quietFor === QUIET_TOKENS);
  return run;
}

/** The value of `error` is the error, and it reaches over all that it takes the place of. */
export function describeShiftedError(run: YaccRun): void {
  const { recovery, top } = run;
  if (recovery.lastError) run.values[top] = recovery.lastError;
  if (uses.locations) {
    const first = recovery.errorStart as Location;
    const location = slots.joinEdges(run.lines, first, run.lasts[top], run.hasRanges && !!first.range);
    placeEntry(run, top, location, location);
  }
}

/** The location of the rule from `base` to `top`, whose action is running. */
function ruleLocation(run: YaccRun, base: number, top: number): Location {
  return (run.isLocated && run.result._$) || peekLocation(run, base, top);
}

/** `yyerror(message)`: reports at the rule's location, or the one given, and lets the action go on. */
export function reportInAction(
  run: YaccRun,
  base: number,
  top: number,
  message: string,
  at = ruleLocation(run, base, top),
): void {
  report(run, describePrecisely(run, `${message}`, at));
}

/** `YYERROR`: pops the rule's symbols and recovers. It reports nothing. The action must return its result. */
export function raiseError(run: YaccRun, base: number): Value {
  const at = ruleLocation(run, base, run.top);
  run.isLocated = false;
  run.top = base - 1;
  if (run.recovery.reportedAt !== run.tokenCount) noteError(run, describePrecisely(run, 'syntax error', at));
  recover(run, at, isStuck(run));
  if (slots.afterPopping) slots.afterPopping(run);
  return run;
}

/** `yyerrok`. */
export function endRecovery({ recovery }: YaccRun): void {
  recovery.quietFor = 0;
}

/** `yyclearin`. */
export function clearLookahead(run: YaccRun): void {
  run.symbol = NO_SYMBOL;
}

/** `YYRECOVERING()`. */
export function isRecovering({ recovery }: YaccRun): boolean {
  return recovery.quietFor > 0;
}

/** `yynerrs`. */
export function countErrors({ recovery }: YaccRun): number {
  return recovery.errorCount || 0;
}
