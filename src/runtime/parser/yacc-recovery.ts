import { uses } from '../features';
import { END_TOKEN, ERROR_TOKEN } from '../format';
import { errorWith } from '../messages';
import type { ErrorHash, Location } from '../types';
import { callHandler } from './errors';
import { describePrecisely } from './precise-errors';
import type { Run } from './run';
import { canTake } from './viability';

/** The highest stack entry from which `error` can be shifted, or -1. */
function recoveryPoint({ states, top }: Run): number {
  while (top >= 0 && !canTake(states, top, ERROR_TOKEN)) top--;
  return top;
}

function report(run: Run, [message, hash]: [string, ErrorHash]): void {
  hash.recoverable = recoveryPoint(run) >= 0;
  run.lastError = errorWith(message, hash);
  callHandler(run, message, hash);
}

/** `yyerror(message)` in an action: reports at the rule's location, or the one given, and lets the action go on. */
export function yyerror(run: Run, ruleAt: Location, message: string, at = ruleAt): void {
  report(run, describePrecisely(run, `${message}`, at));
}

/** Pops the stack until `error` fits, and puts it in front of the lookahead. `YYERROR` starts here. */
export function recoverLikeYacc(run: Run): void {
  const top = recoveryPoint(run);
  if (top < 0) throw run.lastError || errorWith(...describePrecisely(run, 'syntax error'));
  run.top = top;
  if (run.symbol !== ERROR_TOKEN) run.deferred = run.symbol;
  run.symbol = ERROR_TOKEN;
  run.recovering = 3;
  if (uses.preciseErrors) run.trailLength = 0;
}

/** Yacc's recovery: reports unless three tokens have yet to be shifted, and drops a token that fails again. */
export function handleLikeYacc(run: Run): void {
  // `yyerrok` right after `error` would otherwise report the same token forever.
  const again = run.failedAt === run.tokenCount;
  run.failedAt = run.tokenCount;
  if (run.recovering === 3 || again) {
    if (run.symbol === END_TOKEN) throw run.lastError || errorWith(...describePrecisely(run));
    run.symbol = 0;
  } else if (!run.recovering) {
    report(run, describePrecisely(run));
  }
  recoverLikeYacc(run);
}
