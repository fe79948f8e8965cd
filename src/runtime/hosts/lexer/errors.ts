import { INVALID_TOKEN } from '../../core/format';
import type { Location, Value } from '../../core/types';
import { followersAt, placeOfLookahead } from '../../services/expectation';
import { preciseMessage } from '../../services/messages';
import { choicesAfter, displayNames, unexpectedToken } from '../../services/precise-errors';
import { markedStack } from '../../services/saved-stack';
import { followers, type Stack } from '../../services/stacks';
import type { ErrorHash } from '../../services/types';
import { characterAt, findUnfinished } from '../../services/unfinished';
import { uses } from '../features';
import { offers } from '../offers';
import { slots } from '../slots';
import type { HostRun, Lexer, LexerCursor } from '../types';
import { matchLocation, matchText } from './cursor';
import { upcomingText } from './pushed-text';

/** Where the current match starts. jison's location stays with the last match where nothing matches. */
function placeOfMatch(lexer: Lexer): [line: number, column: number] {
  const loc = matchLocation(lexer);
  return matchText(lexer) || (uses.pushback && lexer._cursor.pushed)
    ? [loc.first_line, loc.first_column + 1]
    : [loc.last_line, loc.last_column + 1];
}

function describeAt(lexer: Lexer, problem: string, line: number, column: number, loc: Location): [string, ErrorHash] {
  const hash = { text: matchText(lexer), token: null, line, column, loc, expected: [] };
  return [preciseMessage(lexer, line, column, problem), hash];
}

/** The message and hash of a lexical error at the current match, or at a location that an action gives. */
export function describePreciseLexicalError(lexer: Lexer, problem: string, at?: Location): [string, ErrorHash] {
  if (at?.first_line) return describeAt(lexer, problem, at.first_line, at.first_column + 1, at);
  return describeAt(lexer, problem, ...placeOfMatch(lexer), matchLocation(lexer));
}

/** The stack of the parser that is waiting for the token at the cursor, if that is known. */
function waitingStack(lexer: Lexer, line: number, column: number): Stack | undefined {
  const { run } = lexer._cursor;
  // Layout tokens, or those that a program's own `lex` holds back, may have to come first.
  if (
    uses.layout &&
    !slots
      .sourceFrom(lexer, line, 0, column)
      ?.slice(0, column - 1)
      .trim()
  )
    return undefined;
  return run && slots.readsDirectly(run) ? markedStack(run) : undefined;
}

export function nextCharacter(cursor: LexerCursor): string {
  return uses.pushback ? characterAt(upcomingText(cursor, 2), 0) : characterAt(cursor.text, cursor.end);
}

function describeStrayCharacter(lexer: Lexer): [string, ErrorHash] {
  const cursor = lexer._cursor;
  const character = nextCharacter(cursor);
  const [line, column] = placeOfMatch(lexer);
  const loc = matchLocation(lexer);
  if (!uses.tokenWords) {
    return describeAt(lexer, `unexpected character ${JSON.stringify(character)}`, line, column, loc);
  } else {
    const stack = waitingStack(lexer, line, column);
    const expected = stack
      ? uses.insertions
        ? followersAt(stack, placeOfLookahead(cursor.run as HostRun))
        : followers(stack)
      : [];
    const { problem, columns } = (uses.unfinishedTokens && findUnfinished(cursor, cursor.end)) || {
      problem: unexpectedToken(INVALID_TOKEN, character, stack ? choicesAfter(stack, expected) : []),
      columns: 0,
    };
    const [message, hash] = describeAt(lexer, problem, line, column + columns, loc);
    hash.expected = displayNames(expected);
    return [message, hash];
  }
}

export function describeUnrecognizedText(lexer: Lexer): [string, ErrorHash] {
  return uses.preciseErrors ? describeStrayCharacter(lexer) : slots.describeLexicalError(lexer, 'Unrecognized text.');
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
