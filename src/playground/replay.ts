// Rebuilds a parse from its trace: the tokens, and the stack before each step.
import { spellName } from '../checks/conflicts/spelling';
import type { TraceEvent } from '../runtime/services/types';

export type Range = [from: number, to: number];

export interface Node {
  /** As a grammar would write it. */
  name: string;
  /** Absent where it covers no input. */
  range?: Range;
  /** A token's text. */
  text?: string;
  /** A rule's right side. */
  children?: Node[];
}

/** A stack, by its top. Stacks share what lies below, so keeping one for each step costs little. */
export interface Stack {
  state: number;
  depth: number;
  node?: Node;
  below?: Stack;
}

export interface Step {
  stack: Stack;
  /** Absent if it has not been read. */
  lookahead?: Node;
  /** What the parser does next; absent for the last step. */
  action?: Exclude<TraceEvent, { kind: 'token' }>;
  /** The node that the action makes. */
  made?: Node;
}

export interface Replay {
  tokens: Node[];
  steps: Step[];
}

/** The top `count` entries, from the lowest up. */
export function topOf(stack: Stack, count: number): Stack[] {
  const entries: Stack[] = [];
  for (let entry: Stack | undefined = stack; entry && entries.length < count; entry = entry.below) entries.push(entry);
  return entries.reverse();
}

function cutTo(stack: Stack, depth: number): Stack {
  while (stack.below && stack.depth > depth) stack = stack.below;
  return stack;
}

function nodesOf(entries: Stack[]): Node[] {
  return entries.flatMap(({ node }) => node ?? []);
}

function spanning(nodes: Node[]): Range | undefined {
  const ranges = nodes.map(({ range }) => range).filter((range) => range && range[0] < range[1]) as Range[];
  return ranges.length > 0 ? [ranges[0][0], ranges[ranges.length - 1][1]] : undefined;
}

export function replay(events: TraceEvent[], entryState: number): Replay {
  const tokens: Node[] = [];
  const steps: Step[] = [];
  let stack: Stack = { state: entryState, depth: 0 };
  let lookahead: Node | undefined;
  for (const event of events) {
    if (event.kind === 'token') {
      // After `%insert` has supplied a token, the one that was waiting is read again.
      if (lookahead?.range && lookahead.range[0] === event.range?.[0]) tokens.pop();
      lookahead = { name: spellName(event.symbol), text: event.text, range: event.range as Range | undefined };
      tokens.push(lookahead);
      continue;
    }
    const step: Step = { stack, lookahead, action: event };
    steps.push(step);
    if (event.kind === 'pop') {
      stack = cutTo(stack, event.depth);
      continue;
    }
    if (event.kind === 'reduce') {
      const children = nodesOf(topOf(stack, event.length));
      step.made = { name: event.symbol, range: spanning(children), children };
      stack = cutTo(stack, stack.depth - event.length);
    } else if (lookahead?.name === spellName(event.symbol)) {
      step.made = lookahead;
      lookahead = undefined;
    } else {
      // Recovery shifts `error`, and `%insert` its token, in front of the lookahead.
      step.made = { name: spellName(event.symbol), text: '' };
    }
    stack = { state: event.state, depth: stack.depth + 1, node: step.made, below: stack };
  }
  steps.push({ stack, lookahead });
  return { tokens, steps };
}
