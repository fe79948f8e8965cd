// Saves and restores a lexer, so that text can be lexed again, and works out what a repair does to its state.
import { idOf } from '../../core/symbols';
import { spellings } from '../data';
import { uses } from '../features';
import { copyLayout, layoutWith, layoutWithout, mattersToLayout } from '../layout/edits';
import type { LexerObject } from '../types';
import { switchingTokens } from './data';
import { restoreConditions, saveConditions, topConditions, withConditions } from './saved-conditions';
import type { LexerState, Reader } from './types';

export function saveLexer(reader: Reader): LexerState {
  const { lexer, progress } = reader;
  reader.savedConditions = saveConditions(lexer.conditionStack, reader.savedConditions);
  return {
    members: { ...lexer },
    cursor: { ...lexer._cursor },
    savedConditions: reader.savedConditions,
    progress: { ...progress },
    ...(uses.layout && { layout: copyLayout(lexer._layout) }),
  } as LexerState;
}

export function restoreLexer(reader: Reader, state: LexerState): void {
  const { lexer } = reader;
  const { conditionStack } = lexer;
  restoreConditions(conditionStack, saveConditions(conditionStack, reader.savedConditions), state.savedConditions);
  reader.savedConditions = state.savedConditions;
  for (const name of Object.keys(lexer)) if (!(name in state.members)) delete lexer[name];
  Object.assign(lexer, state.members);
  Object.assign(lexer._cursor, state.cursor);
  lexer.conditionStack = conditionStack;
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
  trial._skipRejected = () => false;
  try {
    const { names, below } = topConditions(state.savedConditions);
    trial.conditionStack = names;
    if (idOf(ownNext.call(trial)) !== symbol) return state;
    const { _cursor, yy, _skipRejected } = state.members;
    const savedConditions = withConditions(below, trial.conditionStack);
    return { ...state, members: { ...trial, _cursor, yy, _skipRejected }, savedConditions };
  } catch {
    return state;
  }
}

/** The state that the lexer would be in if it had just read the token, which is not in the text. */
export function stateWith(reader: Reader, state: LexerState, symbol: number): LexerState {
  const next = uses.conditions && switchingTokens.includes(symbol) ? afterSpelling(reader, state, symbol) : state;
  return uses.layout ? { ...next, layout: layoutWith(next.layout, symbol) } : next;
}

/** The state after a token, as if that token had been white space. */
export function stateWithout(before: LexerState, after: LexerState, symbol: number): LexerState {
  const { members, savedConditions } = switchingTokens.includes(symbol) ? before : after;
  return { ...after, members, savedConditions, ...(uses.layout && { layout: layoutWithout(after.layout, symbol) }) };
}
