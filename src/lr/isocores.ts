import { indexOfSymbol, type State } from './automaton';
import type { BitMatrix } from './bit-matrix';
import type { Items } from './items';
import type { StateId } from './table';

/** One of the states that an LR(0) state, its core, is split into. */
export interface Isocore {
  core: StateId;
  /** A row for each kernel item. */
  lookaheads: BitMatrix;
  /** Indices of isocores, one for each transition of the core. */
  targets: Int32Array;
}

/** The isocores that can be reached from those of the start symbols, as states in jison's numbering. */
export function numberIsocores(items: Items, cores: State[], isocores: Isocore[]): State[] {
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
