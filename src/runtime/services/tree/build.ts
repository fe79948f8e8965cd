// Builds a tree's buffer from the log of its parse, by going through the steps again on a stack of node lists.
import { symbolNames } from '../../core/data';
import { END_TOKEN } from '../../core/format';
import { leftSides, lengths } from '../../core/table';
import { uses } from '../features';
import { inlinedSteps, renamedRules } from './data';
import {
  BACKED_OUT,
  FIRST_CHILD,
  FROM,
  NEXT_SIBLING,
  NO_NODE,
  NODE_SIZE,
  NOWHERE,
  SYMBOL,
  TAKE_SYMBOL,
  TO,
  TOKEN_ENTRY_SIZE,
} from './format';
import type { Log } from './log';

export const typeNames = symbolNames.map((name, symbol) => renamedRules[symbol] ?? name);

const NO_TYPE = 0;
/** For each production, the symbol of the node that it makes. */
const nodeSymbols = leftSides.map((symbol) => (typeNames[symbol] ? symbol : NO_TYPE));
/** For each production, at least as many as the nodes of the rules that are inlined in it. */
const inlinedCounts = leftSides.map((_, production) => inlinedSteps[production]?.filter(Boolean).length ?? 0);

// An entry of the stack is a list of siblings, since a symbol that makes no node leaves its children in its place. It
// holds the first and the last of them, and where their tokens start and end. An entry is known by its first index.
const FIRST = 0;
const LAST = 1;
const START = 2;
const END = 3;
const ENTRY_SIZE = 4;
/** Serves all but the deepest parses. No code of the grammar's runs while it is in use. */
const usualStack = new Int32Array(256 * ENTRY_SIZE);

function setEntry(stack: Int32Array, at: number, first: number, last: number, from: number, to: number): void {
  stack[at + FIRST] = first;
  stack[at + LAST] = last;
  stack[at + START] = from;
  stack[at + END] = to;
}

/** Makes one entry of those from `base` to `top`. */
function join(nodes: Int32Array, stack: Int32Array, base: number, top: number): void {
  let first = NO_NODE;
  let last = NO_NODE;
  let from = NOWHERE;
  let to = NOWHERE;
  for (let at = base; at <= top; at += ENTRY_SIZE) {
    if (stack[at + FIRST] === NO_NODE) continue;
    if (first === NO_NODE) first = stack[at + FIRST];
    else nodes[last + NEXT_SIBLING] = stack[at + FIRST];
    last = stack[at + LAST];
    if (from === NOWHERE) from = stack[at + START];
    if (stack[at + END] !== NOWHERE) to = stack[at + END];
  }
  setEntry(stack, base, first, last, from, to);
}

/** Makes an entry's nodes the children of a new one at `node`, and returns where the next one goes. */
function wrap(nodes: Int32Array, node: number, symbol: number, stack: Int32Array, at: number): number {
  nodes[node + SYMBOL] = symbol;
  nodes[node + FROM] = stack[at + START];
  nodes[node + TO] = stack[at + END];
  nodes[node + FIRST_CHILD] = stack[at + FIRST];
  stack[at + FIRST] = stack[at + LAST] = node;
  return node + NODE_SIZE;
}

/** Joins as `join` does, after the inlined rules have been reduced in the free part of the stack above `top`. */
function joinInlined(nodes: Int32Array, free: number, stack: Int32Array, base: number, top: number, steps: number[]) {
  let next = base;
  let end = top;
  for (let at = 0; at < steps.length; at++) {
    if (steps[at] === TAKE_SYMBOL) {
      stack.copyWithin((end += ENTRY_SIZE), next, (next += ENTRY_SIZE));
    } else {
      const start = end + (1 - steps[at + 1]) * ENTRY_SIZE;
      join(nodes, stack, start, end);
      free = wrap(nodes, free, steps[at++], stack, start);
      end = start;
    }
  }
  join(nodes, stack, top + ENTRY_SIZE, end);
  stack.copyWithin(base, top + ENTRY_SIZE, top + 2 * ENTRY_SIZE);
  return free;
}

/** No production has more inlined rules and symbols than this. */
const MOST_STEPS = Object.values(inlinedSteps).reduce((most, steps = []) => Math.max(most, steps.length), 0);

/** An upper bound, which counts the root and the unused first record. */
function countNodes({ entries, length, tokenCount }: Log): number {
  let count = 2 + length - (TOKEN_ENTRY_SIZE - 1) * tokenCount;
  // Only reductions are negative.
  if (uses.inlinedNodes) for (let at = 0; at < length; at++) if (entries[at] < 0) count += inlinedCounts[~entries[at]];
  return count;
}

/** The nodes, and the root among them. It is a node for `start` that spans the whole text. */
export function buildNodes(log: Log, start: number, textLength: number): { nodes: Int32Array; root: number } {
  const { entries, length } = log;
  const symbols = nodeSymbols;
  const sizes = lengths;
  const nodes = new Int32Array(countNodes(log) * NODE_SIZE);
  const stackLength = (log.height + MOST_STEPS + 1) * ENTRY_SIZE;
  const stack = stackLength <= usualStack.length ? usualStack : new Int32Array(stackLength);
  setEntry(stack, 0, NO_NODE, NO_NODE, NOWHERE, NOWHERE);
  let free = NODE_SIZE;
  let top = 0;
  for (let at = 0; at < length; ) {
    const entry = entries[at++];
    if (entry < 0) {
      const base = top + (1 - sizes[~entry]) * ENTRY_SIZE;
      if (uses.inlinedNodes && inlinedCounts[~entry] > 0) {
        free = joinInlined(nodes, free, stack, base, top, inlinedSteps[~entry] as number[]) | 0;
      } else if (base !== top) {
        join(nodes, stack, base, top);
      }
      top = base;
      if (symbols[~entry] !== NO_TYPE) free = wrap(nodes, free, symbols[~entry], stack, top) | 0;
    } else if (entry === BACKED_OUT) {
      const base = entries[at++] * ENTRY_SIZE;
      join(nodes, stack, base, top);
      top = base;
    } else {
      setEntry(stack, (top += ENTRY_SIZE), NO_NODE, NO_NODE, entries[at++], entries[at++]);
      if (entry !== END_TOKEN) free = wrap(nodes, free, entry, stack, top) | 0;
    }
  }
  // The start symbol is not all of the stack if the parser has accepted within a rule, or backed out to the bottom.
  join(nodes, stack, 0, top);
  if (stack[FIRST] !== stack[LAST] || nodes[stack[FIRST] + SYMBOL] !== start) wrap(nodes, free, start, stack, 0);
  const root = stack[FIRST];
  nodes[root + FROM] = 0;
  nodes[root + TO] = textLength;
  return { nodes, root };
}
