import { uses } from '../features';
import { END_TOKEN, ERROR_TOKEN } from '../format';
import { errorWith } from '../messages';
import type { ErrorHash, Location } from '../types';
import { describePrecisely } from './precise-errors';
import { type Visit, visitsAgain } from './repetition';
import { type Run, readSymbol } from './run';
import { cellAt } from './table';

/** The highest stack entry whose state shifts `error`, or -1. */
function recoveryPoint({ states, top }: Run): number {
  while (top >= 0 && cellAt(states[top], ERROR_TOKEN) <= 0) top--;
  return top;
}

/** How many tokens have been shifted or dropped. */
function tokensTaken({ tokenCount, symbol }: Run): number {
  return (tokenCount as number) - (symbol > END_TOKEN ? 1 : 0);
}

/** Notes a recovery, and tells whether it repeats one at this token, as after `error { yyerrok; }`. Bison hangs there. */
function isStuck(run: Run): boolean {
  const top = recoveryPoint(run);
  if (run.failedAt !== tokensTaken(run)) run.recoveries = [];
  run.failedAt = tokensTaken(run);
  return visitsAgain(run.recoveries as Visit[], top, run.states[top], ERROR_TOKEN);
}

export function callHandler({ parser, yy }: Run, message: string, hash: ErrorHash): void {
  (yy.parseError || parser.parseError).call(parser, message, hash);
}

function report(run: Run, [message, hash]: [string, ErrorHash]): void {
  hash.recoverable = recoveryPoint(run) >= 0;
  run.lastError = errorWith(message, hash);
  run.reportedAt = run.tokenCount;
  (run.errorCount as number)++;
  callHandler(run, message, hash);
}

/** `yyerror(message)` in an action: reports at the rule's location, or the one given, and lets the action go on. */
export function yyerror(run: Run, ruleAt: Location, message: string, at = ruleAt): void {
  report(run, describePrecisely(run, `${message}`, at));
}

/** Pops the stack until `error` fits, and puts it in front of the lookahead, or in its place if that is dropped. */
function recover(run: Run, from: Location, drops: boolean): void {
  const top = recoveryPoint(run);
  if (top < 0 || (drops && (run.symbol || readSymbol(run)) === END_TOKEN)) throw run.lastError;
  if (uses.locations) run.errorStart = top < run.top ? run.locations[top + 1] : from;
  run.top = top;
  run.deferred = drops ? 0 : run.symbol;
  run.symbol = ERROR_TOKEN;
  run.recovering = 3;
}

/** `YYERROR` in the action of a rule at `ruleAt`, whose symbols have been popped. It reports nothing. */
export function raiseError(run: Run, ruleAt: Location): void {
  if (run.reportedAt !== run.tokenCount) {
    run.lastError = errorWith(...describePrecisely(run, 'syntax error', ruleAt));
    (run.errorCount as number)++;
  }
  recover(run, ruleAt, isStuck(run));
}

/** Yacc's recovery: reports unless three tokens have yet to be shifted, and drops a token that fails again. */
export function handleLikeYacc(run: Run): void {
  const stuck = isStuck(run);
  if (run.token === ERROR_TOKEN) {
    // A lexer returns `error` once it has reported a problem itself.
    run.lastError = run.lexer._lastError || errorWith(...describePrecisely(run, 'syntax error'));
  } else if (!run.recovering && !(stuck && run.reportedAt === run.tokenCount)) {
    report(run, describePrecisely(run));
  }
  recover(run, run.lexer.yylloc, stuck || run.recovering === 3);
}
