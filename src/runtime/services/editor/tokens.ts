import { conditions } from '../../core/data';
import { classes, transitionsOf } from '../../core/dfa';
import { END_TOKEN, ERROR_TOKEN, INVALID_TOKEN } from '../../core/format';
import { idOf, symbolOf, UNKNOWN_SYMBOL } from '../../core/symbols';
import type { Value } from '../../core/types';
import { endSymbols, proseConditions } from '../data';
import { uses } from '../features';
import type { RunWithInsertions } from '../insertion';
import { returnsFromFault } from '../layout/edits';
import { offsetIn } from '../layout/state';
import { unexpectedToken } from '../precise-errors';
import { slots } from '../slots';
import type { HostedRun, LexerObject } from '../types';
import { characterAt, endOfUnfinished, findUnfinished } from '../unfinished';
import { switchingTokens } from './data';
import { type Mistake, noteProblem, noteRejected } from './mistakes';
import type { Gap, InputToken, Reader } from './types';

/** Ends the tokens that `complete` reads. Whatever follows is not known. */
export const CURSOR_SYMBOL = -1;

const NO_STARTS: number[] = [];

export function createGap(position: number, state?: Gap['state']): Gap {
  return { position, state, reading: undefined };
}

export function createToken(symbol: number, from: number, to: number, condition: string): InputToken {
  return {
    symbol,
    from,
    to,
    condition,
    starts: NO_STARTS,
    next: undefined as unknown as Gap,
    otherReading: undefined,
    mistakes: undefined,
    fields: undefined,
  };
}

export function isEndSymbol(symbol: number): boolean {
  return symbol === END_TOKEN || endSymbols.includes(symbol);
}

/** Whether a rule of some start condition, other than one for strings or comments, can start with a character. */
function startsTokenSomewhere(unit: number): boolean {
  const starts = (name: string) => transitionsOf(conditions[name].start || 0)[classes[unit]] > 0;
  return Object.keys(conditions).some((name) => !proseConditions.includes(name) && starts(name));
}

/** Passes over a broken string or the like that starts at the index `start`, as one mistake. Says if there is one. */
function skipUnfinished({ text, noted }: Reader, lexer: LexerObject, start: number): boolean {
  const cursor = lexer._cursor;
  const unfinished = findUnfinished(cursor, start);
  if (!unfinished) return false;
  const from = offsetIn(text, lexer) - (cursor.end - start);
  slots.skipText(lexer, endOfUnfinished(cursor.text, unfinished));
  noteProblem(noted, unfinished.problem, from, from);
  noteRejected(noted, from, offsetIn(text, lexer));
  return true;
}

function watchMatches(reader: Reader, lexer: LexerObject): void {
  const { text, noted, progress, ownNext } = reader;
  reader.match = () => {
    const condition = lexer.topState();
    const start = offsetIn(text, lexer);
    reader.starts.push(start);
    if (!progress.isInToken || !(lexer._cursor.keepsText || proseConditions.includes(condition))) {
      progress.from = start;
      progress.condition = condition;
    }
    const token = ownNext.call(lexer);
    progress.to = offsetIn(text, lexer);
    progress.isInToken = !token;
    return token;
  };
  lexer.next = () => reader.match();
  lexer._skipRejected = () => {
    const cursor = lexer._cursor;
    const from = offsetIn(text, lexer);
    if (uses.unfinishedTokens && skipUnfinished(reader, lexer, cursor.end)) return;
    const character = characterAt(lexer._input, 0);
    slots.skipText(lexer, cursor.end + character.length);
    const to = offsetIn(text, lexer);
    // A character that `unput` has made is not in the text.
    if (uses.pushback && to === from) noteProblem(noted, unexpectedToken(INVALID_TOKEN, character, []), from, to);
    else noteRejected(noted, from, to);
  };
  if (uses.layout) lexer._layout.report = noteProblem.bind(null, noted);
}

/** `mistakes` will get the errors of the input. */
export function createReader(run: HostedRun, input: Value, mistakes: Mistake[]): Reader {
  const { lexer } = run;
  const ownLexer = uses.lexer && lexer.conditions === conditions;
  // A function that a host has put in place of `lex` may hold tokens back, which would not be rewound.
  const switches = switchingTokens.length > 0 && (!lexer._ownLex || lexer.lex === lexer._ownLex);
  const reader: Reader = {
    lexer,
    text: typeof input === 'string' ? input : '',
    ownLexer,
    ownNext: lexer.next,
    canRewind: ownLexer && (uses.contextual || uses.layout || switches),
    savedConditions: undefined,
    insertionTests: uses.insertions ? (run as RunWithInsertions).insertions.tests : [],
    yy: run.yy,
    mistakes,
    explains: true,
    noted: [],
    starts: [],
    progress: { from: 0, to: 0, condition: 'INITIAL', isInToken: false, stacked: [], ended: false, place: undefined },
    at: createGap(0),
    isLexing: false,
    isScouting: false,
    match: () => END_TOKEN,
    read: () => readToken(reader),
  };
  if (uses.lexer && reader.ownLexer) watchMatches(reader, lexer as LexerObject);
  return reader;
}

/** Finds another lexer's token in the text, by its range if it has one, or else by its text. */
function placeForeignToken(reader: Reader): void {
  const { lexer, text, progress } = reader;
  const { to } = progress;
  const { match = lexer.yytext, yylloc } = lexer;
  const spelt = typeof match === 'string' ? match : '';
  // A token's text may not be in the input at all, so the search for it stops after a while to stay linear.
  const end = typeof lexer._input === 'string' ? text.length - lexer._input.length : -1;
  const from = end < 0 ? to + Math.max(text.slice(to, to + spelt.length + 4096).indexOf(spelt), 0) : end - spelt.length;
  [progress.from, progress.to] = yylloc?.range || [Math.max(from, 0), Math.min(from + spelt.length, text.length)];
}

/** The lexer's next token. An exception is a mistake in the input, after which lexing goes on if it can. */
function lexGuarded(reader: Reader): Value {
  const { lexer, text, noted, progress } = reader;
  while (!progress.ended) {
    const count = noted.length;
    try {
      const token = lexer.lex() || END_TOKEN;
      if (!reader.ownLexer) placeForeignToken(reader);
      return token;
    } catch (exception) {
      const { to: from } = progress;
      if (!reader.ownLexer) lexer.input?.();
      progress.to = typeof lexer._input === 'string' ? text.length - lexer._input.length : from;
      progress.from = reader.ownLexer ? Math.min(progress.from, progress.to) : Math.max(progress.to - 1, from);
      progress.ended = progress.to <= from;
      if (!reader.ownLexer && !progress.ended) noteRejected(noted, progress.from, progress.to);
      else if (noted.length === count) noteProblem(noted, messageOf(exception), progress.from, progress.to);
    }
  }
  return END_TOKEN;
}

/** A lexer may give an array of tokens, the last first. The array is not changed, since a saved state may share it. */
function lexStacked(reader: Reader): Value {
  const { progress } = reader;
  const tokens = progress.stacked.length ? progress.stacked : lexGuarded(reader);
  if (!Array.isArray(tokens)) return tokens;
  progress.stacked = tokens.slice(0, -1);
  return tokens[tokens.length - 1];
}

function messageOf(exception: Value): string {
  return `${exception?.message ?? exception}`;
}

/** The next token that the grammar knows. Any other could only be deleted, and counts as rejected text. */
export function readToken(reader: Reader): InputToken {
  const { lexer, text, noted, progress } = reader;
  for (;;) {
    const token = uses.tokenStack ? lexStacked(reader) : lexGuarded(reader);
    const symbol = token === CURSOR_SYMBOL ? token : symbolOf(idOf(token));
    let { from, to } = progress;
    if (uses.layout && reader.ownLexer && lexer._layout.madeAt >= 0) from = to = lexer._layout.madeAt;
    if (isEndSymbol(symbol)) from = to = text.length;
    if (symbol !== ERROR_TOKEN && symbol !== UNKNOWN_SYMBOL) {
      const read = createToken(symbol, from, to, progress.condition);
      if (uses.lexer && uses.conditions && noted.length && switchingTokens.length && reader.canRewind) {
        read.isStranded = noted.some(
          ({ from, rejectedTo }) => rejectedTo && startsTokenSomewhere(text.charCodeAt(from)),
        );
      }
      if (uses.layout && reader.ownLexer) read.faultAt = returnsFromFault(lexer._layout);
      return read;
    }
    if (uses.unfinishedTokens && reader.ownLexer && symbol === UNKNOWN_SYMBOL && to === from + 1) {
      // A rule for any character has taken what may be an opening quote.
      if (skipUnfinished(reader, lexer as LexerObject, lexer._cursor.start)) continue;
    }
    if (from < to) noteRejected(noted, from, to);
    else if (symbol !== ERROR_TOKEN) noteProblem(noted, `unexpected ${token}`, from, to);
  }
}
