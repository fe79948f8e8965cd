import { ERROR_TOKEN } from '../../core/format';
import type { Value } from '../../core/types';
import type { ErrorHash } from '../../services/types';
import { createCursor } from '../lexer/cursor';
import { readMore } from '../lexer/editing';
import { describeUnrecognizedText, watchProgress } from '../lexer/errors';
import { lex } from '../lexer/lex';
import { type LexerActions, type LexerMembers, lexerWith } from '../lexer/lexer';
import { clearMatch, conditionOf } from '../lexer/matching';
import { slots } from '../slots';
import type { Lexer } from '../types';
import { JisonLexerError } from './error-classes';
import {
  deriveLocationInfo,
  describeYYLLOC,
  pastInput,
  prettyPrintRange,
  showPosition,
  upcomingInput,
} from './excerpts';

function lexWithHooks(this: Lexer): Value {
  const owners = [this, this.options, this.yy];
  let token: Value = 0;
  for (const { pre_lex } of owners) if (pre_lex) token = pre_lex.call(this, token) || token;
  token = token || this.fastLex();
  for (const { post_lex } of owners.reverse()) if (post_lex) token = post_lex.call(this, token) || token;
  return token;
}

function hasHook({ pre_lex, post_lex }: Value): boolean {
  return !!(pre_lex || post_lex);
}

/** The empty input of every lexer between parses. It has no owner, so `setInput` replaces it. */
const IDLE_CURSOR = createCursor(undefined, '');

/** What jison-gho's lexers have beyond jison's, or in place of it. */
const ghoLexerMembers: LexerMembers = {
  ERROR: ERROR_TOKEN,
  JisonLexerError,
  lex: lexWithHooks,
  fastLex: lex,
  input() {
    return readMore(this, this._cursor.text.startsWith('\r\n', this._cursor.end) ? 2 : 1);
  },
  begin(name: string) {
    this.conditionStack.push(name);
    return this;
  },
  _currentRules() {
    this._cursor.lexer = this;
    return conditionOf(this._cursor);
  },
  pastInput,
  upcomingInput,
  showPosition,
  deriveLocationInfo,
  prettyPrintRange,
  describeYYLLOC,
  canIUse() {
    return { fastLex: !(hasHook(this) || hasHook(this.options) || hasHook(this.yy)) };
  },
  clear() {
    this._cursor.keepsText = false;
    clearMatch(this._cursor);
  },
  cleanupAfterLex() {
    this._cursor = IDLE_CURSOR;
    this.yy = {};
    if (this.conditionStack.length > 1) this.conditionStack = ['INITIAL'];
    return this;
  },
  editRemainingInput(edit: (input: string, argument: unknown) => unknown, argument: unknown) {
    const edited = edit.call(this, this._input, argument);
    if (edited || edited === '') this._input = `${edited}`;
    return this;
  },
  constructLexErrorInfo(
    message: string,
    recoverable: boolean,
    showPlace = !/.\n/.test(message) || !/.\^/s.test(message),
  ) {
    const place = `${/\n\s*$/.test(message) ? '' : '\n'}\n  Erroneous area:\n${this.prettyPrintRange(this.yylloc)}`;
    return {
      errStr: message + (showPlace ? place : ''),
      recoverable: !!recoverable,
      text: this.match,
      token: null,
      line: this.yylineno,
      loc: this.yylloc,
      yy: this.yy,
      lexer: this,
      destroy() {},
    };
  },
  parseError(this: Lexer, message: string, hash: ErrorHash, ErrorClass = this.JisonLexerError) {
    const { parseError } = this.yy.parser || this.yy;
    if (!parseError) throw new ErrorClass(message, hash);
    return parseError.call(this, message, hash, ErrorClass) || ERROR_TOKEN;
  },
  yyerror(problem: string, ...extra: unknown[]) {
    const [message, hash] = slots.describeLexicalError(this, problem);
    if (extra.length) hash.extra_error_attributes = extra;
    return this.parseError(message, hash, this.JisonLexerError) || ERROR_TOKEN;
  },
};

export function createGhoLexer(actions: LexerActions): Lexer {
  return lexerWith(actions, ghoLexerMembers);
}

export function callGhoLexerAction(lexer: Lexer, rule: number, condition: string): Value {
  return lexer.performAction(lexer.yy, rule, condition);
}

export function describeLexicalErrorLikeGho(lexer: Lexer, problem: string): [string, ErrorHash] {
  const message = `Lexical error on line ${lexer.yylineno + 1}: ${problem}`;
  const hash = lexer.constructLexErrorInfo(message, lexer.options.lexerErrorsAreRecoverable);
  return [hash.errStr, hash];
}

export function createLexerError(message: string, hash: ErrorHash): Error {
  return new JisonLexerError(message, hash);
}

/** The token is what the handler returns, or else `error`. A character is passed over if that is all it would do. */
export function passToGhoHandler(lexer: Lexer): Value {
  const [message, hash] = describeUnrecognizedText(lexer);
  const isStuck = watchProgress(lexer);
  const token = lexer.parseError(message, hash, lexer.JisonLexerError) || ERROR_TOKEN;
  if (token === ERROR_TOKEN && isStuck()) lexer.input();
  return token;
}
