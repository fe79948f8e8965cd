import type { ProductionId, SymbolId } from '../../grammar/grammar';
import type { ItemId } from '../items';
import type { StateId } from '../table';
import { CostQueue } from './cost-queue';
import type { Budget, Terrain } from './terrain';

interface Visit {
  state: StateId;
  /** For each reduction that still lacks the token, the items of the state that could supply it. */
  wanted: ItemId[][];
  /** Symbols from here to the conflict. */
  length: number;
  /** The visit one symbol nearer to the conflict. */
  after?: Visit;
}

/**
 * Finds a short stack of states, ending in the given one, after which a token can follow each of some reductions. Gives
 * `none` when there is no such stack, so that canonical LR(1) does not have these reductions meet.
 */
export function findCommonPrefix(
  terrain: Terrain,
  conflictState: StateId,
  reductions: ProductionId[],
  token: SymbolId,
  budget: Budget,
): StateId[] | 'none' | 'unknown' {
  const { analysis, states, flow, lookaheads, predecessors, distances } = terrain;
  const column = analysis.columnOf[token];
  const queue = new CostQueue<Visit>();
  queue.add(0, { state: conflictState, wanted: reductions.map((id) => [analysis.items.last(id)]), length: 0 });
  const seen = new Set<string>();
  for (let visit = queue.take(); visit; visit = queue.take()) {
    const { state } = visit;
    const { kernel, symbols } = states[state];
    budget.steps -= flow.isSolved(state) ? 1 / 4 : 1 + (symbols.length >> 5);
    if (budget.steps < 0) return 'unknown';
    const suppliers = visit.wanted
      .map((items) => flow.originOfAny(state, items))
      .filter(({ always }) => !always.has(0, column))
      .map(({ inherits }) =>
        inherits.filter((index) => lookaheads.sets.has(lookaheads.kernelRow(state, index), column)),
      );
    if (suppliers.length === 0) {
      const stack = terrain.shortestPathTo(state);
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
