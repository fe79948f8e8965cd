// Tells what the cursor is in: a word, the space between tokens, or prose, which is a string, a comment or the like.
import { conditions } from '../../core/data';
import { classes, transitionsOf } from '../../core/dfa';
import { END_TOKEN } from '../../core/format';
import { symbolIds } from '../../core/table';
import type { Value } from '../../core/types';
import { proseConditions, spellings } from '../data';
import { uses } from '../features';
import type { LexerObject } from '../types';
import { CURSOR_SYMBOL, createToken, readToken } from './tokens';
import type { InputToken, PassedToken, Place, Reader } from './types';

/** Two words with a space between them. A match that can go on with this text must be a string, a comment or the like. */
const PROSE_PROBE = 'qz qz';
/** If a comment is never closed, its opener is lexed as other tokens, as `<!--` is. These are at most so many. */
const MAX_OPENER_TOKENS = 4;
const WORD_START = /^[\p{L}\p{M}\p{N}_$]+/u;
const WORD_END = /[\p{L}\p{M}\p{N}_$]$/u;
const WORD_LIKE = /^[^\s"'`]*[\p{L}\p{M}\p{N}_$]$/u;

export function endsInWord(text: string, offset: number): boolean {
  return WORD_END.test(text.slice(Math.max(offset - 2, 0), offset));
}

function startsWord(text: string, offset: number): boolean {
  return WORD_START.test(text.slice(offset, offset + 2));
}

/** Where the word that goes on at `offset` ends. */
export function wordEnd(text: string, offset: number): number {
  return offset + (WORD_START.exec(text.slice(offset))?.[0].length || 0);
}

/**
 * Runs the lexer's DFA over `text`. `reach` is how far it gets, `grows` whether a letter could come next, and `open`
 * whether any words and spaces could.
 */
function probeMatch(text: string, condition: string): { reach: number; grows: boolean; open: boolean } {
  // An action may have begun a condition that is not declared, in which nothing matches.
  if (!conditions[condition]) return { reach: 0, grows: false, open: false };
  const { start, anchoredStart = start } = conditions[condition];
  let state = anchoredStart;
  const follow = (units: string) => {
    let at = 0;
    while (at < units.length && (state = transitionsOf(state)[classes[units.charCodeAt(at)]])) at++;
    return at;
  };
  const reach = follow(text);
  const beyond = follow(PROSE_PROBE);
  return { reach, grows: beyond > 0, open: beyond === PROSE_PROBE.length };
}

/** Fills in the place from the match that reaches the cursor. Returns true if its token stands before the cursor. */
function placeIn(place: Place, reader: Reader, token: Value): boolean {
  const { text, noted } = reader;
  const { from, to, condition } = reader.progress;
  const { offset } = place;
  const before = text.slice(from, offset);
  const start = offset - before.replace(/^\s+/, '').length;
  if (start >= offset) return !!token && to <= offset;
  let [reach, grows, open] = [0, false, false];
  if (uses.lexer && reader.ownLexer) ({ reach, grows, open } = probeMatch(before, condition));
  const matched = text.slice(start, to);
  // A name may have punctuation in it, as `font-` has.
  const isUnfinishedName = grows && startsWord(text, start) && WORD_LIKE.test(`${matched}a`);
  const isWord = isUnfinishedName || (WORD_LIKE.test(matched) && (!open || startsWord(text, start)));
  const isSpelt = spellings[typeof token === 'number' ? token : symbolIds[token] || 0] !== undefined;
  const isRejected = noted[noted.length - 1]?.rejectedTo === to;
  if (proseConditions.includes(condition)) {
    place.inProse = to > offset;
  } else if ((token || isRejected) && (isWord || (isSpelt && (to > offset || endsInWord(text, offset))))) {
    place.from = start;
    place.to = to;
    return false;
  } else {
    // One rule may skip white space and comments together, and a cursor in the white space is not in a comment.
    const inGap = !token && reach === before.length && /\s/.test(text.slice(offset - 1, offset + 1));
    place.inProse = open || (to > offset && !inGap);
  }
  return !!token && to <= offset;
}

/** The place of a cursor that is between tokens. */
export function placeAt(offset: number): Place {
  return { offset, from: offset, to: offset, inProse: false };
}

/** Makes this module's lexer give `CURSOR_SYMBOL` in place of the partial word, or else at the cursor. */
function stopMatchesAt(reader: Reader, lexer: LexerObject, offset: number): void {
  const { match, progress } = reader;
  if (offset === 0) progress.place = placeAt(offset);
  reader.match = () => {
    if (!progress.place) {
      const token = match();
      if (progress.to < offset) return token;
      progress.place = placeAt(offset);
      if (placeIn(progress.place, reader, token)) return token;
    }
    const { place } = progress;
    if (place.from === offset && proseConditions.includes(lexer.topState()))
      progress.place = { ...place, inProse: true };
    // The partial word, or whatever is typed here, starts a line like any token.
    if (uses.layout && lexer._layout.start >= 0) lexer._layout.start = place.from;
    return CURSOR_SYMBOL;
  };
}

/** With another lexer only tokens are seen, and what lies between them is taken for white space and comments. */
function readForeignUpTo(reader: Reader, offset: number): InputToken {
  const { text, progress } = reader;
  const previousEnd = progress.to;
  const cursor = createToken(CURSOR_SYMBOL, offset, offset, '');
  if (progress.place) return cursor;
  const token = readToken(reader);
  if (token.to < offset) return token;
  const place = (progress.place = placeAt(offset));
  if (token.from < offset) return placeIn(place, reader, token.symbol) ? token : cursor;
  const rejectedEnd = reader.noted.reduce((end, { from, to }) => (from < offset ? to : end), 0);
  const lastLine = text.slice(Math.max(previousEnd, rejectedEnd, text.lastIndexOf('\n', offset - 1)), offset);
  place.inProse = /\S/.test(lastLine);
  return cursor;
}

/** Makes a reader end with the tokens before the cursor, and note in its `progress` what the cursor is in. */
export function stopAtCursor(reader: Reader, offset: number): void {
  if (uses.lexer && reader.ownLexer) {
    stopMatchesAt(reader, reader.lexer as LexerObject, offset);
    reader.read = () => {
      const token = readToken(reader);
      // An action may end the input early. The cursor then counts as the next token.
      if (token.symbol === END_TOKEN) token.symbol = CURSOR_SYMBOL;
      return token;
    };
  } else {
    reader.read = () => readForeignUpTo(reader, offset);
  }
}

/**
 * Whether the cursor is in a string or comment that is never closed. The lexer has rejected its opener or taken it for
 * other tokens, so this looks for an opener at or just before each mistake.
 */
export function inUnclosedProse({ text, mistakes }: Reader, tokens: PassedToken[], offset: number): boolean {
  let index = 0;
  let examined = 0;
  for (const mistake of mistakes.sort((a, b) => a.from - b.from)) {
    while (index < tokens.length && tokens[index].from < mistake.from) index++;
    const { condition } = tokens[Math.min(index, tokens.length - 1)];
    const starts = tokens.slice(Math.max(index - MAX_OPENER_TOKENS + 1, 0), index);
    // The opener may be anywhere in a run of rejected text.
    for (let from = mistake.from; from < Math.min(mistake.rejectedTo || mistake.from + 1, offset); from++) {
      starts.push({ symbol: 0, from, to: from, condition });
    }
    for (const start of starts) {
      if (start.from < examined || start.from >= offset || startsWord(text, start.from)) continue;
      const { open, reach } = probeMatch(text.slice(start.from, offset), start.condition || 'INITIAL');
      if (open) return true;
      examined = start.from + Math.max(reach, 1);
    }
  }
  return false;
}
