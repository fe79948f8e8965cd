import { ERROR_TOKEN } from '../format';
import { createCursor, type LexerObject } from '../lexer/cursor';
import { describeLexicalError } from '../lexer/errors';
import { lex } from '../lexer/lexer';
import { clearMatch } from '../lexer/scan';
import type { ErrorHash, Value } from '../types';
import { JisonLexerError } from './error-classes';
import {
  deriveLocationInfo,
  describeYYLLOC,
  pastInput,
  prettyPrintRange,
  showPosition,
  upcomingInput,
} from './excerpts';

export function lexWithHooks(this: LexerObject): Value {
  const owners = [this, this.options, this.yy];
  let token: Value = 0;
  for (const { pre_lex } of owners) if (pre_lex) token = pre_lex.call(this, token) || token;
  token = token || this.fastLex();
  for (const { post_lex } of owners.reverse()) if (post_lex) token = post_lex.call(this, token) || token;
  return token;
}

/** The empty input of every lexer between parses. It has no owner, so `setInput` replaces it. */
const IDLE_CURSOR = createCursor(undefined, '');

/** What jison-gho's lexers have beyond jison's, or in place of it. */
export const ghoLexerMembers: ThisType<LexerObject> & Record<string, unknown> = {
  ERROR: ERROR_TOKEN,
  JisonLexerError,
  fastLex: lex,
  pastInput,
  upcomingInput,
  showPosition,
  deriveLocationInfo,
  prettyPrintRange,
  describeYYLLOC,
  canIUse() {
    return { fastLex: ![this, this.options, this.yy].some(({ pre_lex, post_lex }) => pre_lex || post_lex) };
  },
  clear() {
    this._cursor.more = false;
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
  parseError(this: LexerObject, message: string, hash: ErrorHash, ErrorClass = this.JisonLexerError) {
    const { parseError } = this.yy.parser || this.yy;
    if (!parseError) throw new ErrorClass(message, hash);
    return parseError.call(this, message, hash, ErrorClass) || ERROR_TOKEN;
  },
  yyerror(problem: string, ...extra: unknown[]) {
    const [message, hash] = describeLexicalError(this, problem);
    if (extra.length) hash.extra_error_attributes = extra;
    return this.parseError(message, hash, this.JisonLexerError) || ERROR_TOKEN;
  },
};
