// What every way of recovering by `error` rules has in common: the parser pops its stack, shifts `error`, and keeps
// quiet about further errors until it has shifted a few tokens.
import { ERROR_TOKEN, NO_SYMBOL } from '../core/format';
import type { RunWithSavedStack } from './saved-stack';
import type { ErrorHash } from './types';

export const QUIET_TOKENS = 3;

export interface Recovery {
  /** How many more tokens must be shifted before errors are reported again. */
  quietFor: number;
  /** The lookahead that `error` stands in front of. */
  deferred: number;
  lastError?: ErrorHash;
}

export interface RecoveringRun<State extends Recovery = Recovery> extends RunWithSavedStack {
  recovery: State;
}

export function createRecovery(): Recovery {
  return { quietFor: 0, deferred: NO_SYMBOL, lastError: undefined };
}

/** Cuts the stack back to `top` and makes `error` the lookahead, with `deferred` to follow it. */
export function resumeWithError(run: RecoveringRun, top: number, deferred: number, quietFor: number): void {
  run.top = top;
  run.symbol = ERROR_TOKEN;
  run.recovery.deferred = deferred === ERROR_TOKEN ? NO_SYMBOL : deferred;
  run.recovery.quietFor = quietFor;
}
