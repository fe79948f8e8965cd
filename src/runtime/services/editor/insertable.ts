// Finds all the tokens that a repair could insert on a stack. A grammar may have hundreds of keywords that call for the
// same reductions, so those are simulated once for each group of tokens, and not once for each token.
import { ACCEPT_CELL, END_TOKEN } from '../../core/format';
import { cellAt, leftSides, lengths } from '../../core/table';
import { uses } from '../features';
import { nameSteps } from '../keywords';
import { afterToken, reduced, type Stack, tokensToTry } from '../stacks';
import { penaltyOfInserting, standsForName } from './costs';

export interface Insertable {
  symbol: number;
  /** The stack after the token. */
  stack: Stack;
  penalty: number;
}

/** Tokens that have called for the same reductions so far, and how each state divides them further. */
interface Group {
  symbols: number[];
  splits: Map<number, Split>;
}

interface Split {
  /** The tokens that are shifted. Keywords that take the same step towards being a name share a list. */
  shifts: number[][];
  reductions: [production: number, group: Group][];
}

/** Longer chains of reductions are left to `afterToken`, which knows when to give up. */
const MAX_SHARED_REDUCTIONS = 50;

const groups = new Map<string, Group>();
const groupsByState: Group[] = [];

function groupOf(symbols: number[]): Group {
  const key = `${symbols}`;
  const group = groups.get(key) || { symbols, splits: new Map() };
  groups.set(key, group);
  return group;
}

function addTo(lists: Map<number, number[]>, key: number, symbol: number): void {
  const list = lists.get(key) || [];
  lists.set(key, list);
  list.push(symbol);
}

function splitOf({ symbols, splits }: Group, state: number): Split {
  if (!splits.has(state)) {
    const shifts = new Map<number, number[]>();
    const reductions = new Map<number, number[]>();
    for (const symbol of symbols) {
      const cell = cellAt(state, symbol);
      if (cell > 0) addTo(shifts, (uses.keywordNames && nameSteps[cell]) || -symbol, symbol);
      else if (cell < ACCEPT_CELL) addTo(reductions, ~cell, symbol);
    }
    splits.set(state, {
      shifts: [...shifts.values()],
      reductions: [...reductions].map(([production, some]) => [production, groupOf(some)]),
    });
  }
  return splits.get(state) as Split;
}

/**
 * The tokens that can follow a stack, in the order of their ids, without the keywords that could only be names. `next`
 * is the token that they would stand in front of.
 */
export function insertableOn(start: Stack, next = END_TOKEN): Insertable[] {
  const found: Insertable[] = [];

  function addAll(stack: Stack, symbols: number[]): void {
    const isNaming = uses.keywordNames && nameSteps[cellAt(stack.state, symbols[0])];
    if (isNaming && standsForName(start, symbols[0])) return;
    for (const symbol of symbols) {
      const after = afterToken(stack, symbol);
      if (after) found.push({ symbol, stack: after, penalty: penaltyOfInserting(symbol, after, next) });
    }
  }

  function follow(stack: Stack, group: Group, count: number): void {
    if (count === MAX_SHARED_REDUCTIONS) {
      for (const symbol of group.symbols) addAll(stack, [symbol]);
      return;
    }
    const { shifts, reductions } = splitOf(group, stack.state);
    stack.tree.steps++;
    for (const symbols of shifts) addAll(stack, symbols);
    for (const [production, rest] of reductions) {
      follow(reduced(stack, lengths[production], leftSides[production]), rest, count + 1);
    }
  }

  groupsByState[start.state] ??= groupOf(tokensToTry(start).filter((symbol) => symbol !== END_TOKEN));
  follow(start, groupsByState[start.state], 0);
  return found.sort((a, b) => a.symbol - b.symbol);
}
