import { symbolNames } from '../../core/data';
import type { YYCompletion, YYSuggestion } from '../api';
import { layoutSymbols, spellings } from '../data';
import { uses } from '../features';
import { afterToken, type Stack, stackOf, tokensToTry } from '../stacks';
import type { HostedRun } from '../types';
import { endsInWord, inUnclosedProse, type Place, readerUpTo, wordEnd } from './cursor-place';
import { distanceMeter, openRules } from './open-rules';
import { backOut, createRepairer, nextRepaired } from './repairing';
import { CURSOR_SYMBOL, createReader, type InputToken, isEndSymbol, type Reader } from './tokens';

/** How far back from the cursor a keyword may start that the lexer has cut into pieces. */
const MAX_KEYWORD_LENGTH = 40;
/** How many entries of the stack are searched for the rules around a suggestion. */
const MAX_RULE_DEPTH = 500;

/** The stack at the cursor, and those after each of the last tokens of the input, the latest first. */
interface Prefix {
  stack: Stack;
  recent: { to: number; stack: Stack }[];
}

function parsePrefix(start: number, reader: Reader, place: Place, tokens: InputToken[]): Prefix | undefined {
  const read = readerUpTo(reader, place);
  const repairer = createRepairer(reader, () => {
    const token = read();
    tokens.push(token);
    return token;
  });
  let stack: Stack | undefined = stackOf([start], 0);
  const recent = [{ to: 0, stack }];
  while (stack) {
    const token = nextRepaired(repairer, stack);
    if (token?.symbol === CURSOR_SYMBOL) return { stack, recent: recent.reverse() };
    stack = token ? afterToken(stack, token.symbol) : backOut(repairer, stack);
    if (!stack || !token || token.inserted) continue;
    recent[token.to > place.offset - MAX_KEYWORD_LENGTH ? recent.length : 0] = { to: token.to, stack };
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
function widenWord({ text, mistakes }: Reader, place: Place, { stack, recent }: Prefix, tokens: InputToken[]): Stack {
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

function suggestionsAt(stack: Stack): YYSuggestion[] {
  const floor = Math.max(stack.depth - MAX_RULE_DEPTH, 0);
  const distanceOf = distanceMeter(floor);
  const suggestions: YYSuggestion[] = [];
  for (const symbol of tokensToTry(stack)) {
    const canBeTyped = !isEndSymbol(symbol) && symbol !== layoutSymbols[1];
    const shifted = canBeTyped && afterToken(stack, symbol);
    // What only `error` or an endless rule can follow is no way forward.
    if (!shifted || distanceOf(shifted) === Infinity) continue;
    const [token, text, rules] = [symbolNames[symbol], spellings[symbol], openRules(shifted, floor, distanceOf)];
    suggestions.push(text === undefined ? { token, rules } : { token, text, rules });
  }
  return suggestions;
}

/** The tokens that can come at `offset`. It runs the lexer's actions, and none of the parser's. */
export function completeIn({ lexer, states }: HostedRun, text: string, cursor = text.length): YYCompletion {
  const offset = Math.min(Math.max(Math.trunc(cursor) || 0, 0), text.length);
  const place: Place = { offset, from: offset, to: offset, inProse: false, reached: false };
  const reader = createReader(lexer, text, []);
  const tokens: InputToken[] = [];
  const prefix = parsePrefix(states[0], reader, place, tokens);
  if (uses.lexer && reader.ownLexer && inUnclosedProse(reader, tokens, offset)) place.inProse = true;
  if (!prefix || place.inProse) return { from: offset, to: offset, suggestions: [] };
  const stack = widenWord(reader, place, prefix, tokens);
  return { from: place.from, to: place.to, suggestions: suggestionsAt(stack) };
}
