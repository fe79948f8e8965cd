import { conditions } from '../../core/data';
import { END_TOKEN, ERROR_TOKEN } from '../../core/format';
import { idOf, symbolOf, UNKNOWN_SYMBOL } from '../../core/scanner';
import type { Location, Value } from '../../core/types';
import { endSymbols, proseConditions } from '../data';
import { uses } from '../features';
import { offsetIn } from '../layout/layout';
import { slots } from '../slots';
import type { LexerObject, TokenSource } from '../types';
import { type Mistake, noteProblem, noteRejected } from './mistakes';

/** Ends the tokens that `complete` reads. Whatever follows is not known. */
export const CURSOR_SYMBOL = -1;

/** The symbol of the token so many places ahead. */
export type Lookahead = (position: number) => number;

export interface InputToken {
  symbol: number;
  from: number;
  to: number;
  /** The start condition that its first match was made in. */
  condition: string;
  inserted?: boolean;
  /** What the lexer showed for it. `complete` has no use for these. */
  fields?: { yytext: Value; yyleng: number; yylineno: number; yylloc: Location; match?: string };
}

/** Reads a lexer's tokens with their offsets, and passes over the text that the lexer rejects. */
export interface Reader {
  lexer: TokenSource;
  text: string;
  /** The lexer is this module's, so each of its matches can be seen. */
  ownLexer: boolean;
  mistakes: Mistake[];
  /** The start of the token being read, and the end of the last match. */
  from: number;
  to: number;
  condition: string;
  /** Tokens to give before reading on, the last first. */
  stacked: Value[];
  ended: boolean;
  /** Makes one match. `complete` puts its own in place, to stop at the cursor. */
  match(): Value;
}

export function isEndSymbol(symbol: number): boolean {
  return symbol === END_TOKEN || endSymbols.includes(symbol);
}

function watchMatches(reader: Reader, lexer: LexerObject): void {
  const { text, mistakes } = reader;
  const { next } = lexer;
  let continues = false;
  reader.match = () => {
    const condition = lexer.topState();
    if (!continues || !(lexer._cursor.keepsText || proseConditions.includes(condition))) {
      reader.from = offsetIn(text, lexer);
      reader.condition = condition;
    }
    const token = next.call(lexer);
    reader.to = offsetIn(text, lexer);
    continues = !token;
    return token;
  };
  lexer.next = () => reader.match();
  lexer._skipRejected = () => {
    const cursor = lexer._cursor;
    const from = offsetIn(text, lexer);
    slots.skipText(lexer, cursor.end + ((cursor.text.codePointAt(cursor.end) as number) > 0xffff ? 2 : 1));
    noteRejected(mistakes, from, offsetIn(text, lexer));
  };
  if (uses.layout) lexer._layout.report = noteProblem.bind(null, mistakes);
}

export function createReader(lexer: TokenSource, input: Value, mistakes: Mistake[]): Reader {
  const reader: Reader = {
    lexer,
    text: typeof input === 'string' ? input : '',
    ownLexer: uses.lexer && lexer.conditions === conditions,
    mistakes,
    from: 0,
    to: 0,
    condition: 'INITIAL',
    stacked: [],
    ended: false,
    match: () => END_TOKEN,
  };
  if (uses.lexer && reader.ownLexer) watchMatches(reader, lexer as LexerObject);
  return reader;
}

/** Finds another lexer's token in the text, by its range if it has one, or else by its text. */
function placeForeignToken(reader: Reader): void {
  const { lexer, text, to } = reader;
  const { match = lexer.yytext, yylloc } = lexer;
  const spelt = typeof match === 'string' ? match : '';
  // Searching is limited, so that tokens that are not in the text do not each cost all of it.
  const end = typeof lexer._input === 'string' ? text.length - lexer._input.length : -1;
  const from = end < 0 ? to + Math.max(text.slice(to, to + spelt.length + 4096).indexOf(spelt), 0) : end - spelt.length;
  [reader.from, reader.to] = yylloc?.range || [Math.max(from, 0), Math.min(from + spelt.length, text.length)];
}

/** The lexer's next token. An exception is a mistake in the input, after which lexing goes on if it can. */
function lexGuarded(reader: Reader): Value {
  const { lexer, text, mistakes } = reader;
  while (!reader.ended) {
    const noted = mistakes.length;
    try {
      const token = lexer.lex() || END_TOKEN;
      if (!reader.ownLexer) placeForeignToken(reader);
      return token;
    } catch (exception) {
      const { to: from } = reader;
      if (!reader.ownLexer) lexer.input?.();
      reader.to = typeof lexer._input === 'string' ? text.length - lexer._input.length : from;
      reader.from = reader.ownLexer ? Math.min(reader.from, reader.to) : Math.max(reader.to - 1, from);
      reader.ended = reader.to <= from;
      if (!reader.ownLexer && !reader.ended) noteRejected(mistakes, reader.from, reader.to);
      else if (mistakes.length === noted) noteProblem(mistakes, messageOf(exception), reader.from, reader.to);
    }
  }
  return END_TOKEN;
}

function messageOf(exception: Value): string {
  return `${exception?.message ?? exception}`;
}

/** The next token that the grammar knows. Any other could only be deleted, and counts as rejected text. */
export function readToken(reader: Reader): InputToken {
  const { lexer, text, mistakes } = reader;
  for (;;) {
    let token = (uses.tokenStack && reader.stacked.pop()) || lexGuarded(reader);
    if (uses.tokenStack && Array.isArray(token)) {
      reader.stacked = token;
      token = token.pop();
    }
    const symbol = token === CURSOR_SYMBOL ? token : symbolOf(idOf(token));
    let { from, to } = reader;
    if (uses.layout && reader.ownLexer && lexer._layout.madeAt >= 0) from = to = lexer._layout.madeAt;
    if (isEndSymbol(symbol)) from = to = text.length;
    if (symbol !== ERROR_TOKEN && symbol !== UNKNOWN_SYMBOL) {
      return { symbol, from, to, condition: reader.condition, fields: undefined };
    }
    if (from < to) noteRejected(mistakes, from, to);
    else if (symbol !== ERROR_TOKEN) noteProblem(mistakes, `unexpected ${token}`, from, to);
  }
}
