// Tries tokens on a parser's stack without changing it. A row of the table alone cannot tell whether a token fits,
// since states are merged, so the reductions that the token calls for are simulated. This is lookahead correction
// (Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1) grammars with
// conflict resolution", 2010).
import { ACCEPT_CELL, END_TOKEN, ERROR_TOKEN } from '../core/format';
import { cellAt, isToken, leftSides, lengths, rowHeads, symbolsIn } from '../core/table';
import { uses } from './features';

/**
 * A parser's stack of states, as a node in a tree of all the stacks that have been tried. Nothing is copied to try a
 * token. For the searches of the editor functions, equal stacks are also the same object.
 */
export interface Stack {
  state: number;
  depth: number;
  /** Undefined at the bottom of the stack, and until `popped` has made the node from `tree.states`. */
  below: Stack | undefined;
  tree: StackTree;
  /** The stacks one higher than this one, as a linked list. */
  firstAbove?: Stack | undefined;
  sibling?: Stack | undefined;
}

interface StackTree {
  /** The array that the tree grew from. */
  states: number[];
  /** The count of table lookups, which budgets are measured in. */
  steps: number;
  /** Once `steps` is past this, a token that needs a long chain of reductions counts as refused. */
  chainBudget: number;
}

/** Conflicts settled in a cyclic grammar can make a parser reduce forever, without getting lower on its stack. */
const MAX_REDUCTIONS_IN_PLACE = 8 * rowHeads.length + 100;
/** How many entries reductions must take off the stack to be a long chain, as at the end of a right-recursive list. */
const LONG_CHAIN = 200;
const tokensByState: number[][] = [];

function createStack(state: number, depth: number, below: Stack | undefined, tree: StackTree): Stack {
  return { state, depth, below, tree, ...(uses.editor && { firstAbove: undefined, sibling: undefined }) };
}

/** The stack that is in `states` up to `top`. It is valid while those entries stay as they are. */
export function stackOf(states: number[], top: number): Stack {
  const tree = { states, ...(uses.editor && { steps: 0, chainBudget: Infinity }) } as StackTree;
  return createStack(states[top], top, undefined, tree);
}

function pushState(below: Stack, state: number): Stack {
  if (uses.editor)
    for (let above = below.firstAbove; above; above = above.sibling) if (above.state === state) return above;
  const stack = createStack(state, below.depth + 1, below, below.tree);
  if (uses.editor) {
    stack.sibling = below.firstAbove;
    below.firstAbove = stack;
  }
  return stack;
}

export function popped(stack: Stack, count: number): Stack {
  for (; count > 0; count--) {
    const { depth, tree } = stack;
    if (!stack.below) {
      stack.below = createStack(tree.states[depth - 1], depth - 1, undefined, tree);
      if (uses.editor) stack.below.firstAbove = stack;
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
  const { depth, tree } = stack;
  let lowest = depth;
  let inPlace = 0;
  for (;;) {
    if (uses.editor) tree.steps++;
    const cell = cellAt(stack.state, symbol);
    if (cell > 0) {
      stack = pushState(stack, cell);
      // A rule may shift the end of input. The lexer then gives it again, so the simulation goes on until it is accepted.
      if (symbol !== END_TOKEN) return stack;
    } else if (cell < ACCEPT_CELL) {
      stack = reduced(stack, lengths[~cell], leftSides[~cell]);
    } else {
      return cell === ACCEPT_CELL ? stack : undefined;
    }
    if (uses.editor && stack.depth < depth - LONG_CHAIN && tree.steps > tree.chainBudget) return undefined;
    if (uses.cycles) {
      inPlace = stack.depth < lowest ? 0 : inPlace + 1;
      lowest = Math.min(lowest, stack.depth);
      if (inPlace > MAX_REDUCTIONS_IN_PLACE) return undefined;
    }
  }
}

/** The tokens that have a cell in the top state's row. Some may still be refused after the reductions they call for. */
export function tokensToTry({ state }: Stack): number[] {
  const find = () => symbolsIn(state).filter((symbol) => isToken(symbol) && symbol !== ERROR_TOKEN);
  return uses.editor ? tokensByState[state] || (tokensByState[state] = find()) : find();
}

/** The tokens that can follow a stack. */
export function followers(stack: Stack): number[] {
  return tokensToTry(stack).filter((symbol) => afterToken(stack, symbol));
}
