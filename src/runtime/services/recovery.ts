// What every way of recovering by `error` rules has in common: the parser pops its stack, shifts `error`, and keeps
// quiet about further errors until it has shifted a few tokens.
import { ERROR_TOKEN, NO_SYMBOL } from '../core/format';
import { layoutTokens } from './data';
import { uses } from './features';
import { unpairLevel } from './layout/edits';
import { doubtBrackets } from './layout/layout';
import type { RunWithSavedStack } from './saved-stack';
import { afterToken, stackOf } from './stacks';
import type { ErrorHash, HostedRun, LexerObject } from './types';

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

/** Recovery is about to drop the lookahead. If that is an INDENT, its DEDENT must not end another block. */
export function dropFromLayout({ cursor, lexer, token }: HostedRun): void {
  if (cursor && token === layoutTokens[0]) unpairLevel(lexer._layout);
}

/**
 * A rule such as `error NEWLINE` would wait in vain after a bracket that is never closed, so it lets the next line end
 * the brackets. Returns true if that line starts with the lookahead, which the lexer will then give again.
 */
function endsBrackets({ cursor, lexer, states, top }: HostedRun, hasLookahead: boolean): boolean {
  const afterError = cursor && afterToken(stackOf(states, top), ERROR_TOKEN);
  const awaitsLayout = afterError && layoutTokens.some((token) => afterToken(afterError, token as number));
  return !!awaitsLayout && doubtBrackets(lexer as LexerObject, hasLookahead);
}

/** Cuts the stack back to `top` and makes `error` the lookahead, with `deferred` to follow it. */
export function resumeWithError(run: RecoveringRun, top: number, deferred: number, quietFor: number): void {
  run.top = top;
  run.symbol = ERROR_TOKEN;
  run.recovery.deferred = deferred === ERROR_TOKEN ? NO_SYMBOL : deferred;
  if (uses.layout && endsBrackets(run, run.recovery.deferred !== NO_SYMBOL)) run.recovery.deferred = NO_SYMBOL;
  run.recovery.quietFor = quietFor;
}
