// The parser and the lexer as jison makes them.

import { startOfFirstToken } from '../../core/locations';
import type { Edge, Run } from '../../core/run';
import type { Value } from '../../core/types';
import type { ErrorHash, ParserObject, TokenSource } from '../../services/types';
import { uses } from '../features';
import { describePreciseLexicalError } from '../lexer/errors';
import { type LexerActions, lexerWith, positionMethods } from '../lexer/lexer';
import { parserMethods, trace } from '../parser';
import { beginRun } from '../run';
import { sharedSlots } from '../shared-slots';
import { bindSlots, type Slots, slots } from '../slots';
import type { Code, HostRun, Lexer } from '../types';
import { jisonViews, withViews } from '../views';
import { createHeldToken, describeError, describeLexicalErrorLikeJison, holdToken } from './errors';
import { callPerformAction, performActionOf, withoutPerformAction } from './perform-action';
import { recoverLikeJison } from './recovery';

function throwUnlessRecoverable(this: ParserObject, message: string, hash: ErrorHash): void {
  if (!hash.recoverable) throw slots.createError(message, hash);
  this.trace(message);
}

function parseLikeJison(
  parser: ParserObject,
  code: Code,
  start: number,
  input: Value,
  parameters: Value[],
  prepare?: (run: HostRun) => void,
): Value {
  if (!uses.performAction && parser.performAction !== withoutPerformAction) withoutPerformAction();
  const run = beginRun(parser, code, start, input, parameters);
  if (!uses.preciseErrors) run.host = createHeldToken();
  // Actions and lexers reach the handler of `yy` through `yy.parser.parseError`.
  parser.parseError = run.yy.parseError || Object.getPrototypeOf(parser).parseError || throwUnlessRecoverable;
  if (uses.editor && prepare) prepare(run);
  const { actionFunctions } = code;
  return code.drive(run, uses.performAction ? actionFunctions.map(() => callPerformAction) : actionFunctions);
}

function reportLikeJison({ parser }: HostRun, message: string, hash: ErrorHash): void {
  parser.parseError(message, hash);
}

function failLikeJison(run: HostRun): never {
  const [message, hash] = describeError(run);
  reportLikeJison(run, message, hash);
  throw slots.createError(message, hash);
}

/** An empty rule has the whole place of the entry below it. */
function startLikeJison({ firsts }: Run, base: number, top: number): Edge {
  return firsts[Math.min(base, top)];
}

function hasRangesOption(lexer: TokenSource): boolean {
  return !!Object(lexer.options).ranges;
}

function acceptWithTrue(): boolean {
  return true;
}

export const jisonSlots: Slots = bindSlots({
  ...sharedSlots,
  parse: parseLikeJison,
  accept: acceptWithTrue,
  beforeReading: uses.preciseErrors ? undefined : holdToken,
  handleError: uses.recovery ? recoverLikeJison : failLikeJison,
  report: reportLikeJison,
  startOf: uses.tightLocations ? startOfFirstToken : startLikeJison,
  hasRanges: hasRangesOption,
  describeLexicalError: uses.preciseErrors ? describePreciseLexicalError : describeLexicalErrorLikeJison,
});

/** The prototype of a grammar's parsers. */
export function createJisonParser(code: Code): ParserObject {
  const members = {
    yy: {},
    parseError: throwUnlessRecoverable,
    trace,
    ...parserMethods(code),
    performAction: uses.performAction ? performActionOf(code) : withoutPerformAction,
  };
  return withViews(members, jisonViews);
}

export function createJisonLexer(actions: LexerActions): Lexer {
  return lexerWith(actions, {
    ...positionMethods,
    parseError(message: string, hash: ErrorHash) {
      if (!this.yy.parser) throw slots.createError(message, hash);
      this.yy.parser.parseError(message, hash);
    },
  });
}
