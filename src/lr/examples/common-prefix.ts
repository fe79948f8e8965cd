// Finds an input after which a conflict really arises. The shortest path to the conflict's state may not do: a
// reduction has the token as a lookahead after some paths only.
//
// The search goes backwards from the conflict, and follows the token to the items that it is propagated from. A
// reduction is satisfied once its token is generated spontaneously. When all are, any path to that state completes the
// input. This is an A* search, whose estimate of the remaining cost is the state's distance from a start.
import type { ProductionId, SymbolId } from '../../grammar/grammar';
import type { ItemId } from '../items';
import type { StateId } from '../table';
import { CostQueue } from './cost-queue';
import type { Budget, StateGraph } from './state-graph';

interface Visit {
  state: StateId;
  /** For each reduction that still lacks the token, the items of the state that could supply it. */
  wanted: ItemId[][];
  /** The number of symbols from here to the conflict. */
  length: number;
  /** The visit one symbol nearer to the conflict. */
  after?: Visit;
}

/**
 * A short stack of states, ending in the given one, after which the token can follow each of the reductions. The result
 * is `none` if there is no such stack, which means that canonical LR(1) would not have this conflict, and `unknown` if
 * the budget ran out.
 */
export function findCommonPrefix(
  graph: StateGraph,
  conflictState: StateId,
  reductions: ProductionId[],
  token: SymbolId,
  budget: Budget,
): StateId[] | 'none' | 'unknown' {
  const { analysis, states, propagation, lookaheads, predecessors, distances } = graph;
  const column = analysis.columnOf[token];
  const queue = new CostQueue<Visit>();
  queue.add(0, { state: conflictState, wanted: reductions.map((id) => [analysis.items.last(id)]), length: 0 });
  const seen = new Set<string>();
  for (let visit = queue.take(); visit; visit = queue.take()) {
    const { state } = visit;
    const { kernel, symbols } = states[state];
    // Solving a state takes time in proportion to its transitions.
    budget.steps -= propagation.isSolved(state) ? 1 / 4 : 1 + (symbols.length >> 5);
    if (budget.steps < 0) return 'unknown';
    const suppliers = visit.wanted
      .map((items) => propagation.sourcesOfAny(state, items))
      .filter(({ spontaneous }) => !spontaneous.has(0, column))
      .map(({ kernelItems }) =>
        kernelItems.filter((index) => lookaheads.sets.has(lookaheads.kernelRow(state, index), column)),
      );
    if (suppliers.length === 0) {
      const stack = graph.shortestPathTo(state);
      for (let later = visit.after; later; later = later.after) stack.push(later.state);
      return stack;
    }
    const key = `${state} ${suppliers.join(' ')}`;
    if (suppliers.some((indices) => indices.length === 0) || seen.has(key)) continue;
    seen.add(key);
    const wanted = suppliers.map((indices) => indices.map((index) => kernel[index] - 1));
    const length = visit.length + 1;
    for (const earlier of predecessors[state]) {
      queue.add(distances[earlier] + length, { state: earlier, wanted, length, after: visit });
    }
  }
  return 'none';
}
