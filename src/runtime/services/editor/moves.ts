// Takes the input's next token on a stack as `parse` would, with the tokens that `%insert` supplies in front of it.
import { END_TOKEN } from '../../core/format';
import { insertedTokens } from '../data';
import type { InsertionPlace } from '../expectation';
import { uses } from '../features';
import { chooseInsertion, createInsertions } from '../insertion';
import { afterToken, type Stack } from '../stacks';
import { readAgain, tokenAt } from './readings';
import { CURSOR_SYMBOL } from './tokens';
import type { Gap, InputToken, Reader } from './types';

/** One step of a repair, and the gap from which reading goes on after it. */
export interface Step {
  kind: 'insert' | 'delete' | 'shift' | 'supply';
  symbol: number;
  /** The token of the input that is shifted or deleted. */
  token: InputToken | undefined;
  gap: Gap;
}

/** A token that `%insert` supplies, and the stack after it. */
export interface Supplied {
  symbol: number;
  stack: Stack;
}

export interface Move {
  token: InputToken;
  /** The stack after the token, or undefined if it does not fit. The cursor of `complete` always fits. */
  stack: Stack | undefined;
  supplied: Supplied[];
}

const NONE_SUPPLIED: Supplied[] = [];

/** The place in front of a token, before which the lexer has skipped this text. */
export function placeBefore({ insertionTests, yy }: Reader, skipped = ''): InsertionPlace {
  return { tests: insertionTests, skipped, yy };
}

/** Makes a function that gives, call by call, the tokens that `%insert` supplies in front of one lookahead. */
function supplier(
  { insertionTests, yy }: Reader,
  skipped: string,
): (stack: Stack, text: string) => Supplied | undefined {
  const insertions = createInsertions(insertionTests);
  return (stack, text) => {
    const chosen = chooseInsertion(insertions, stack, text, skipped, yy);
    if (chosen < 0) return undefined;
    return { symbol: insertedTokens[chosen], stack: afterToken(stack, insertedTokens[chosen]) as Stack };
  };
}

function textOf({ text }: Reader, { symbol, from, to, fields }: InputToken): string {
  return symbol === END_TOKEN ? '' : (fields?.match ?? text.slice(from, to));
}

/** Of the insertions that finish open rules, those that `%insert` would make before the next token are no edits. */
export function markSupplied(reader: Reader, steps: Step[]): void {
  const next = steps.find(({ kind }) => kind === 'shift')?.token;
  if (!next) return;
  const isSupplied = (token: number, at: number) =>
    steps.some(({ symbol }) => symbol === token) &&
    reader.insertionTests[at](textOf(reader, next), next.skipped || '', reader.yy);
  const free = insertedTokens.filter(isSupplied);
  const edits = steps.filter(({ kind }) => kind === 'insert' || kind === 'delete');
  const supplied = edits.filter(({ kind, symbol }) => kind === 'insert' && free.includes(symbol));
  // An error keeps at least one edit, since `parse` has not got past it by itself.
  if (supplied.length < edits.length) for (const step of supplied) step.kind = 'supply';
}

function moveWithInsertions(reader: Reader, gap: Gap, start: Stack, first: InputToken): Move {
  const supply = supplier(reader, first.skipped || '');
  const move: Move = { token: first, stack: undefined, supplied: [] };
  for (let stack = start; !move.stack; ) {
    const next = supply(stack, textOf(reader, move.token));
    if (!next) break;
    move.supplied.push(next);
    stack = next.stack;
    if (uses.contextual) move.token = readAgain(reader, gap, move.token, stack);
    move.stack = move.token.symbol === CURSOR_SYMBOL ? stack : afterToken(stack, move.token.symbol);
  }
  return move;
}

export function moveOn(reader: Reader, gap: Gap, start: Stack): Move {
  const token = tokenAt(reader, gap, start);
  const stack = token.symbol === CURSOR_SYMBOL ? start : afterToken(start, token.symbol);
  if (uses.insertions && !stack) return moveWithInsertions(reader, gap, start, token);
  return { token, stack, supplied: NONE_SUPPLIED };
}

export function supplySteps(supplied: Supplied[], gap: Gap): Step[] {
  return supplied.map(({ symbol }) => ({ kind: 'supply', symbol, token: undefined, gap }));
}

/** The steps of a move that fits. */
export function stepsOfMove({ token, supplied }: Move, gap: Gap): Step[] {
  return [...supplySteps(supplied, gap), { kind: 'shift', symbol: token.symbol, token, gap: token.next }];
}
