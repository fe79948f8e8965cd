// The `bison` dialect: jison's objects, with Yacc's way of handling errors.

import { ERROR_CELL, ERROR_TOKEN, INVALID_TOKEN } from '../../core/format';
import { symbolOf, UNKNOWN_SYMBOL } from '../../core/symbols';
import type { Location, Value } from '../../core/types';
import { describeShiftedError, recoverLikeYacc, reductionOnError } from '../../services/error-rules';
import { syntaxError } from '../../services/messages';
import { describePrecisely } from '../../services/precise-errors';
import type { ErrorHash, HostedRun, ParserObject, TokenSource } from '../../services/types';
import { uses } from '../features';
import { skipText } from '../lexer/cursor';
import { describePreciseLexicalError, nextCharacter, passToHandler } from '../lexer/errors';
import { type LexerActions, type LexerMembers, lexerWith, positionMethods } from '../lexer/lexer';
import { offered, offers } from '../offers';
import { parserMethods, trace } from '../parser';
import { beginRun } from '../run';
import { decide, sharedSlots } from '../shared-slots';
import { bindSlots, type Slots } from '../slots';
import type { Code, HostRun, Lexer } from '../types';
import { jisonViews, withViews } from '../views';

/** Bison's default handler prints too. Otherwise nothing would show that the input was wrong. */
export function throwOrPrint(message: string, hash: ErrorHash): void {
  if (!hash.recoverable) throw syntaxError(message, hash);
  if (uses.errorRules) console.error(message);
}

function parseLikeBison(
  parser: ParserObject,
  code: Code,
  start: number,
  input: Value,
  parameters: Value[],
  prepare?: (run: HostRun) => void,
): Value {
  const run = beginRun(parser, code, start, input, parameters);
  if (uses.parameters && uses.lexerActions) run.lexer._parameters = parameters;
  if (uses.editor && prepare) prepare(run);
  return code.drive(run, code.actionFunctions);
}

function reportLikeBison({ parser, yy }: Pick<HostedRun, 'parser' | 'yy'>, message: string, hash: ErrorHash): void {
  (yy.parseError || parser.parseError).call(parser, message, hash);
}

/** Makes the hash of a character that no rule matches the one that a lexer gives, whose match is then empty. */
function describeAsLexer(hash: ErrorHash): void {
  const { loc } = hash;
  loc.last_line = loc.first_line;
  loc.last_column = loc.first_column;
  loc.range[1] = loc.range[0];
  hash.text = '';
  delete hash.state;
}

function failLikeBison(run: HostRun): never {
  const [message, hash] = describePrecisely(run);
  if (!offers.lex && run.token === INVALID_TOKEN) describeAsLexer(hash);
  reportLikeBison(run, message, hash);
  throw syntaxError(message, hash);
}

/** `recover` has its own way out of a state that nothing fits. */
function decideLikeYacc(run: HostRun): number {
  const cell = decide(run);
  return cell === ERROR_CELL && !(uses.editor && run.repairer) ? reductionOnError(run) : cell;
}

function shiftedInYaccRecovery(run: HostRun, symbol: number): boolean {
  if (symbol === ERROR_TOKEN) describeShiftedError(run);
  return symbol !== ERROR_TOKEN;
}

/** A lexer returns `error` to start recovery, not to have it shifted. */
function columnLikeYacc(id: Value): number {
  return id === ERROR_TOKEN || typeof id !== 'number' ? UNKNOWN_SYMBOL : symbolOf(id);
}

/**
 * Gives a character that no rule matches to the parser, whose `error` rules may recover from it. Where only the parser
 * can call the lexer, this also spares the lexer its own way of reporting.
 */
function giveInvalidToken(lexer: Lexer): Value {
  if (!uses.errorRules && (offers.lex || uses.recovery)) return passToHandler(lexer);
  if (uses.errorRules && uses.parserObject && !lexer.yy.parser) return passToHandler(lexer);
  skipText(lexer, lexer._cursor.end + nextCharacter(lexer._cursor).length);
  return INVALID_TOKEN;
}

function hasRangeInLocation(lexer: TokenSource): boolean {
  return !offers.lex || !!lexer._cursor || !!lexer.yylloc.range;
}

export const bisonSlots: Slots = bindSlots({
  ...sharedSlots,
  parse: parseLikeBison,
  decide: uses.errorRules ? decideLikeYacc : decide,
  columnOf: columnLikeYacc,
  handleError: uses.recovery ? recoverLikeYacc : failLikeBison,
  shiftedInRecovery: shiftedInYaccRecovery,
  report: reportLikeBison,
  hasRanges: hasRangeInLocation,
  onUnrecognizedText: giveInvalidToken,
});

/** The prototype of a grammar's parsers. */
export function createBisonParser(code: Code): ParserObject {
  return withViews({ yy: {}, parseError: throwOrPrint, trace, ...parserMethods(code) }, jisonViews);
}

export function createBisonLexer(actions: LexerActions): Lexer {
  const members = offered<LexerMembers>({
    parseError(message: string, hash: ErrorHash) {
      const { yy } = this;
      const parser = uses.parserObject ? yy.parser : this._parser;
      if (!parser) throw syntaxError(message, hash);
      reportLikeBison({ parser, yy }, message, hash);
    },
    /** Reports at the match, or at the location given, and lets the action go on. */
    yyerror(problem: string, at?: Location) {
      const [message, hash] = describePreciseLexicalError(this, `${problem}`, at);
      hash.recoverable = uses.errorRules;
      this._lastError = syntaxError(message, hash);
      this.parseError(message, hash);
    },
  });
  return lexerWith(actions, Object.assign(members, positionMethods));
}
