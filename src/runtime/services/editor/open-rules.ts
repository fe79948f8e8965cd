// The rules that a stack is in the middle of, from the kernel items of its states.

import { symbolNames } from '../../core/data';
import { unpackNumbers } from '../../core/unpack';
import { helperSymbols, packedKernels } from '../data';
import { reduced, type Stack } from '../stacks';

/** A way to finish a rule: its left side, the fewest tokens that it still needs, and the stack afterwards. */
interface Exit {
  rule: number;
  cost: number;
  /** Missing once the start rule is finished. */
  next: Stack | undefined;
}

const kernelTexts = packedKernels.split(' ');
const kernelsByState: Int32Array[] = [];

function exitsOf(stack: Stack): Exit[] {
  const { state } = stack;
  kernelsByState[state] ??= unpackNumbers(kernelTexts[state]);
  const kernel = kernelsByState[state];
  const exits: Exit[] = [];
  for (let at = 0; at < kernel.length; at += 3) {
    const rule = kernel[at];
    exits.push({ rule, cost: kernel[at + 2], next: rule ? reduced(stack, kernel[at + 1], rule) : undefined });
  }
  stack.tree.steps += exits.length;
  return exits;
}

/**
 * Makes a function for the fewest tokens with which the grammar can finish a stack, or get it below the depth
 * `floor`. That is a lower bound for the parser, which has had conflicts settled, and exact if there were none.
 */
export function distanceMeter(floor: number): (stack: Stack) => number {
  const known = new Map<Stack, number>();
  const lookUp = (stack?: Stack) => (stack && stack.depth >= floor ? known.get(stack) : 0);

  /** Adds to `pending` the lower stacks that must be measured first, if there are any. */
  function measure(stack: Stack, pending: Stack[]): void {
    const { length } = pending;
    let distance = Infinity;
    // Finishing a rule of one symbol leaves the depth as it is. Such steps can form a cycle, so costs are relaxed.
    const costs = new Map([[stack, 0]]);
    for (const [from, spent] of costs) {
      for (const { cost, next } of exitsOf(from)) {
        const rest = lookUp(next);
        if (rest !== undefined) {
          distance = Math.min(distance, spent + cost + rest);
        } else if (next && next.depth < stack.depth) {
          pending.push(next);
        } else if (next && spent + cost < (costs.get(next) ?? Infinity)) {
          costs.delete(next);
          costs.set(next, spent + cost);
        }
      }
    }
    if (pending.length === length) known.set(stack, distance);
  }

  return (stack) => {
    for (const pending = [stack]; pending.length; ) {
      const last = pending[pending.length - 1];
      if (lookUp(last) === undefined) measure(last, pending);
      else pending.pop();
    }
    return lookUp(stack) as number;
  };
}

/** The names of the rules that the top entry begins or continues, innermost first, down to the depth `floor`. */
function openRules(stack: Stack, floor: number, distanceOf: (stack: Stack) => number): string[] {
  const names = new Set<string>();
  const seen = new Set<Stack>();
  const entriesByDepth = new Map<number, Exit[]>([[stack.depth, [{ rule: 0, cost: 0, next: stack }]]]);
  for (let { depth } = stack; depth > floor; depth--) {
    // A rule is added after the rules that contain it and begin at the same entry, so the list starts with the outermost.
    const outermostFirst: number[] = [];
    const visit = (exit: Exit) => {
      const { rule, next } = exit;
      if (!next || seen.has(next) || distanceOf(next) === Infinity) return;
      if (next.depth < depth) {
        entriesByDepth.set(next.depth, [...(entriesByDepth.get(next.depth) || []), exit]);
      } else {
        seen.add(next);
        exitsOf(next).reverse().forEach(visit);
        outermostFirst.push(rule);
      }
    };
    entriesByDepth.get(depth)?.forEach(visit);
    for (const rule of outermostFirst.reverse()) if (rule && !helperSymbols[rule]) names.add(symbolNames[rule]);
  }
  return [...names];
}

/** Makes a function for `openRules`. Tokens that can only finish the same rule, as a class of keywords does, share the work. */
export function ruleLister(floor: number, distanceOf: (stack: Stack) => number): (stack: Stack) => string[] {
  const known = new Map<Stack, string[]>();
  return (stack) => {
    const [first, second] = exitsOf(stack);
    const key = (!second && first?.next) || stack;
    const rules = known.get(key) || openRules(stack, floor, distanceOf);
    known.set(key, rules);
    return [...rules];
  };
}
