import { ACCEPT_CELL, END_TOKEN, ERROR_TOKEN } from '../format';
import { cellAt, leftSides, lengths, rowHeads, symbolKinds, symbolsIn } from '../parser/table';

/**
 * A parser's stack of states, as a node in a tree of all the stacks that have been tried. Nothing is copied to try a
 * token, and equal stacks are the same object.
 */
export interface Stack {
  state: number;
  depth: number;
  /** Missing at the bottom, and where the rest is still only in `tree.states`. */
  below: Stack | undefined;
  /** The stacks one higher than this one, as a linked list. */
  firstAbove: Stack | undefined;
  sibling: Stack | undefined;
  tree: StackTree;
}

interface StackTree {
  /** The array that the tree grew from. */
  states: number[];
  /** The count of table lookups, which budgets are measured in. */
  steps: number;
  /** Once `steps` is past this, a token that needs a long chain of reductions counts as refused. */
  thriftyAfter: number;
}

/** Conflicts settled in a cyclic grammar can make a parser reduce forever, without getting lower on its stack. */
const MAX_REDUCTIONS_IN_PLACE = 8 * rowHeads.length + 100;
/** How many entries reductions must take off the stack to be a long chain, as at the end of a right-recursive list. */
const LONG_CHAIN = 200;
const tokensByState: number[][] = [];

/** The stack that is in `states` up to `top`. It is valid while those entries stay as they are. */
export function stackOf(states: number[], top: number, tree = { states, steps: 0, thriftyAfter: Infinity }): Stack {
  return { state: states[top], depth: top, below: undefined, firstAbove: undefined, sibling: undefined, tree };
}

function pushState(below: Stack, state: number): Stack {
  const sibling = below.firstAbove;
  for (let above = sibling; above; above = above.sibling) if (above.state === state) return above;
  below.firstAbove = { state, depth: below.depth + 1, below, firstAbove: undefined, sibling, tree: below.tree };
  return below.firstAbove;
}

export function popped(stack: Stack, count: number): Stack {
  for (; count > 0; count--) {
    if (!stack.below) {
      stack.below = stackOf(stack.tree.states, stack.depth - 1, stack.tree);
      stack.below.firstAbove = stack;
    }
    stack = stack.below;
  }
  return stack;
}

/** The stack with its top `count` entries replaced by a nonterminal. */
export function reduced(stack: Stack, count: number, nonterminal: number): Stack {
  const below = popped(stack, count);
  return pushState(below, cellAt(below.state, nonterminal));
}

/** The stack after a token is shifted or the end of input accepted, or undefined if the parser would refuse. */
export function afterToken(stack: Stack, symbol: number): Stack | undefined {
  const floor = stack.depth - LONG_CHAIN;
  for (let lowest = stack.depth, left = MAX_REDUCTIONS_IN_PLACE; left > 0; left--) {
    stack.tree.steps++;
    const cell = cellAt(stack.state, symbol);
    if (cell > 0) {
      stack = pushState(stack, cell);
      // A rule may shift the end of input, which then comes again.
      if (symbol !== END_TOKEN) return stack;
    } else if (cell < ACCEPT_CELL) {
      stack = reduced(stack, lengths[ACCEPT_CELL - cell], leftSides[ACCEPT_CELL - cell]);
    } else {
      return cell === ACCEPT_CELL ? stack : undefined;
    }
    if (stack.depth < lowest) {
      if (stack.depth < floor && stack.tree.steps > stack.tree.thriftyAfter) break;
      lowest = stack.depth;
      left = MAX_REDUCTIONS_IN_PLACE;
    }
  }
  return undefined;
}

/** The tokens that have a cell in the top state's row. Not all of them need be able to follow. */
export function tokensToTry({ state }: Stack): number[] {
  tokensByState[state] ??= symbolsIn(state).filter((symbol) => symbolKinds[symbol] && symbol !== ERROR_TOKEN);
  return tokensByState[state];
}
