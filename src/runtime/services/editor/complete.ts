import { symbolNames } from '../../core/data';
import { ERROR_TOKEN } from '../../core/format';
import { isToken } from '../../core/table';
import type { YYCompletion, YYSuggestion } from '../api';
import { layoutSymbols, spellings } from '../data';
import { stackTaking } from '../expectation';
import { uses } from '../features';
import { afterToken, type Stack, stackOf, tokensToTry } from '../stacks';
import type { HostedRun } from '../types';
import { standsForName } from './costs';
import { endsInWord, inUnclosedProse, placeAt, stopAtCursor, wordEnd } from './cursor-place';
import { allSpellings, unlexedTokens } from './data';
import { placeBefore } from './moves';
import { distanceMeter, ruleLister } from './open-rules';
import { moveLexerTo } from './readings';
import { backOut, createRepairer, nextRepaired } from './repairing';
import { CURSOR_SYMBOL, createReader, isEndSymbol } from './tokens';
import type { PassedToken, Place, Reader } from './types';

/** How many characters before the cursor an unfinished keyword may start, if the lexer has cut it into pieces. */
const MAX_KEYWORD_LENGTH = 40;
/** How many entries of the stack are searched for the rules around a suggestion. */
const MAX_RULE_DEPTH = 500;
/** Errors this many characters before the cursor, or fewer, get the full search for their repair. */
const NEAR_DISTANCE = 500;

/** The stack at the cursor, and the stacks after each of the last few tokens before it, the latest first. */
interface Prefix {
  stack: Stack;
  recent: { to: number; stack: Stack }[];
}

/** Parses up to the cursor, and adds the tokens of the input to `tokens`. */
function parsePrefix(start: number, reader: Reader, offset: number, tokens: PassedToken[]): Prefix | undefined {
  stopAtCursor(reader, offset);
  const repairer = createRepairer(reader);
  repairer.nearFrom = offset - NEAR_DISTANCE;
  repairer.onPass = ({ symbol, from, to, condition }) => tokens.push({ symbol, from, to, condition });
  let stack: Stack | undefined = stackOf([start], 0);
  const recent = [{ to: 0, stack }];
  while (stack) {
    const token = nextRepaired(repairer, stack);
    if (token?.symbol === CURSOR_SYMBOL) {
      // A search may have left the lexer at the end of another reading.
      moveLexerTo(reader, token.next);
      return { stack, recent: recent.reverse() };
    }
    stack = token ? afterToken(stack, token.symbol) : backOut(repairer, stack);
    if (!stack || !token || token.inserted || token.supplied) continue;
    recent[token.to > offset - MAX_KEYWORD_LENGTH ? recent.length : 0] = { to: token.to, stack };
  }
  return undefined;
}

function startsKeyword(stack: Stack, typed: string): boolean {
  const start = typed.toLowerCase().replace(/\s+/g, ' ');
  const fits = (symbol: number) => spellings[symbol]?.toLowerCase().startsWith(start) && afterToken(stack, symbol);
  return tokensToTry(stack).some(fits);
}

/**
 * The lexer cuts an unfinished keyword or operator, such as `GROUP B`, `@imp` or half of `==`, into pieces, and may
 * reject some. Widens the partial word to all of them, and returns the stack before it.
 */
function widenWord({ text, mistakes }: Reader, place: Place, { stack, recent }: Prefix, tokens: PassedToken[]): Stack {
  const { offset } = place;
  const rejected = mistakes.find(({ from, rejectedTo = -1 }) => from < offset && rejectedTo >= place.from);
  const end = text.slice(0, offset).trimEnd().length;
  const endsInMisfit = mistakes.some(({ found }) => found?.to === end);
  if (!rejected && !endsInMisfit && !endsInWord(text, offset)) return stack;
  if (rejected) {
    while (place.from > rejected.from && endsInWord(text, place.from)) place.from--;
    if (place.from < offset) place.to = Math.max(place.to, wordEnd(text, offset));
  }
  if (place.from < offset && startsKeyword(stack, text.slice(place.from, offset))) return stack;
  const starts = [...tokens.slice(-MAX_KEYWORD_LENGTH), ...mistakes.slice(-MAX_KEYWORD_LENGTH)].map(({ from }) => from);
  for (const from of starts
    .filter((from) => from < place.from && from > offset - MAX_KEYWORD_LENGTH)
    .sort((a, b) => b - a)) {
    const before = recent.find((entry) => entry.to <= from)?.stack || stack;
    if (!startsKeyword(before, text.slice(from, offset))) continue;
    place.from = from;
    place.to = Math.max(place.to, wordEnd(text, offset));
    return before;
  }
  return stack;
}

/** `skipped` is the text between the last token and the partial word. */
function suggestionsAt(reader: Reader, start: Stack, skipped: string): YYSuggestion[] {
  const floor = Math.max(start.depth - MAX_RULE_DEPTH, 0);
  const distanceOf = distanceMeter(floor);
  const rulesOf = ruleLister(floor, distanceOf);
  const suggestions: YYSuggestion[] = [];
  for (const symbol of uses.insertions ? [...symbolNames.keys()].filter(isToken) : tokensToTry(start)) {
    const isUnlexed = symbol === ERROR_TOKEN || (reader.ownLexer && unlexedTokens.includes(symbol));
    if (isUnlexed || isEndSymbol(symbol) || symbol === layoutSymbols[1]) continue;
    const stack = uses.insertions ? stackTaking(start, symbol, placeBefore(reader, skipped)) : start;
    const shifted = stack && afterToken(stack, symbol);
    // A token after which only `error` or an endless rule can come leads to no sentence.
    if (!shifted || distanceOf(shifted) === Infinity) continue;
    const [text, texts] = [spellings[symbol], allSpellings[symbol]];
    suggestions.push({
      token: symbolNames[symbol],
      ...(text !== undefined && { text }),
      ...(texts && { texts: [...texts] }),
      ...(standsForName(stack as Stack, symbol) && { asName: true }),
      rules: rulesOf(shifted),
    });
  }
  return suggestions;
}

/** The tokens that can come at `offset`. It runs the lexer's actions, and none of the parser's. */
export function completeIn(run: HostedRun, text: string, cursor = text.length): YYCompletion {
  const offset = Math.min(Math.max(Math.trunc(cursor) || 0, 0), text.length);
  const reader = createReader(run, text, []);
  reader.explains = false;
  const tokens: PassedToken[] = [];
  const prefix = parsePrefix(run.states[0], reader, offset, tokens);
  const place = reader.progress.place || placeAt(offset);
  const inProse =
    !prefix || place.inProse || (uses.lexer && reader.ownLexer && inUnclosedProse(reader, tokens, offset));
  if (!prefix || inProse) return { from: offset, to: offset, suggestions: [] };
  const stack = widenWord(reader, place, prefix, tokens);
  const lastEnd = tokens.reduce((end, { symbol, to }) => (symbol !== CURSOR_SYMBOL && to <= place.from ? to : end), 0);
  return { from: place.from, to: place.to, suggestions: suggestionsAt(reader, stack, text.slice(lastEnd, place.from)) };
}
