import { uses } from '../features';
import { ERROR_TOKEN, INVALID_TOKEN } from '../format';
import { errorWith, preciseMessage } from '../messages';
import type { ErrorHash, Value } from '../types';
import type { Cursor, LexerObject } from './cursor';

/** The message and hash of a lexical error at the current match. */
export function describeLexicalError(lexer: LexerObject, problem: string): [string, ErrorHash] {
  if (uses.preciseErrors) {
    const loc = lexer.yylloc;
    // jison's location stays with the last match where nothing matches.
    const [line, column] = lexer.match ? [loc.first_line, loc.first_column + 1] : [loc.last_line, loc.last_column + 1];
    const hash = { text: lexer.match, token: null, line, column, loc, expected: [] };
    return [preciseMessage(lexer, line, column, problem), hash];
  } else if (uses.gho) {
    const message = `Lexical error on line ${lexer.yylineno + 1}: ${problem}`;
    const hash = lexer.constructLexErrorInfo(message, lexer.options.lexerErrorsAreRecoverable);
    return [hash.errStr, hash];
  } else {
    return [
      `Lexical error on line ${lexer.yylineno + 1}. ${problem}\n${lexer.showPosition()}`,
      { text: '', token: null, line: lexer.yylineno },
    ];
  }
}

/** Tells the handler of a problem that lexing cannot go on from, and throws if the handler does not. */
export function haltLexing(lexer: LexerObject, problem: string): never {
  const [message, hash] = describeLexicalError(lexer, problem);
  lexer.parseError(message, hash);
  throw uses.gho ? new lexer.JisonLexerError(message, hash) : errorWith(message, hash);
}

/** `yyerror(message)` in an action of a lexer for Yacc: reports at the match, and lets the action go on. */
export function reportInLexer(this: LexerObject, problem: string): void {
  const [message, hash] = describeLexicalError(this, `${problem}`);
  hash.recoverable = uses.errorRules;
  this._lastError = errorWith(message, hash);
  this.parseError(message, hash);
}

/** Tells the handler that no rule matches. Returns the token that the handler supplies, if any. */
export function unrecognizedText(lexer: LexerObject, cursor: Cursor): Value {
  if (uses.editor && lexer._skipRejected) return lexer._skipRejected();
  const { text, end } = cursor;
  if (uses.yaccRecovery && uses.errorRules && lexer.yy.parser) {
    lexer.input();
    if ((text.codePointAt(end) as number) > 0xffff) lexer.input();
    return INVALID_TOKEN;
  }
  const state = `${lexer.conditionStack}`;
  const [message, hash] = describeLexicalError(
    lexer,
    uses.preciseErrors
      ? `unexpected character ${JSON.stringify(String.fromCodePoint(text.codePointAt(end) as number))}`
      : 'Unrecognized text.',
  );
  const token = uses.gho ? lexer.parseError(message, hash, lexer.JisonLexerError) : lexer.parseError(message, hash);
  const stuck = cursor.text === text && cursor.end === end && state === `${lexer.conditionStack}`;
  if (uses.gho) {
    if (stuck && (token || ERROR_TOKEN) === ERROR_TOKEN) lexer.input();
    return token || ERROR_TOKEN;
  } else {
    if (stuck && !token) throw errorWith(message, hash);
    return token;
  }
}
