import { END_TOKEN, ERROR_CELL, ERROR_TOKEN } from '../../core/format';
import { cellAt } from '../../core/table';
import type { Value } from '../../core/types';
import { dropFromLayout, QUIET_TOKENS, resumeWithError } from '../../services/recovery';
import { uses } from '../features';
import { nextSymbol, noteShifted } from '../tokens';
import type { HostRun } from '../types';
import { describeError } from './errors';

const HALTED_IN_RECOVERY = 'Parsing halted while starting to recover from another error.';

/** jison's recovery: back to the nearest state with any entry for `error`, dropping tokens while errors repeat. */
export function recoverLikeJison(run: HostRun): Value {
  const { recovery } = run;
  let { top } = run;
  while (top >= 0 && cellAt(run.states[top], ERROR_TOKEN) === ERROR_CELL) top--;
  if (!recovery.quietFor) {
    const [message, hash] = describeError(run);
    hash.recoverable = top >= 0;
    run.parser.parseError(message, hash);
    if (top < 0) throw new Error(message);
  } else if (recovery.quietFor === QUIET_TOKENS) {
    if (run.symbol === END_TOKEN || recovery.deferred === END_TOKEN) throw new Error(HALTED_IN_RECOVERY);
    if (uses.layout) dropFromLayout(run);
    noteShifted(run);
    run.symbol = nextSymbol(run);
  }
  if (top < 0) throw new Error('Parsing halted. No suitable error recovery rule available.');
  if (uses.errorIsRule) {
    while (run.symbol !== END_TOKEN) run.symbol = nextSymbol(run);
    throw new Error(HALTED_IN_RECOVERY);
  }
  resumeWithError(run, top, run.symbol, QUIET_TOKENS);
  return run;
}
