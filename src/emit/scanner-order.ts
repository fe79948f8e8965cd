// Numberings of a DFA's states and classes under which its table packs well.
import { DEAD_STATE, END_CLASS, rowOf, type Scanner, startStates } from '../lexer/scanner';

/** Roughly how many cells may be compared to order the classes. */
const COMPARISON_BUDGET = 600_000;

/** A state's live successors, the one that most classes lead to first. */
function successors(scanner: Scanner, state: number): number[] {
  const counts = new Map<number, number>();
  const row = rowOf(scanner, state);
  for (let at = 0; at < row.length; ) {
    const from = at;
    while (row[at] === row[from]) at++;
    if (row[from] !== DEAD_STATE) counts.set(row[from], (counts.get(row[from]) ?? 0) + at - from);
  }
  return [...counts].sort((a, b) => b[1] - a[1]).map(([target]) => target);
}

/**
 * The states in depth-first order. Along a keyword each state then leads to the next, and the state for other words
 * comes before all that resemble it, which is what the row format is short for.
 */
export function packingOrder(scanner: Scanner): number[] {
  const order = new Set([DEAD_STATE]);
  const pending = startStates(scanner).reverse();
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    if (order.has(state)) continue;
    order.add(state);
    pending.push(...successors(scanner, state).reverse());
  }
  return [...order];
}

/** The same DFA with each class next to the one most like it, so that rows have long runs. */
export function withClassesOrdered(scanner: Scanner): Scanner {
  const { transitions, classCount, stateCount } = scanner;
  const step = Math.ceil((stateCount * classCount ** 2) / 2 / COMPARISON_BUDGET) * classCount;
  const left = Array.from({ length: classCount - 1 }, (_, id) => id + 1);
  const order = [END_CLASS];
  while (left.length) {
    const last = order[order.length - 1];
    let nearest = 0;
    let least = Infinity;
    for (let at = 0; at < left.length; at++) {
      let distance = 0;
      for (let row = classCount; row < transitions.length && distance < least; row += step) {
        if (transitions[row + last] !== transitions[row + left[at]]) distance++;
      }
      if (distance < least) [nearest, least] = [at, distance];
    }
    order.push(...left.splice(nearest, 1));
  }
  const reordered = new Int32Array(transitions.length);
  for (let row = 0; row < transitions.length; row += classCount) {
    for (let id = 0; id < classCount; id++) reordered[row + id] = transitions[row + order[id]];
  }
  const renumbered = (classes: number[]) => classes.map((id) => order.indexOf(id));
  return {
    ...scanner,
    transitions: reordered,
    rangeClasses: renumbered(scanner.rangeClasses),
    fallbacks: scanner.fallbacks.map((fallback) => ({ ...fallback, firstClasses: renumbered(fallback.firstClasses) })),
  };
}
