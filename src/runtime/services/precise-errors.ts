import { symbolNames } from '../core/data';
import { END_TOKEN, INVALID_TOKEN } from '../core/format';
import type { Location, Value } from '../core/types';
import { literalAliases, symbolDescriptions } from './data';
import { preciseMessage } from './messages';
import { markedStack, type RunWithSavedStack } from './saved-stack';
import { slots } from './slots';
import { followers } from './stacks';
import type { ErrorHash } from './types';

/** A token as messages show it: by its alias, by its name, or in quotes if the name is not a word. */
export function displayName(token: Value): string {
  if (token === END_TOKEN) return 'end of input';
  if (token === INVALID_TOKEN) return 'character';
  const known = typeof token === 'number';
  const name = `${(known && symbolNames[token]) || token}`;
  return (known && symbolDescriptions[token]) || (/^\w{2,}$|^[A-Z]$/.test(name) ? name : JSON.stringify(name));
}

function inSentence(name: string): string {
  return literalAliases.includes(name) ? JSON.stringify(name) : name;
}

/** The token's text is shown where it says more than its name. */
export function unexpectedToken(token: string, text: Value, expected: string[]): string {
  const quoted = typeof text === 'string' && text ? JSON.stringify(text.slice(0, 40)) : '';
  const name = inSentence(token);
  const repeats = [name, `"${name}"`].some((each) => each.toLowerCase() === quoted.toLowerCase());
  const found = quoted && !repeats && token !== 'end of input' ? `${name} ${quoted}` : name;
  const names = expected.map(inSentence);
  const choices = names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${names.slice(-1)}` : names[0];
  return `unexpected ${found}${choices ? `, expected ${choices}` : ''}`;
}

/** The message and hash of a syntax error at the lookahead, or of the grammar's own `problem` at `at`. */
export function describePrecisely(run: RunWithSavedStack, problem?: string, at?: Location): [string, ErrorHash] {
  const { lexer } = run;
  const loc: Location = at || slots.matchLocation(lexer);
  const text = slots.matchText(lexer);
  // Under jison's counting the end of input keeps the location of the last match.
  const atEnd = !at && run.token === END_TOKEN;
  const line = atEnd ? loc.last_line : loc.first_line;
  const column = line && ((atEnd ? loc.last_column : loc.first_column) || 0) + 1;
  const token = displayName(run.token);
  const expected = problem === undefined ? [...new Set(followers(markedStack(run)).map(displayName))] : [];
  const message = preciseMessage(lexer, line, column, problem ?? unexpectedToken(token, text, expected));
  return [
    message,
    {
      text,
      token: run.token > 0 || typeof run.token !== 'number' ? token : null,
      line,
      column,
      loc,
      expected,
      state: run.states[run.top],
    },
  ];
}
