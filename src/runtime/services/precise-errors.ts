// Syntax errors that say exactly which tokens could have come. An error's fields give tokens by their names, for
// programs, and its message gives them in the words of the language, for the people who write it.
import { symbolNames } from '../core/data';
import { END_TOKEN, INVALID_TOKEN, MAX_CHOICES } from '../core/format';
import { defaultReduction, lengths } from '../core/table';
import type { Location, Value } from '../core/types';
import { insertOnlyTokens, symbolDescriptions, tokenWords } from './data';
import { followersAt, placeOfLookahead, takerOf } from './expectation';
import { uses } from './features';
import { nameFor } from './keywords';
import { labelFor } from './labels';
import { preciseMessage, shortened } from './messages';
import { markedStack, type RunWithSavedStack } from './saved-stack';
import { slots } from './slots';
import { afterToken, followers, type Stack } from './stacks';
import type { ErrorHash } from './types';
import { findUnfinished } from './unfinished';

/** How many choices a message lists where there are too many for all. */
const SHOWN_CHOICES = 12;

/** A token that the grammar does not know has no id, and goes by the name that the lexer gave. */
function isId(token: Value): boolean {
  return typeof token === 'number';
}

/** A token as an error's fields give it: by its alias, by its name, or in quotes if the name is not a word. */
export function displayName(token: Value): string {
  if (token === END_TOKEN) return 'end of input';
  if (token === INVALID_TOKEN) return 'character';
  if (uses.descriptions && isId(token) && symbolDescriptions[token]) return symbolDescriptions[token] as string;
  const name = uses.tokenNames ? `${(isId(token) && symbolNames[token]) || token}` : symbolNames[token];
  return /^\w{2,}$|^[A-Z]$/.test(name) ? name : JSON.stringify(name);
}

export function displayNames(tokens: number[]): string[] {
  return [...new Set(tokens.map(displayName))];
}

/** A token as a message gives it. One with a few spellings has a word for each. */
function wordsFor(token: Value): string | string[] {
  return ((!uses.tokenNames || isId(token)) && tokenWords[token]) || displayName(token);
}

/** How high the stack is after a token that can follow, and after the rules that it finishes. */
function depthAfter(stack: Stack, token: number): number {
  if (uses.insertions) stack = takerOf(stack, token);
  const { state, depth } = afterToken(stack, token) || stack;
  return defaultReduction(state) ? depth + 1 - lengths[defaultReduction(state)] : depth;
}

/** What a message offers in place of the `tokens` that can follow a stack. */
export function choicesAfter(stack: Stack, tokens: number[]): string[] {
  if (uses.insertOnlyTokens) {
    const written = tokens.filter((token) => !insertOnlyTokens.includes(token));
    if (written.length) tokens = written;
  }
  if (uses.keywordNames)
    tokens = tokens.filter((token) => !nameFor(uses.insertions ? takerOf(stack, token) : stack, token));
  const wordsOf = uses.labels
    ? (token: number) => labelFor(uses.insertions ? takerOf(stack, token) : stack, token) || wordsFor(token)
    : wordsFor;
  const choices = [...new Set(tokens.flatMap(wordsOf))];
  if (uses.manyTokens && choices.length > MAX_CHOICES) {
    // Tokens that close what is open are the likeliest to be missing. Then come whole kinds, such as names.
    const rank = (token: number) => depthAfter(stack, token) * 2 + (`${wordsOf(token)}`[0] === '"' ? 1 : 0);
    const ranked = tokens.map((token) => [rank(token), token]).sort(([a], [b]) => a - b);
    const shown = [...new Set(ranked.flatMap(([, token]) => wordsOf(token)))].slice(0, SHOWN_CHOICES);
    return [...shown, `one of ${choices.length - SHOWN_CHOICES} others`];
  }
  return choices;
}

/** A token with a spelling is shown by its text, and any other by its kind and its text. */
export function unexpectedToken(token: Value, text: Value, choices: string[]): string {
  let found = `${wordsFor(token)}`;
  if (uses.descriptions) found = found.replace(/^(?:an?|the) /i, '');
  if ((!uses.tokenNames || typeof text === 'string') && text && token !== END_TOKEN) {
    found = (found[0] === '"' ? '' : `${found} `) + JSON.stringify(shortened(text));
  }
  const listed = choices.map((choice, at) => (at ? (choices[at + 1] ? ', ' : ' or ') : ', expected ') + choice);
  return `unexpected ${found}${listed.join('')}`;
}

/** The message and hash of a syntax error at the lookahead, or of the grammar's own `problem` at `at`. */
export function describePrecisely(run: RunWithSavedStack, problem?: string, at?: Location): [string, ErrorHash] {
  const { lexer, cursor, token } = run;
  const loc: Location = (uses.recovery && at) || slots.matchLocation(lexer);
  const text = slots.matchText(lexer);
  // Under jison's counting the end of input keeps the location of the last match.
  const atEnd = !(uses.recovery && at) && token === END_TOKEN;
  const line = atEnd ? loc.last_line : loc.first_line;
  const before = atEnd ? loc.last_column : loc.first_column;
  let column = uses.tokenNames ? line && (before || 0) + 1 : before + 1;
  let expected: number[] = [];
  if (!uses.recovery || problem === undefined) {
    const stack = markedStack(run);
    expected = uses.insertions ? followersAt(stack, placeOfLookahead(run)) : followers(stack);
    problem = unexpectedToken(token, text, choicesAfter(stack, expected));
    // No rule has matched this character, or only a rule for any character, whose token the grammar does not know.
    if (uses.unfinishedTokens && !(token > 0) && cursor && (!uses.tokenNames || cursor.end === cursor.start + 1)) {
      const unfinished = findUnfinished(cursor, cursor.start);
      if (unfinished) {
        problem = unfinished.problem;
        if (!uses.tokenNames || token === INVALID_TOKEN) column += unfinished.columns;
      }
    }
  }
  const message = preciseMessage(lexer, line, column, problem);
  return [
    message,
    {
      text,
      token: token > 0 || (uses.tokenNames && !isId(token)) ? displayName(token) : null,
      line,
      column,
      loc,
      expected: displayNames(expected),
      state: run.states[run.top],
    },
  ];
}
