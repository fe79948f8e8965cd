// What canonical LR(1) and IELR(1) have in common: both split LR(0) states. The LR(0) state is then called the core,
// and its copies, which differ only in their lookaheads and targets, are isocores.
import { indexOfSymbol, type State } from './automaton';
import type { BitMatrix } from './bit-matrix';
import type { Items } from './items';
import type { StateId } from './table';

export interface Isocore {
  core: StateId;
  /** A row for each kernel item. */
  lookaheads: BitMatrix;
  /** Indices of isocores, one for each transition of the core. */
  targets: Int32Array;
}

/**
 * Turns isocores into states, numbered in the order of the LR(0) construction. Those of the start symbols must come
 * first. Isocores that cannot be reached from them are dropped.
 */
export function numberIsocores(items: Items, cores: State[], isocores: Isocore[]): State[] {
  // A state lists its transitions by symbol, but the numbering takes them in the order of its items.
  const transitionOrders = cores.map(({ kernel, symbols }) => {
    const order = new Set<number>();
    for (const item of items.closure(kernel)) if (items.next[item] >= 0) order.add(items.next[item]);
    return Array.from(order, (symbol) => indexOfSymbol(symbols, symbol));
  });
  const ids = new Int32Array(isocores.length).fill(-1);
  const reached = isocores.slice(0, items.initial.length);
  for (const entry of reached.keys()) ids[entry] = entry;
  for (const { core, targets } of reached) {
    for (const index of transitionOrders[core]) {
      if (ids[targets[index]] < 0) ids[targets[index]] = reached.push(isocores[targets[index]]) - 1;
    }
  }
  return reached.map(({ core, targets }) => ({ ...cores[core], targets: targets.map((target) => ids[target]) }));
}
