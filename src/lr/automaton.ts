import type { ParserType } from '../dialect';
import type { ProductionId, SymbolId } from '../grammar/grammar';
import type { BitMatrix } from './bit-matrix';
import type { ItemId } from './items';
import type { StateId } from './table';

export interface State {
  /** In the order of the items that first led here. */
  kernel: ItemId[];
  /** The symbols that have a transition, in ascending order, and where each leads. */
  symbols: Int32Array;
  targets: Int32Array;
  /** In the order of the state's items. */
  reductions: ProductionId[];
  /** The end of input is accepted here. */
  accepts: boolean;
}

export interface Lookaheads {
  sets: BitMatrix;
  /** The row of `sets` with the tokens on which a state reduces by one of its productions. */
  rowOf(state: StateId, production: ProductionId): number;
}

/** States are numbered breadth first, with each state's transitions taken in the order of its items. */
export interface Automaton {
  type: ParserType;
  states: State[];
  lookaheads: Lookaheads;
}

/** Where a symbol is in an ascending list, or -1. */
export function indexOfSymbol(symbols: Int32Array, symbol: SymbolId): number {
  let low = 0;
  let high = symbols.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (symbols[middle] === symbol) return middle;
    if (symbols[middle] < symbol) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** The state that a symbol leads to, or -1. */
export function targetOf(state: State, symbol: SymbolId): StateId {
  const index = indexOfSymbol(state.symbols, symbol);
  return index < 0 ? -1 : state.targets[index];
}

/** For each state, the states with a transition to it, in ascending order. */
export function predecessorsOf(states: State[]): StateId[][] {
  const predecessors: StateId[][] = states.map(() => []);
  states.forEach(({ targets }, id) => {
    for (let index = 0; index < targets.length; index++) predecessors[targets[index]].push(id);
  });
  return predecessors;
}
