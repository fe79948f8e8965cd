// A parse as jison-gho runs it: between hooks, and with exceptions passed to the error handler.

import { endOfLast, startOfFirstToken } from '../../core/locations';
import type { Result } from '../../core/run';
import type { Value } from '../../core/types';
import type { ErrorHash, ParserObject } from '../../services/types';
import { parameterNames } from '../data';
import { uses } from '../features';
import { describePreciseLexicalError } from '../lexer/errors';
import { lex, next } from '../lexer/lex';
import { createRun, showToLexer, startLexer } from '../run';
import { sharedSlots } from '../shared-slots';
import { copySharedState } from '../shared-state';
import { bindSlots, type Slots } from '../slots';
import type { Code, HostRun } from '../types';
import { describeLikeGho, failLikeGho, reportLikeGho } from './errors';
import { callGhoLexerAction, createLexerError, describeLexicalErrorLikeGho, passToGhoHandler } from './lexer';
import {
  copyOfLexerLocation,
  createGhoLocation,
  endOfLocated,
  hasOwnFields,
  joinGhoEdges,
  startOfLocated,
} from './locations';
import { recoverLikeGho, shiftedInGhoRecovery } from './recovery';
import type { GhoRun, GhoState } from './run';

const NO_STACK: never[] = [];
const NO_RESULT: Result = { $: undefined, _$: undefined };
const IDLE: GhoState = { isFast: false, isHandling: false, lastValue: true };

/**
 * A collection that has seen a run on the parser takes all that the run holds for long-lived. V8 would then allocate
 * the like in the old generation, and parse at half the speed.
 */
function release(run: GhoRun): void {
  run.values = run.states = NO_STACK;
  if (uses.locations) run.firsts = run.lasts = NO_STACK;
  if (uses.keptLocations) run.locations = NO_STACK;
  if (uses.actionFunctions || uses.locations) run.result = NO_RESULT;
  run.cursor = undefined;
  run.host = IDLE;
}

/** Runs the parse between its hooks. An exception goes to the error handler, unless that is where it comes from. */
function driveWithHooks(run: GhoRun, code: Code): Value {
  const { parser, lexer, yy } = run;
  let result: Value = false;
  try {
    if (parser.pre_parse) parser.pre_parse(yy);
    if (yy.pre_parse) yy.pre_parse.call(parser, yy);
    result = code.drive(run, code.actionFunctions);
    if (result === undefined) result = true;
  } catch (exception) {
    if (uses.noTryCatch) {
      throw exception;
    } else {
      const { JisonParserError: ParserError } = parser;
      const isReported =
        exception instanceof ParserError || exception instanceof (lexer.JisonLexerError || ParserError);
      if (isReported || run.host.isHandling) throw exception;
      result = failLikeGho(
        run,
        parser.constructParseErrorInfo('Parsing aborted due to exception.', exception, null, false),
      );
    }
  } finally {
    if (!uses.noTryCatch) result = parser.cleanupAfterParse(result, true);
  }
  return uses.noTryCatch ? parser.cleanupAfterParse(result, true) : result;
}

/** `parse` as jison-gho has it, with one lexer object from parse to parse. */
function parseLikeGho(
  parser: ParserObject,
  code: Code,
  start: number,
  input: Value,
  parameters: Value[],
  prepare?: (run: HostRun) => void,
): Value {
  const { _run: outer, parseError, quoteName } = parser;
  // A parse within a parse gets a lexer of its own.
  const lexer = (!outer && parser.__lexer__) || Object.create(parser.lexer);
  if (!outer) parser.__lexer__ = lexer;
  const yy = copySharedState(parser.yy);
  if (uses.parameters) {
    parameterNames.forEach((name, index) => {
      if (parameters[index] !== undefined) yy[name] = parameters[index];
    });
  }
  yy.lexer = lexer;
  yy.parser = parser;
  // V8 tracks how long the objects of a literal live, but not copies. See `release`.
  const run: GhoRun = { ...createRun(parser, lexer, startLexer(lexer, yy, input), yy, code, start, parameters) };
  showToLexer(run);
  if (uses.actionFunctions) run.result.yy = yy;
  if (uses.editor && prepare) prepare(run);
  run.host = { isFast: !!run.lexer.canIUse && run.lexer.canIUse().fastLex, isHandling: false, lastValue: true };
  parser._run = run;
  parser.quoteName = yy.quoteName || parser.originalQuoteName;
  parser.parseError = function (message, hash, ErrorClass = parser.JisonParserError) {
    run.host.isHandling = true;
    const outcome = (yy.parseError || parser.originalParseError).call(this, message, hash, ErrorClass);
    run.host.isHandling = false;
    return outcome;
  };
  try {
    return driveWithHooks(run, code);
  } finally {
    release(run);
    parser._run = outer;
    parser.quoteName = quoteName;
    parser.parseError = parseError;
  }
}

function readsWithoutHooks({ lexer, host }: GhoRun): boolean {
  return host.isFast && lexer.fastLex === lex && lexer.next === next;
}

function askGhoLexer({ lexer, host }: GhoRun): Value {
  return host.isFast ? lexer.fastLex() : lexer.lex();
}

function failWithoutRecovery(run: GhoRun): Value {
  return failLikeGho(run, describeLikeGho(run, 'Parse error', ': ', false));
}

function reportWithMessage(run: GhoRun, _message: string, hash: ErrorHash): Value {
  return reportLikeGho(run, hash);
}

function noteLastValue({ host }: GhoRun, value: Value): void {
  host.lastValue = value;
}

/** What `$$` starts as in an action that assigns to it before it reads it. */
export function lastValueOf({ host }: GhoRun): Value {
  return host.lastValue;
}

function alwaysHasRanges(): boolean {
  return true;
}

export const ghoSlots: Slots = bindSlots({
  ...sharedSlots,
  parse: parseLikeGho,
  readsDirectly: readsWithoutHooks,
  askLexer: askGhoLexer,
  afterReduction: uses.lastValue ? noteLastValue : undefined,
  handleError: uses.recovery ? recoverLikeGho : failWithoutRecovery,
  shiftedInRecovery: shiftedInGhoRecovery,
  report: reportWithMessage,
  startOf: uses.tightLocations ? startOfFirstToken : startOfLocated,
  endOf: uses.tightLocations ? endOfLast : endOfLocated,
  joinEdges: joinGhoEdges,
  hasOwnFields,
  createLocation: createGhoLocation,
  locationToShift: copyOfLexerLocation,
  hasRanges: alwaysHasRanges,
  callLexerAction: callGhoLexerAction,
  createError: createLexerError,
  describeLexicalError: uses.preciseErrors ? describePreciseLexicalError : describeLexicalErrorLikeGho,
  onUnrecognizedText: passToGhoHandler,
});
