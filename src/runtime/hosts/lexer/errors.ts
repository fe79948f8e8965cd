import type { Value } from '../../core/types';
import { preciseMessage } from '../../services/messages';
import type { ErrorHash } from '../../services/types';
import { uses } from '../features';
import { offers } from '../offers';
import { slots } from '../slots';
import type { Lexer } from '../types';
import { matchLocation, matchText } from './cursor';

/** The message and hash of a lexical error at the current match. */
export function describePreciseLexicalError(lexer: Lexer, problem: string): [string, ErrorHash] {
  const loc = matchLocation(lexer);
  const text = matchText(lexer);
  // jison's location stays with the last match where nothing matches.
  const [line, column] = text ? [loc.first_line, loc.first_column + 1] : [loc.last_line, loc.last_column + 1];
  return [preciseMessage(lexer, line, column, problem), { text, token: null, line, column, loc, expected: [] }];
}

export function describeUnrecognizedText(lexer: Lexer): [string, ErrorHash] {
  const { text, end } = lexer._cursor;
  const character = String.fromCodePoint(text.codePointAt(end) as number);
  const problem = uses.preciseErrors ? `unexpected character ${JSON.stringify(character)}` : 'Unrecognized text.';
  return slots.describeLexicalError(lexer, problem);
}

/** Tells the handler of a problem that lexing cannot go on from, and throws if the handler does not. */
export function haltLexing(lexer: Lexer, problem: string): never {
  const [message, hash] = slots.describeLexicalError(lexer, problem);
  lexer.parseError(message, hash);
  throw slots.createError(message, hash);
}

/** Makes a function that tells whether a lexer is still where it is now, in the same start conditions. */
export function watchProgress(lexer: Lexer): () => boolean {
  const { text, end } = lexer._cursor;
  const conditions = () => (offers.conditionStack ? `${lexer.conditionStack}` : '');
  const before = conditions();
  return () => lexer._cursor.text === text && lexer._cursor.end === end && conditions() === before;
}

/** Tells the handler that no rule matches. It may give a token, or move the lexer on. */
export function passToHandler(lexer: Lexer): Value {
  const [message, hash] = describeUnrecognizedText(lexer);
  const isStuck = uses.parserObject || offers.lex ? watchProgress(lexer) : undefined;
  const token = lexer.parseError(message, hash);
  if (!token && (!isStuck || isStuck())) throw slots.createError(message, hash);
  return token;
}
