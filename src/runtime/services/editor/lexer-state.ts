// Saves and restores a lexer, so that text can be lexed again, and works out what a repair does to its state.
import { idOf } from '../../core/symbols';
import { spellings } from '../data';
import { uses } from '../features';
import { copyLayout, layoutWith, layoutWithout, mattersToLayout } from '../layout/edits';
import type { LexerObject } from '../types';
import { switchingTokens } from './data';
import type { LexerState, Reader } from './types';

export function saveLexer({ lexer, progress }: Reader): LexerState {
  return {
    members: { ...lexer },
    cursor: { ...lexer._cursor },
    conditionStack: lexer.conditionStack.slice(),
    progress: { ...progress },
    ...(uses.layout && { layout: copyLayout(lexer._layout) }),
  } as LexerState;
}

export function restoreLexer(reader: Reader, state: LexerState): void {
  const { lexer } = reader;
  for (const name of Object.keys(lexer)) if (!(name in state.members)) delete lexer[name];
  Object.assign(lexer, state.members);
  Object.assign(lexer._cursor, state.cursor);
  lexer.conditionStack = state.conditionStack.slice();
  Object.assign(reader.progress, state.progress);
  if (uses.layout) lexer._layout = copyLayout(state.layout);
}

/** Whether the text after a token is lexed differently for its being there. */
export function changesLexer(symbol: number): boolean {
  return switchingTokens.includes(symbol) || (uses.layout && mattersToLayout(symbol));
}

/** Runs the action of a token's rule on its spelling, in a lexer and with a `yy` that are then thrown away. */
function afterSpelling({ lexer, ownNext }: Reader, state: LexerState, symbol: number): LexerState {
  const trial: LexerObject = Object.assign(Object.create(Object.getPrototypeOf(lexer)), state.members);
  trial.setInput(spellings[symbol], { ...lexer.yy, lexer: trial, parseError: () => {} });
  trial.conditionStack = state.conditionStack.slice();
  trial._skipRejected = () => false;
  try {
    if (idOf(ownNext.call(trial)) !== symbol) return state;
  } catch {
    return state;
  }
  const { _cursor, yy, _skipRejected } = state.members;
  return { ...state, members: { ...trial, _cursor, yy, _skipRejected }, conditionStack: trial.conditionStack };
}

/** The state that the lexer would be in if it had just read the token, which is not in the text. */
export function stateWith(reader: Reader, state: LexerState, symbol: number): LexerState {
  const next = uses.conditions && switchingTokens.includes(symbol) ? afterSpelling(reader, state, symbol) : state;
  return uses.layout ? { ...next, layout: layoutWith(next.layout, symbol) } : next;
}

/** The state after a token, as if that token had been white space. */
export function stateWithout(before: LexerState, after: LexerState, symbol: number): LexerState {
  const { members, conditionStack } = switchingTokens.includes(symbol) ? before : after;
  return { ...after, members, conditionStack, ...(uses.layout && { layout: layoutWithout(after.layout, symbol) }) };
}
