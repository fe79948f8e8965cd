import type { ProductionId, SymbolId } from '../../grammar/grammar';
import type { ItemId } from '../items';
import type { StateId } from '../table';
import type { Budget, Terrain } from './terrain';

interface Visit {
  state: StateId;
  /** For each reduction that still lacks the token, the items of the state that could supply it. */
  wanted: ItemId[][];
  /** The visit one symbol nearer to the conflict. */
  after?: Visit;
}

/**
 * Finds a stack of states, ending in the given one, after which a token can follow each of some reductions. Gives
 * `none` when there is no such stack, so that canonical LR(1) does not have these reductions meet.
 */
export function findCommonPrefix(
  terrain: Terrain,
  conflictState: StateId,
  reductions: ProductionId[],
  token: SymbolId,
  budget: Budget,
): StateId[] | 'none' | 'unknown' {
  const { analysis, states, flow, predecessors } = terrain;
  const column = analysis.columnOf[token];
  const queue: Visit[] = [{ state: conflictState, wanted: reductions.map((id) => [analysis.items.last(id)]) }];
  const seen = new Set<string>();
  for (const visit of queue) {
    const { kernel, symbols } = states[visit.state];
    budget.steps -= 1 + (symbols.length >> 5);
    if (budget.steps < 0) return 'unknown';
    const lacking = visit.wanted
      .map((items) => flow.originOfAny(visit.state, items))
      .filter(({ always }) => !always.has(0, column));
    if (lacking.length === 0) {
      const stack = terrain.shortestPathTo(visit.state);
      for (let later = visit.after; later; later = later.after) stack.push(later.state);
      return stack;
    }
    if (lacking.some(({ inherits }) => inherits.length === 0)) continue;
    const wanted = lacking.map(({ inherits }) => inherits.map((index) => kernel[index] - 1));
    const key = `${visit.state} ${wanted.join(' ')}`;
    if (seen.has(key)) continue;
    seen.add(key);
    for (const state of predecessors[visit.state]) queue.push({ state, wanted, after: visit });
  }
  return 'none';
}
