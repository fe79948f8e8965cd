import { END_TOKEN, ERROR_CELL, ERROR_TOKEN, NO_SYMBOL } from '../../core/format';
import { peekLocation, placeEntry } from '../../core/locations';
import { cellAt } from '../../core/table';
import type { Value } from '../../core/types';
import { dropFromLayout, QUIET_TOKENS, resumeWithError } from '../../services/recovery';
import { markStack } from '../../services/saved-stack';
import type { ErrorHash } from '../../services/types';
import { parserOptions } from '../data';
import { uses } from '../features';
import { nextSymbol, noteShifted } from '../tokens';
import { describeLikeGho, failLikeGho, reportLikeGho } from './errors';
import { joinLocations } from './locations';
import type { GhoRun } from './run';

/** The highest stack entry that has an action for `error`, or -1. At the end of input each is tried only once. */
export function ghoRecoveryPoint(run: GhoRun): number {
  if (uses.errorIsRule) return -1;
  const atEnd = run.symbol === END_TOKEN;
  let top = atEnd && run.host.recoveredAt !== undefined ? Math.min(run.top, run.host.recoveredAt - 1) : run.top;
  while (top >= 0 && cellAt(run.states[top], ERROR_TOKEN) === ERROR_CELL) top--;
  if (atEnd && top >= 0) run.host.recoveredAt = top;
  return top;
}

function haltLikeGho(run: GhoRun): Value {
  const previous = run.host.lastHash as ErrorHash;
  const cause = ` while starting to recover from another error -- previous error which resulted in this fatal result: ${previous.errStr}`;
  const hash = describeLikeGho(run, 'Parsing halted', cause, false);
  hash.extra_error_attributes = previous;
  return failLikeGho(run, hash);
}

/** jison-gho's recovery, in which a handler's result ends the parse. Returns `run` to go on, or else the result. */
export function recoverLikeGho(run: GhoRun): Value {
  const top = ghoRecoveryPoint(run);
  if (!run.recovery.quietFor) {
    const hash = describeLikeGho(run, 'Parse error', ': ', top >= 0);
    run.recovery.lastError = hash;
    const outcome = reportLikeGho(run, hash);
    if (outcome !== undefined) return outcome;
    if (top < 0 || !hash.recoverable) return false;
  }
  if (top < 0) return haltLikeGho(run);
  const discardCount = (parserOptions.errorRecoveryTokenDiscardCount as number) || QUIET_TOKENS;
  if (run.recovery.quietFor === discardCount) {
    if (uses.layout) dropFromLayout(run);
    noteShifted(run);
    run.symbol = nextSymbol(run);
  }
  resumeWithError(run, top, run.symbol, discardCount);
  run.host.isInserted = true;
  if (uses.lastValue) run.host.lastValue = run.recovery.lastError;
  if (uses.preciseErrors) markStack(run, top);
  return run;
}

/** An `error` that recovery put in has the hash as its value, and reaches from the first bad token to the last read. */
function describeInsertedError(run: GhoRun): void {
  const { top } = run;
  const hash = run.recovery.lastError as ErrorHash;
  run.values[top] = hash;
  if (uses.locations) {
    const last = peekLocation(run, top, top);
    const location = joinLocations(hash.loc || last, last);
    placeEntry(run, top, location, location);
  }
}

export function shiftedInGhoRecovery(run: GhoRun, symbol: number): boolean {
  const { recovery, host } = run;
  if (symbol === ERROR_TOKEN && host.isInserted) describeInsertedError(run);
  host.isInserted = false;
  // A lookahead that does not fit after `error` either is dropped at once.
  if (cellAt(run.states[run.top], recovery.deferred) === ERROR_CELL) {
    if (uses.layout && recovery.deferred !== NO_SYMBOL) dropFromLayout(run);
    recovery.deferred = NO_SYMBOL;
  }
  return true;
}
