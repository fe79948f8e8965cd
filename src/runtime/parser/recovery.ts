import { uses } from '../features';
import { END_TOKEN, ERROR_TOKEN } from '../format';
import { describeLikeGho, failLikeGho } from '../gho/errors';
import { noteInsertedError, recoverLikeGho } from '../gho/recovery';
import { errorWith } from '../messages';
import type { Location, Value } from '../types';
import { describeLikeJison } from './errors';
import { spanning } from './locations';
import { describePrecisely } from './precise-errors';
import { noteShifted, type Run, readSymbol } from './run';
import { cellAt, isAction } from './table';
import { callHandler, handleLikeYacc } from './yacc-recovery';

/** jison's recovery: back to the nearest state with any entry for `error`, dropping tokens while errors repeat. */
function recoverLikeJison(run: Run): void {
  let { top } = run;
  while (top >= 0 && !cellAt(run.states[top], ERROR_TOKEN)) top--;
  if (!run.recovering) {
    const [message, hash] = uses.preciseErrors ? describePrecisely(run) : describeLikeJison(run);
    hash.recoverable = top >= 0;
    run.parser.parseError(message, hash);
    if (top < 0) throw new Error(message);
  } else if (run.recovering === 3) {
    if (run.symbol === END_TOKEN || run.deferred === END_TOKEN) {
      throw new Error('Parsing halted while starting to recover from another error.');
    }
    noteShifted(run);
    run.symbol = readSymbol(run);
  }
  if (top < 0) throw new Error('Parsing halted. No suitable error recovery rule available.');
  if (uses.errorIsRule) {
    while (run.symbol !== END_TOKEN) run.symbol = readSymbol(run);
    throw new Error('Parsing halted while starting to recover from another error.');
  }
  run.top = top;
  run.deferred = run.symbol === ERROR_TOKEN ? 0 : run.symbol;
  run.symbol = ERROR_TOKEN;
  run.recovering = 3;
}

/** Deals with a lookahead that has no action. Returns `run` to go on from its `top` and `symbol`, or else the result. */
export function handleError(run: Run): Value {
  // biome-ignore lint/complexity/useOptionalChain: `?.` leaves a temporary in every parser
  if (uses.editor && run.unwind && run.unwind()) return run;
  if (uses.gho) {
    return uses.recovery ? recoverLikeGho(run) : failLikeGho(run, describeLikeGho(run, 'Parse error', ': ', false));
  } else if (uses.recovery) {
    if (uses.yaccRecovery) handleLikeYacc(run);
    else recoverLikeJison(run);
    return run;
  } else {
    const [message, hash] = uses.preciseErrors ? describePrecisely(run) : describeLikeJison(run);
    if (uses.yaccRecovery) callHandler(run, message, hash);
    else run.parser.parseError(message, hash);
    throw errorWith(message, hash);
  }
}

/** Keeps count after `symbol` is shifted during recovery. Returns the next lookahead, or 0 to read one. */
export function shiftedInRecovery(run: Run, symbol: number, top: number): number {
  const { deferred } = run;
  if (uses.gho && symbol === ERROR_TOKEN && run.isInserted) noteInsertedError(run, top);
  if (uses.gho) run.isInserted = false;
  if (uses.yaccRecovery && symbol === ERROR_TOKEN && run.lastError) run.values[top] = run.lastError;
  if (uses.yaccRecovery && uses.locations && symbol === ERROR_TOKEN) {
    const [first, last] = [run.errorStart as Location, run.locations[top]];
    run.locations[top] = spanning(first, last, !!(first.range && last.range));
  }
  if (deferred) {
    run.deferred = 0;
    if (uses.gho && !isAction(cellAt(run.states[top], deferred))) return 0;
    return deferred;
  }
  noteShifted(run);
  if (!(uses.yaccRecovery && symbol === ERROR_TOKEN)) (run.recovering as number)--;
  return 0;
}
