import { parserOptions } from '../data';
import { uses } from '../features';
import { END_TOKEN, ERROR_TOKEN } from '../format';
import { noteShifted, type Run, readSymbol } from '../parser/run';
import { cellAt, isAction } from '../parser/table';
import type { ErrorHash, Value } from '../types';
import { describeLikeGho, failLikeGho, reportLikeGho } from './errors';
import { joinLocations } from './locations';

/** The highest stack entry that has an action for `error`, or -1. At the end of input each is tried only once. */
export function ghoRecoveryPoint(run: Run): number {
  if (uses.errorIsRule) return -1;
  const atEnd = run.symbol === END_TOKEN;
  let top = atEnd && run.recoveredAt !== undefined ? Math.min(run.top, run.recoveredAt - 1) : run.top;
  while (top >= 0 && !isAction(cellAt(run.states[top], ERROR_TOKEN))) top--;
  if (atEnd && top >= 0) run.recoveredAt = top;
  return top;
}

function haltLikeGho(run: Run): Value {
  const previous = run.lastHash as ErrorHash;
  const cause = ` while starting to recover from another error -- previous error which resulted in this fatal result: ${previous.errStr}`;
  const hash = describeLikeGho(run, 'Parsing halted', cause, false);
  hash.extra_error_attributes = previous;
  return failLikeGho(run, hash);
}

/** jison-gho's recovery, in which a handler's result ends the parse. Returns `run` to go on, or else the result. */
export function recoverLikeGho(run: Run): Value {
  const top = ghoRecoveryPoint(run);
  if (!run.recovering) {
    const hash = describeLikeGho(run, 'Parse error', ': ', top >= 0);
    run.lastError = hash;
    const outcome = reportLikeGho(run, hash);
    if (outcome !== undefined) return outcome;
    if (top < 0 || !hash.recoverable) return false;
  }
  if (top < 0) return haltLikeGho(run);
  const discardCount = (parserOptions.errorRecoveryTokenDiscardCount as number) || 3;
  if (run.recovering === discardCount) {
    noteShifted(run);
    run.symbol = readSymbol(run);
  }
  run.top = top;
  run.deferred = run.symbol === ERROR_TOKEN ? 0 : run.symbol;
  run.symbol = ERROR_TOKEN;
  run.isInserted = true;
  run.recovering = discardCount;
  if (uses.lastValue) run.lastValue = run.lastError;
  if (uses.preciseErrors) run.trailLength = 0;
  return run;
}

/** An `error` that recovery put in has the hash as its value, and reaches from the first bad token to the last read. */
export function noteInsertedError(run: Run, top: number): void {
  const hash = run.lastError as ErrorHash;
  run.values[top] = hash;
  if (uses.locations) run.locations[top] = joinLocations(hash.loc || run.locations[top], run.locations[top]);
}
