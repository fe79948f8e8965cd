// Runs an NFA the way a backtracking regex does, and counts the steps. Timing a real RegExp could hang the build, and
// would give different answers on different machines.
import { contains } from '../characters/char-set';
import type { Budget } from './budget';
import { NO_UNIT } from './closures';
import type { NfaNode } from './nfa';

class Backtracker {
  steps = 0;
  private readonly text: number[];
  private readonly maxSteps: number;

  constructor(text: number[], maxSteps: number) {
    this.text = text;
    this.maxSteps = maxSteps;
  }

  matches(start: NfaNode, from: number): boolean {
    const pending = [{ node: start, index: from, inEmptyIteration: false }];
    for (let path = pending.pop(); path && this.steps < this.maxSteps; path = pending.pop()) {
      const { node, index, inEmptyIteration } = path;
      this.steps++;
      if (node.kind === 'accept') return true;
      if (node.kind === 'split') {
        for (let i = node.ways.length - 1; i >= 0; i--) pending.push({ node: node.ways[i], index, inEmptyIteration });
      } else if (node.kind === 'unit') {
        const fits = contains(node.label.set, this.text[index] ?? NO_UNIT);
        if (fits) pending.push({ node: node.next, index: index + 1, inEmptyIteration: false });
      } else if (node.kind === 'leave' ? !inEmptyIteration : this.holds(node, index)) {
        pending.push({ node: node.next, index, inEmptyIteration: inEmptyIteration || node.kind === 'enter' });
      }
    }
    return false;
  }

  private holds(node: NfaNode, index: number): boolean {
    if (node.kind === 'lookahead') return this.matches(node.body, index) !== node.negate;
    if (node.kind !== 'boundary') return node.kind !== 'start';
    const isWord = (at: number) => contains(node.word.label.set, this.text[at] ?? NO_UNIT);
    return (isWord(index - 1) !== isWord(index)) !== node.negate;
  }
}

/** Whether matching from `node`, which is past the start of its pattern, takes `steps` steps or more. */
export function takesSteps(node: NfaNode, text: number[], steps: number, budget: Budget): boolean {
  const backtracker = new Backtracker(text, steps);
  backtracker.matches(node, 0);
  if (backtracker.steps >= steps) return true;
  budget.spend(backtracker.steps);
  return false;
}
