// The input as a tree of readings. Which token comes at a place can depend on the parser's stack (`%contextual`), and on
// the tokens that a repair has inserted or deleted before it. Text is lexed again only where one of these differs.

import type { Cursor } from '../../core/cursor';
import { symbolNames } from '../../core/data';
import { classes, transitionsOf, walk } from '../../core/dfa';
import { NO_RULE } from '../../core/format';
import { type ContextualRule, contextualRules, contextualTokens } from '../data';
import { uses } from '../features';
import { unreadInLayout } from '../layout/layout';
import { slots } from '../slots';
import { afterToken, type Stack } from '../stacks';
import type { LexerObject } from '../types';
import { changesLexer, restoreLexer, saveLexer, stateWith, stateWithout } from './lexer-state';
import { createGap } from './tokens';
import type { Gap, InputToken, LexerState, Reader } from './types';

/** What lexing a token costs in steps of a search, besides one for each character. */
const STEPS_PER_READING = 8;
/** The positions between those of two offsets are for tokens without text. */
export const POSITIONS_PER_OFFSET = 64;

/** Puts the lexer at a gap. The state at the gap that it leaves is kept, since a search may come back to it. */
export function moveLexerTo(reader: Reader, gap: Gap): void {
  if (!reader.canRewind) return;
  const { at } = reader;
  // A parser action may have steered the lexer since it got here.
  if (!at.state || at === gap) at.state = saveLexer(reader);
  if (at !== gap) restoreLexer(reader, gap.state as LexerState);
  reader.at = gap;
}

function stateAt(reader: Reader, gap: Gap): LexerState {
  return gap.state || (gap.state = saveLexer(reader));
}

function mayMatch(rule: ContextualRule, text: string, offset: number): boolean {
  if (uses.fallbacks && rule.fallbacks) return true;
  const { start, anchoredStart = start } = rule;
  if (!transitionsOf(anchoredStart)[offset < text.length ? classes[text.charCodeAt(offset)] : 0]) return false;
  return !rule.isShort || walk({ text, end: offset } as Cursor, anchoredStart, Infinity) !== NO_RULE;
}

/** Notes which contextual tokens could have matched while a token was read, and which of them `stack` takes. */
export function noteContext({ text, canRewind }: Reader, token: InputToken, stack: Stack): void {
  if (token.context || !canRewind) return;
  const context = new Map<number, boolean>();
  for (const offset of new Set([...token.starts, token.from])) {
    const isSpelt = (symbol: number) => text.startsWith(symbolNames[symbol], offset);
    for (const rule of contextualRules) {
      if (!mayMatch(rule, text, offset)) continue;
      const others = rule.givesOwnText ? contextualTokens.filter(isSpelt) : contextualTokens;
      for (const symbol of rule.tokens.length ? rule.tokens : others) context.set(symbol, !!afterToken(stack, symbol));
    }
  }
  token.context = [...context];
}

/** Whether a token would be read in the same way for this stack. */
function holdsFor({ context }: InputToken, stack: Stack): boolean {
  return !context || context.every(([symbol, fits]) => fits === !!afterToken(stack, symbol));
}

function tellLexer({ lexer, ownLexer }: Reader, stack: Stack): void {
  if (ownLexer) lexer._cursor.context = { state: stack.state, stack: () => stack };
}

/** Lexes the next token from where the lexer is. */
function lexAt(reader: Reader, gap: Gap, stack: Stack): InputToken {
  const offset = reader.progress.to;
  reader.starts = [];
  reader.isLexing = true;
  const token = reader.read();
  reader.isLexing = false;
  if (reader.noted.length) token.mistakes = reader.noted.splice(0);
  if (uses.insertions) token.skipped = reader.lexer.yyskipped || '';
  token.starts = reader.starts;
  token.next = reader.at = createGap(Math.max(token.to * POSITIONS_PER_OFFSET, gap.position + 1));
  if (reader.isScouting && reader.canRewind) {
    stack.tree.steps += STEPS_PER_READING + Math.max(token.to - offset, 0);
    if (uses.contextual) noteContext(reader, token, stack);
  }
  return token;
}

/** The token after a gap, for a parser with this stack. */
export function tokenAt(reader: Reader, gap: Gap, stack: Stack): InputToken {
  for (let known = gap.reading; known; known = known.otherReading) {
    if (!uses.contextual || holdsFor(known, stack)) return known;
  }
  moveLexerTo(reader, gap);
  if (uses.contextual) tellLexer(reader, stack);
  if (uses.lexer && reader.ownLexer) reader.lexer._cursor.skippedFrom = reader.lexer._cursor.end;
  const token = lexAt(reader, gap, stack);
  token.otherReading = gap.reading;
  return (gap.reading = token);
}

/** After `%insert` has put a token in front of it, a token's own text is lexed again, as `parse` does. */
export function readAgain(reader: Reader, gap: Gap, token: InputToken, stack: Stack): InputToken {
  if (!reader.canRewind || (token.context && holdsFor(token, stack))) return token;
  const lexer = reader.lexer as LexerObject;
  moveLexerTo(reader, token.next);
  tellLexer(reader, stack);
  if (!(uses.layout ? unreadInLayout(lexer) : slots.unreadIfOutdone(lexer))) return token;
  // The token may have been the last before the cursor of `complete`.
  reader.progress.place = undefined;
  const again = lexAt(reader, gap, stack);
  again.starts.unshift(...token.starts.filter((start) => start < token.from));
  const earlier = token.mistakes?.filter(({ from }) => from < token.from);
  if (earlier?.length) again.mistakes = earlier.concat(again.mistakes || []);
  return again;
}

/** Where reading goes on once a token has been inserted at a gap. */
export function gapWith(reader: Reader, gap: Gap, symbol: number): Gap {
  if (!reader.canRewind || !changesLexer(symbol)) return gap;
  gap.withToken ??= new Map();
  const edited = gap.withToken.get(symbol) || createGap(gap.position, stateWith(reader, stateAt(reader, gap), symbol));
  gap.withToken.set(symbol, edited);
  return edited;
}

/** Where reading goes on once the token after a gap has been deleted. */
export function gapWithout(reader: Reader, gap: Gap, token: InputToken): Gap {
  const { next, symbol } = token;
  if (!reader.canRewind || !changesLexer(symbol)) return next;
  token.without ??= createGap(next.position, stateWithout(stateAt(reader, gap), stateAt(reader, next), symbol));
  return token.without;
}
